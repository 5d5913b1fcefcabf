#include <stdio.h>

int main(void) {
    unsigned itn n = 2;  // error: 'int'
    printf("%u\n", n);
    return 0;
}
