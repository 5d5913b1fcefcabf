#include <stdio.h>

int main(void) {
    int a[] = [1, 2, 3];  // error: braces
    printf("%d\n", a[0]);
    return 0;
}
