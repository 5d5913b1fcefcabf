#include <stdio.h>

int main(void) {
    int total = 1;
    double total = 2;  // error: already
    printf("%d\n", total);
    return 0;
}
