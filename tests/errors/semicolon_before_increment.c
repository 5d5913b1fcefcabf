#include <stdio.h>

int main(void) {
    int n = 1, m;
    m = n  // error: ;
    ++n;
    printf("%d\n", m + n);
    return 0;
}
