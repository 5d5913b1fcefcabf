#include <stdio.h>

int main(void) {
    for (int i = 0; i < 3; i++) {  // error: }
        printf("%d\n", i);

    for (int i = 0; i < 3; i++) {
        puts("again");
    }
    return 0;
}
