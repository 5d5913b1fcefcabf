#include <stdio.h>

int main(void) {
    If (getchar() == 'y') {  // error: 'if'
        puts("yes");
    } else {
        puts("no");
    }
    return 0;
}
