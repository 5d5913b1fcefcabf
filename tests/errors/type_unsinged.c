#include <stdio.h>

int main(void) {
    unsinged int n = 2;  // error: 'unsigned'
    printf("%u\n", n);
    return 0;
}
