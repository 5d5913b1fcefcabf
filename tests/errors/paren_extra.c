#include <stdio.h>

int main(void) {
    int n = (1 + 2) * 3);  // error: \)
    printf("%d\n", n);
    return 0;
}
