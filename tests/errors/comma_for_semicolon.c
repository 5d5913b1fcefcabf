#include <stdio.h>

int main(void) {
    puts("a"),  // error: ;
    int n = 4;
    printf("%d\n", n);
    return 0;
}
