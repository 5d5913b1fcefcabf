#include <stdio.h>

int main(void) {
    int n  // error: ;
    n = 4;
    printf("%d\n", n);
    return 0;
}
