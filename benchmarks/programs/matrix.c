/* Floating-point matrices: a product by the schoolbook method, and Gaussian elimination. */
#include <math.h>
#include <stdio.h>

#ifndef N
#ifdef QUICK
#define N 40
#else
#define N 700
#endif
#endif

double a[N][N], b[N][N], c[N][N];

void multiply(double x[N][N], double y[N][N], double result[N][N])
{
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            double sum = 0;
            for (int k = 0; k < N; k++)
                sum += x[i][k] * y[k][j];
            result[i][j] = sum;
        }
    }
}

/* Makes m upper triangular. Its diagonal is heavy, so no rows need swapping. */
void eliminate(double m[N][N])
{
    for (int k = 0; k < N; k++) {
        for (int i = k + 1; i < N; i++) {
            double factor = m[i][k] / m[k][k];
            for (int j = k; j < N; j++)
                m[i][j] -= factor * m[k][j];
        }
    }
}

int main(void)
{
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            a[i][j] = (i * 7 + j * 3) % 11 / 10.0 + (i == j ? N : 0);
            b[i][j] = (i * 5 + j * 2) % 13 / 12.0 + (i == j ? N : 0);
        }
    }
    multiply(a, b, c);

    double total = 0;
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            total += c[i][j];

    eliminate(c);
    double log_determinant = 0;
    for (int i = 0; i < N; i++)
        log_determinant += log(fabs(c[i][i]));
    printf("sum %.4f, log of determinant %.6f\n", total, log_determinant);
    return 0;
}
