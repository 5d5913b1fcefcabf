#include <stdio.h>

int main(void) {
    int n = 4:  // error: ;
    printf("%d\n", n);
    return 0;
}
