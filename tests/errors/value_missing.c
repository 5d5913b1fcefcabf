#include <stdio.h>

int main(void) {
    int n = ;  // error: expression
    printf("%d\n", n);
    return 0;
}
