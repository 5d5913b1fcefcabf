#include <stdio.h>

int main(void) {
    int n = getchar();
    if (n > 0) {
        puts("yes");
    }; else {  // error: ;
        puts("no");
    }
    return 0;
}
