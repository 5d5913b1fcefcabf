#include <stdio.h>

int main(void) {
    if (getchar()) then puts("yes");  // error: then
    return 0;
}
