#include <stdio.h>

int main(void) {
    int n = 1;
    int *p = &n;
    n = 2  // error: ;
    *p = 3;
    return 0;
}
