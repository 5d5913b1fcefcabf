#include <stdio.h>

int main(void) {
    int 2nd = 3;  // error: digit
    printf("%d\n", 2nd);
    return 0;
}
