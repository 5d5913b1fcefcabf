#include <stdio.h>

int main(void) {
    int c = getchar();
    if (c == 'y) {  // error: quote
        puts("yes");
    }
    return 0;
}
