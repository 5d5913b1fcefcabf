/* Array parameters. `double a[]` means `double *a`, so the length travels separately. */
#include <stdio.h>

double dot_product(double a[], double b[], int n)
{
    double product = 0;
    for (int i = 0; i < n; i++)
        product = product + a[i] * b[i];
    return product;
}

int main(void)
{
    double prices[] = {2.5, 4.0, 0.75, 10.0};
    double quantities[] = {4, 1, 8, 0.5};
    printf("total = %g\n", dot_product(prices, quantities, 4));
    return 0;
}
