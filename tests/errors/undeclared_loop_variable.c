#include <stdio.h>

int main(void) {
    for (i = 0; i < 3; i++) {  // error: 'i'
        printf("%d\n", i);
    }
    return 0;
}
