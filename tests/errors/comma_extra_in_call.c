#include <stdio.h>

int main(void) {
    printf("%d\n", 1,);  // error: expression
    return 0;
}
