#include <stdio.h>

int main(void) {
    int n = getchar();
    if (n > 0  // error: \)
        puts("digit");
    return 0;
}
