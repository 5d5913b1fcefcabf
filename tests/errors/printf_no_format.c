#include <stdio.h>
int main(void) {
    int total = 3;
    printf(total); // error: %d|format
    return 0;
}
