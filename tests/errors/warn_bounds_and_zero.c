#include <stdio.h>

int main(void) {
    int a[5] = {0}, grid[2][3] = {{0}};
    a[5] = 1;  // warning: bounds
    a[-1] = 1;  // warning: bounds
    grid[2][0] = 1;  // warning: bounds
    printf("%d\n", a[0] / 0);  // warning: zero
    a[1] %= 0;  // warning: zero
    return 0;
}
