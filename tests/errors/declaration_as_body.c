#include <stdio.h>

int main(void) {
    if (getchar())
        int n = 1;  // error: braces
    return 0;
}
