#include <stdio.h>

int main(void) {
    /* greet the user  // warning: not closed
    puts("hello");
    /* say goodbye */
    puts("bye");
    return 0;
}
