#include <stdio.h>

int main(void) {
    printf("one  // error: line
            two\n");
    return 0;
}
