#include <stdio.h>

int main(void) {
    int n = ({ int t = 2; t * t; });  // error: statement expression
    printf("%d\n", n);
    return 0;
}
