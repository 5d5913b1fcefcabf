/* Five variables named x. `minic show symbols` shows the scope of each. */
#include <stdio.h>

int x = 1;

int next_ticket(void)
{
    static int x = 100; /* seen only here, but it lives as long as the program */
    return ++x;
}

void change_copy(int x)
{
    x = x * 2;
    printf("parameter: %d\n", x);
}

int main(void)
{
    printf("global: %d\n", x);
    int x = 2; /* hides the global from here on */
    {
        double x = 3.5;
        printf("inner block: %g\n", x);
    }
    change_copy(x);
    printf("local: %d\n", x);
    next_ticket();
    printf("static: %d\n", next_ticket());
    return 0;
}
