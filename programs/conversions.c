/* The conversions that C makes without being asked. `minic show tac` writes each one out. */
#include <stdio.h>

int main(void)
{
    int seven = 7, two = 2;
    double late = seven / two;          /* divides integers, and then converts */
    double early = (double)seven / two; /* one double operand converts the other */
    printf("7 / 2 is %g or %g\n", late, early);

    double price = -3.99;
    printf("%g truncates to %d\n", price, (int)price);

    unsigned char byte = 200;
    int sum = byte + byte; /* both operands are promoted to int first */
    byte += byte;          /* storing the result keeps it modulo 256 */
    printf("200 + 200 is %d or %d\n", sum, byte);

    unsigned int zero = 0;
    printf("an unsigned 0 - 1 is %u\n", zero - 1);

    float tenth = 0.1f; /* printf receives every float as a double */
    printf("a tenth is %.12f as a float and %.12f as a double\n", tenth, 0.1);

    char letter = 'a';
    printf("'%c' is %d, and two more is '%c'\n", letter, letter, letter + 2);
    return 0;
}
