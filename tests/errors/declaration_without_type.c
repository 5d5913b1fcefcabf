#include <stdio.h>

int main(void) {
    a, b = 2, c;  // error: type
    a = c = b;
    return 0;
}
