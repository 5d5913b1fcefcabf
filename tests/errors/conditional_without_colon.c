#include <stdio.h>

int main(void) {
    int n = getchar() > 0 ? 1;  // error: ':'
    printf("%d\n", n);
    return 0;
}
