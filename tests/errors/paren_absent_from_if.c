#include <stdio.h>

int main(void) {
    int n = getchar();
    if n > 0 {  // error: parenthes
        puts("yes");
    } else {
        puts("no");
    }
    return 0;
}
