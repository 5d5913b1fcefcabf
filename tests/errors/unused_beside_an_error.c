#include <stdio.h>

int main(void) {
    int spare; // warning: spare
    int n = 3;
    printf("%d\n", n) // error: ;
    return 0;
}
