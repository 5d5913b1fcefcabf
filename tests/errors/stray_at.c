#include <stdio.h>

int main(void) {
    int n = 3 @ 4;  // error: stray
    printf("%d\n", n);
    return 0;
}
