#include <stdio.h>

int main(void) {
    int n = 3;
    do {
        n--;
    } (n > 0);  // error: while
    return 0;
}
