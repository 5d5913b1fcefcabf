#include <stdio.h>

int main(void) {
    if (getchar() => 'a') puts("late");  // error: >=
    return 0;
}
