#include <stdio.h>

int main(void) {
    printf("%d\n", int(2.5));  // error: cast
    return 0;
}
