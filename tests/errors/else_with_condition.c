#include <stdio.h>

int main(void) {
    int n = getchar();
    if (n > 0) {
        puts("positive");
    } else (n < 0) {  // error: else if
        puts("negative");
    }
    return 0;
}
