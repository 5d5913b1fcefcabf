#include <stdio.h>

int main(void) {
    printf("hello"\n);  // error: backslash
    return 0;
}
