#include <stdio.h>

int main(void) {
    int n = 5 – 3;  // error: '-'
    printf("%d\n", n);
    return 0;
}
