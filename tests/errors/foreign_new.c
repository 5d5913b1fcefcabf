#include <stdio.h>

int main(void) {
    int *p = new int[5];  // error: malloc
    p[0] = 1;
    return 0;
}
