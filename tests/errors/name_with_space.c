#include <stdio.h>

int main(void) {
    int my total = 3;  // error: space
    printf("%d\n", total);
    return 0;
}
