#include <stdio.h>

int main(void) {
    uint8_t small = 3;  // error: stdint
    uint16_t large = 300;
    printf("%d\n", small + large);
    return 0;
}
