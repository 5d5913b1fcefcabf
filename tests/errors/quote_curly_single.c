#include <stdio.h>

int main(void) {
    char c = ‘a’;  // error: curly
    putchar(c);
    return 0;
}
