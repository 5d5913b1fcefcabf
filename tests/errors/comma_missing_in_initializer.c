#include <stdio.h>

int main(void) {
    int a[] = {1, 2 3};  // error: ,
    printf("%d\n", a[2]);
    return 0;
}
