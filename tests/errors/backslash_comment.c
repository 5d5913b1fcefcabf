#include <stdio.h>
int main(void) {
    int n = 3; \\ the number of items // error: //|comment
    printf("%d\n", n);
    return 0;
}
