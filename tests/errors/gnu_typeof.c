#include <stdio.h>

int main(void) {
    int a = 1;
    typeof(a) b = a;  // error: typeof
    printf("%d\n", b);
    return 0;
}
