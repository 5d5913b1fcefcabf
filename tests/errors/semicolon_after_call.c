#include <stdio.h>

int main(void) {
    printf("one\n")  // error: ;
    printf("two\n");
    return 0;
}
