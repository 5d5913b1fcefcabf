#include <stdio.h>

int main(void) {
    int n = 3 + ;  // error: expression
    printf("%d\n", n);
    return 0;
}
