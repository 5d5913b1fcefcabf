#include <stdio.h>

int main(void) {
    / say hello  // error: //
    puts("hello");
    return 0;
}
