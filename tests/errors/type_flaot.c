#include <stdio.h>

int main(void) {
    flaot price = 2.5;  // error: 'float'
    printf("%f\n", price);
    return 0;
}
