#include <stdio.h>

void main() {
    char word[] = "old", copy[4], *from = word, *to = copy;
    double price;
    while (*to++ = *from++)
        ;
    for (int i = 0; copy[i] != NULL; i++) // warning: '\\0'
        putchar(copy[i]);
    price = 3,50; // warning: decimal point
    printf("%f %zu\n", price, sizeof word[9]);
    return 0; // warning: int main
}
