#include <stdio.h>

int main(void) {
    int max-size = 3;  // error: -
    printf("%d\n", max-size);
    return 0;
}
