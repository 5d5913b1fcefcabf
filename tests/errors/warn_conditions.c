#include <stdio.h>

int main(void) {
    int n = getchar(), c;
    if (n = 5) puts("five");  // warning: ==
    while (c = getchar() != EOF) putchar(c);  // warning: parenthes
    if (0 < n < 10) puts("digit");  // warning: &&
    if (n & 1 == 0) puts("even");  // warning: parenthes
    n == 3;  // warning: assign
    return 0;
}
