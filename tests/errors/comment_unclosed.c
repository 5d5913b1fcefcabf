#include <stdio.h>

int main(void) {
    /* say hello  // error: comment
    puts("hello");
    return 0;
}
