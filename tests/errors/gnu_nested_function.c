#include <stdio.h>

int main(void) {
    int twice(int n) {  // error: nested function
        return 2 * n;
    }
    printf("%d\n", twice(2));
    return 0;
}
