#include <stdio.h>

int main(void) {
    printf(“It is %d o’clock\n”, 3);  // error: curly
    return 0;
}
