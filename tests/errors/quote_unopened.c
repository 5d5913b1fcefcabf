#include <stdio.h>

int main(void) {
    printf(Hello, world\n");  // error: quote
    puts("done");
    return 0;
}
