#include <stdio.h>

int main(void) {
    int n = 3;
    do {
        n--;
    } while (n > 0)  // error: ;
    printf("%d\n", n);
    return 0;
}
