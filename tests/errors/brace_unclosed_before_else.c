#include <stdio.h>

int main(void) {
    if (getchar() == 'y') {  // error: }
        puts("yes");
    else {
        puts("no");
    }
    return 0;
}
