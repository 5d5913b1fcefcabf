#include <stdio.h>

int main(void) {
    printf("%d\n", INT_MAX);  // error: limits\.h
    return 0;
}
