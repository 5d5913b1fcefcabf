#include <stdio.h>

int main(void) {
    const limit = 3;  // error: type
    printf("%d\n", limit);
    return 0;
}
