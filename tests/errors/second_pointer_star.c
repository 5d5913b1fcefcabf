#include <stdlib.h>
int main(void) {
    int* a, b;
    a = malloc(4);
    b = malloc(4); // error: \*|pointer
    *a = 1;
    *b = 2;
    free(a);
    free(b);
    return 0;
}
