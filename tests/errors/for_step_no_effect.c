#include <stdio.h>
int main(void) {
    for (int i = 0; i < 10; i + 2) { // warning: \+=|effect|unused|not used
        printf("%d\n", i);
    }
    return 0;
}
