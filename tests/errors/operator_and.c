#include <stdio.h>

int main(void) {
    int n = getchar();
    if (n > 0 and n < 9) puts("digit");  // error: &&
    return 0;
}
