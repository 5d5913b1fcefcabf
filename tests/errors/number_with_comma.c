#include <stdio.h>

int main(void) {
    double price = 3,14;  // error: decimal point
    printf("%f\n", price);
    return 0;
}
