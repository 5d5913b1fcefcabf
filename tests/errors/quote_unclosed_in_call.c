#include <stdio.h>

int main(void) {
    int n = 3;
    printf("n is %d\n, n);  // error: quote
    puts("done");
    return 0;
}
