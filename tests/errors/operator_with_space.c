#include <stdio.h>

int main(void) {
    if (getchar() < = 'a') puts("early");  // error: <=
    return 0;
}
