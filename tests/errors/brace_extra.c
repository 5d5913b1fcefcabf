#include <stdio.h>

int main(void) {
    if (getchar()) {
        puts("yes");
    }
    }  // error: }
    puts("done");
    return 0;
}
