#include <stdio.h>

int main(void) {
    if (getchar() == 'y')
        puts("yes");
        puts("good");
    else  // error: braces
        puts("no");
    return 0;
}
