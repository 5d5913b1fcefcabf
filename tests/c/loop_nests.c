/* Nests that -O2 reorders, on arrays that are apart and on ones that are not. */
#include <math.h>
#include <stddef.h>
#include <stdlib.h>

#include "show.h"

#define N 51 /* a shorter row would be left to the old nest */
#define SIDE 56

typedef struct { double x, y; } Point;

static double pool[4 * SIDE * SIDE];
static int whole[SIDE][SIDE], size;
static int i, j;

/* A hash of the bits in the pool, which is then filled afresh. */
static unsigned refill(void)
{
    unsigned hash = 0;
    for (int x = 0; x < 4 * SIDE * SIDE; x++) {
        union { double value; unsigned bits[2]; } each = {pool[x]};
        hash = hash * 31 + each.bits[0] + each.bits[1];
        pool[x] = (x * 37 % 101) / 49.0 - 1;
    }
    return hash;
}

static void product(size_t n, size_t pitch, const double *a, const double *b, double *c)
{
    for (size_t row = 0; row < n; row++) {
        for (size_t column = 0; column < n; column++) {
            double sum = 0;
            for (size_t k = 0; k < n; k++)
                sum += a[row * pitch + k] * b[k * pitch + column];
            c[row * pitch + column] = sum;
        }
    }
}

static void product_of_rows(int n, double **a, double **b, double **c)
{
    for (int row = 0; row < n; row++)
        for (int column = 0; column < n; column++)
            for (int k = 0; k < n; k++)
                c[row][column] += a[row][k] * b[k][column] / 8;
}

static int triangle(int n, int m, double data[][SIDE], double out[][SIDE])
{
    int row = -1, column = -2, k = -3;
    for (row = 0; row < m; row++) {
        for (column = row + 1; column < m; column++) {
            out[row][column] = 0;
            for (k = n - 1; k >= 0; k--)
                out[row][column] += data[k][row] * data[k][column];
            out[column][row] = sqrt(fabs(out[row][column]));
        }
    }
    return row * 10000 + column * 100 + k;
}

/* Interchange would read each element before it is written. */
static void skewed(double a[][SIDE])
{
    for (int column = 1; column < N; column++)
        for (int row = 0; row < N; row++)
            a[row][column] = a[row + 1][column - 1] / 2 + 1;
}

/* Its counters are global, and its bound may be one of the elements. */
static void by_columns(int (*a)[SIDE], const int *bound)
{
    for (j = 0; j < *bound; j++)
        for (i = 0; i < *bound; i += 1)
            a[i][j] = 49 + (i + j) % 3;
}

/* `*cell - old` is 0 unless the store between them changes it. */
static void cancelling(int n, double a[][SIDE], int marks[][SIDE], const int *cell)
{
    for (int column = 0; column < n; column++) {
        for (int row = 0; row < n; row++) {
            int old = *cell;
            marks[row][column] = 52;
            a[row][column + *cell - old] += 1;
        }
    }
}

/* The row goes down to half of `last`, and so reaches rows that both arrays share. */
static void halved(int first, int last, char (*to)[N], char (*from)[N])
{
    for (int column = 0; column < N - 1; column++)
        for (int row = first; 2 * row > last; row--)
            to[row][column] = from[row][column] / 2 + row;
}

/* With a negative shift, a row's start is the end of the row before. */
static void shifted(int n, int pitch, int shift, double *a)
{
    for (int column = n; column != 0; column--)
        for (int row = n; row > 0; row--)
            a[row * pitch + column + shift] += a[row * pitch + column] / 2;
}

/* An interchange is right only because x and y are different places. */
static void fields(int n, Point a[][SIDE])
{
    for (int column = 1; column < n; column++)
        for (int row = 0; row < n; row++)
            a[row][column].x = a[row + 1][column - 1].y;
}

static void largest(int n, double **a, double *best)
{
    for (int column = 0; column < n; column++)
        for (int row = 0; row < n; row++)
            if (a[row][column] > best[column])
                best[column] = a[row][column];
}

int main(void)
{
    double *a = pool, *b = a + SIDE * SIDE, *c = b + SIDE * SIDE, *rows[3][N];
    refill();
    SHOW((product(N, SIDE, a, b, c), refill()));
    SHOW((product(N, SIDE, a, b, b + 1), refill()));
    SHOW((product(N, 5, a, b, c), refill()));

    for (int x = 0; x < 3 * N; x++)
        rows[x % 3][x / 3] = pool + x * SIDE;
    SHOW((product_of_rows(N, rows[0], rows[1], rows[2]), refill()));
    rows[2][7] = rows[2][6] + 1;
    SHOW((product_of_rows(N, rows[0], rows[1], rows[2]), refill()));
    SHOW((product_of_rows(0, NULL, NULL, NULL), refill()));

    for (int n = 0; n <= N; n += N) {
        for (int m = 0; m <= N; m += N) {
            SHOW(triangle(n, m, (void *)a, (void *)b));
            SHOW(refill());
        }
    }
    SHOW((skewed((void *)a), refill()));

    size = N;
    by_columns(whole, &size);
    SHOW(i * 100 + j);
    whole[5][0] = 54;
    by_columns(whole, &whole[5][0]);
    SHOW(i * 100 + j);
    SHOW_ARRAY(whole[50]);
    SHOW_ARRAY(whole[53]);

    SHOW((cancelling(N, (void *)a, whole, &whole[3][3]), refill()));
    static char bytes[40][N];
    halved(32, 31, (void *)&bytes[5][1], bytes);
    SHOW_ARRAY(bytes[30]);
    SHOW((shifted(N, N + 1, 0, a), refill()));
    SHOW((shifted(N, N + 1, -2, a), refill()));
    SHOW((fields(N, (void *)a), refill()));
    SHOW((largest(N, rows[0], c + SIDE * SIDE), refill()));
    return 0;
}
