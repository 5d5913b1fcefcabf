#include <stdio.h>

int main(void) {
    int n = getchar();
    if (not n) puts("zero");  // error: !
    return 0;
}
