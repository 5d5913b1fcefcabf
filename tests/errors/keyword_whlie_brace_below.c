#include <stdio.h>

int main(void) {
    int n = 3;
    whlie (n > 0)  // error: 'while'
    {
        n--;
    }
    return 0;
}
