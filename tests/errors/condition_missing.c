#include <stdio.h>

int main(void) {
    while () {  // error: expression
        puts("again");
    }
    return 0;
}
