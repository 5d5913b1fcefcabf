#include <stdio.h>

int main(void) {
    int n = getchar();
    while (n > 0) && (n < 9) {  // error: parenthes
        n++;
    }
    return 0;
}
