#include <stdio.h>

int main(void) {
    int a[3];
    a = {1, 2, 3};  // error: declared
    printf("%d\n", a[0]);
    return 0;
}
