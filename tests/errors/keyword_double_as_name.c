#include <stdio.h>

int main(void) {
    int double = 4;  // error: keyword
    printf("%d\n", double);
    return 0;
}
