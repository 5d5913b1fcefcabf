#include <stdio.h>

int main(void) {
    if (getchar() == 'y') {
        puts("yes");
    } esle {  // error: 'else'
        puts("no");
    }
    return 0;
}
