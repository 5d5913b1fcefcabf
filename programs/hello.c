/* The first program. Try `minic show tokens` and `minic show ast` on it. */
#include <stdio.h>

int main(void)
{
    printf("Hello, world!\n");
    return 0;
}
