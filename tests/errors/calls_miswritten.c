#include <stdio.h>

int add(int a, int b) { return a + b; }

int main(void) {
    int n = 0;
    printf(Enter a number); // error: double quotes
    scanf(%d, &n); // error: double quotes
    scanf("%d" &n); // error: comma
    n = add 1, 2; // error: parentheses
    n = add[n]; // error: parentheses
    printf("%d\n", n;) // error: after the '\)'
    return 0;
}
