#include <stdio.h>

int main(void) {
    printf("%d\n", getchar() ?: 1);  // error: GNU
    return 0;
}
