#include <stdio.h>

int main(void) {
    int n = getchar();
    if (n > 0 && < 9) puts("digit");  // error: expression
    return 0;
}
