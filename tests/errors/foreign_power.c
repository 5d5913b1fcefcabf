#include <stdio.h>

int main(void) {
    printf("%d\n", 2 ** 3);  // error: pow
    return 0;
}
