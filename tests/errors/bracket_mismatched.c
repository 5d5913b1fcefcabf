#include <stdio.h>

int main(void) {
    int a[3] = {1, 2, 3};
    int n = a[1);  // error: \]
    printf("%d\n", n);
    return 0;
}
