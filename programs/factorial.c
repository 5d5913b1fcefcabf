/* Recursion. Each call has its own n; `minic show tac` shows how it is passed. */
#include <stdio.h>

int factorial(int n)
{
    if (n <= 1)
        return 1;
    return n * factorial(n - 1);
}

int main(void)
{
    /* 13! does not fit in an int. */
    for (int n = 0; n <= 12; n++)
        printf("%2d! = %d\n", n, factorial(n));
    return 0;
}
