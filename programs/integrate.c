/* Pointers to functions: one routine integrates any function, by Simpson's rule. */
#include <math.h>
#include <stdio.h>

typedef double (*Function)(double);

/* The area under f from a to b, in an even number of strips. */
double integrate(Function f, double a, double b, int strips)
{
    double width = (b - a) / strips;
    double sum = f(a) + f(b);
    for (int i = 1; i < strips; i++)
        sum += (i % 2 == 1 ? 4 : 2) * f(a + i * width);
    return sum * width / 3;
}

double square(double x)
{
    return x * x;
}

int main(void)
{
    struct {
        const char *name;
        Function f;
    } table[] = {{"square", square}, {"sin", sin}, {"exp", exp}};

    for (size_t i = 0; i < sizeof table / sizeof table[0]; i++)
        printf("%-6s from 0 to 1: %.6f\n", table[i].name, integrate(table[i].f, 0, 1, 100));
    return 0;
}
