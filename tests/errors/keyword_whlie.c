#include <stdio.h>

int main(void) {
    int n = 3;
    whlie (n > 0) {  // error: 'while'
        if (--n == 1) break;
    }
    return 0;
}
