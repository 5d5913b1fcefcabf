#include <stdio.h>

int main(void) {
    int = 3;  // error: name
    printf("%d\n", count);
    return 0;
}
