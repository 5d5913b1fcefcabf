#include <stdio.h>

int main(void) {
    /* outer /* inner */ still a comment */  // error: nest
    puts("hello");
    return 0;
}
