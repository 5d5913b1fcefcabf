#include <stdio.h>

int main(void) {
    int a = 1, double b = 2;  // error: ;
    printf("%f\n", a + b);
    return 0;
}
