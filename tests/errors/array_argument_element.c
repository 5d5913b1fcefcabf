#include <stdio.h>
int sum(int a[], int n) { return n ? a[0] + sum(a + 1, n - 1) : 0; }
int main(void) {
    int v[3] = {1, 2, 3};
    printf("%d\n", sum(v[3], 3)); // error: whole|element|without
    return 0;
}
