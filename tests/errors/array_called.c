#include <stdio.h>

int main(void) {
    int a[3];
    a(1) = 2;  // error: brackets
    return 0;
}
