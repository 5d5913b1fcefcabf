#include <stdio.h>

int main(void) {
    for (int i = 0; i < 3; i++) {
        switch (i) {
        case 0:
            puts("zero");
            break  // error: ;
        default:
            puts("more");
        }
    }
    return 0;
}
