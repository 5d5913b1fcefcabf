#include <stdio.h>

int main(void) {
    printf('Hello, world');  // error: double quotes
    return 0;
}
