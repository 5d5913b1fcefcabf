#include <stdio.h>

int main(void) {
    if (getchar()) {
        puts("yes");
    } else if {  // error: condition
        puts("no");
    }
    return 0;
}
