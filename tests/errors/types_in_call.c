#include <stdio.h>
int add(int a, int b) { return a + b; }
int main(void) {
    int a = 1, b = 2;
    int c = add(int a, int b); // error: without types
    printf("%d\n", c);
    return 0;
}
