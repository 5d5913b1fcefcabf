#include <stdio.h>

int main(void) {
    int a = 1  // error: ;
    int b = 2  // error: ;
    a = a + b  // error: ;
    printf("%d\n", a);
    return 0;
}
