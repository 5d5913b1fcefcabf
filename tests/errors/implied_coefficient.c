#include <stdio.h>
int main(void) {
    int x = 3;
    int y = 2x + 1; // error: \*
    printf("%d\n", y);
    return 0;
}
