#include <stdio.h>

int main(void) {
    printf("She said "hello" to me\n");  // error: escape
    return 0;
}
