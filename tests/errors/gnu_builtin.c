#include <stdio.h>

int main(void) {
    printf("%d\n", __builtin_popcount(7));  // error: GNU
    return 0;
}
