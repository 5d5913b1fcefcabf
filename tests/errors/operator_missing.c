#include <stdio.h>

int main(void) {
    int r = 2;
    int d = 2 r;  // error: operator
    printf("%d\n", d);
    return 0;
}
