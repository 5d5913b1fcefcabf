/* Variable-length arrays: sizes fixed at the declaration, and space given back at every exit. */
#include <stdint.h>
#include <stdlib.h>

#include "show.h"

static int calls;
static int counted(int n) { calls++; return n; }

static void fill(int, int, int [*][*]);

static void fill(int rows, int columns, int a[rows][columns])
{
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < columns; j++)
            a[i][j] = 10 * i + j;
}

static long total(int rows, int columns, int (*a)[columns])
{
    long sum = 0;
    columns = 0; /* the type keeps the length that it had on entry */
    for (int (*row)[sizeof *a / sizeof **a] = a; row < a + rows; row++)
        for (size_t j = 0; j < sizeof *row / sizeof **row; j++)
            sum += (*row)[j];
    return sum + columns;
}

static size_t computed(int n, char a[][n * 2 + counted(1)]) { return sizeof a[0]; }
static int corner(int n, int a[static n][2][n]) { return a[n - 1][1][n - 1]; }

static int recurse(int n)
{
    int mine[n];
    for (int i = 0; i < n; i++)
        mine[i] = n;
    int below = n > 1 ? recurse(n - 1) : 0;
    return below + mine[0] + mine[n - 1];
}

static void sizes(int n)
{
    int a[n], b[2][n], c[n][3], d[n][n + 1];
    typedef double Row[counted(n++)];
    n = 100;
    Row first, both[2];
    SHOW(sizeof a); SHOW(sizeof b); SHOW(sizeof b[0]); SHOW(sizeof c); SHOW(sizeof d);
    SHOW(sizeof *d);
    SHOW(sizeof first); SHOW(sizeof both); SHOW(sizeof(Row)); SHOW(calls); SHOW(sizeof(char[n][2]));
    SHOW(sizeof d[counted(0)]); SHOW(calls); /* evaluated, since its type is variable */
    SHOW(sizeof c[counted(0)]); SHOW(calls); /* not evaluated */
    SHOW((char *)(&d + 1) - (char *)d); SHOW(&d[2] - d);
    unsigned char small = 200;
    char odd[small + 1];
    long double aligned[small];
    SHOW(sizeof odd); SHOW((uintptr_t)aligned % _Alignof(long double));
}

static void pointers(int rows, int columns)
{
    int (*heap)[columns] = malloc(sizeof(int[rows][columns]));
    fill(rows, columns, heap);
    int (*p)[columns] = heap, (*whole)[rows][columns] = (void *)heap;
    SHOW(total(rows, columns, heap)); SHOW((*++p)[1]); SHOW(**(p += 1)); SHOW(p - heap);
    SHOW(p[-1][2]); SHOW(**p--); SHOW((*whole)[2][3]); SHOW(sizeof *whole);
    SHOW(((int (*)[columns * 2])heap)[0][columns + 1]);
    int (*several[2])[columns];
    several[1] = heap + 1;
    SHOW(several[1][1][1]);
    free(heap);
}

/* Each loop would use a gigabyte of stack if a way out kept the array. */
static void reclaiming(int size)
{
    long sum = 0;
    int i;
    for (i = 0; i < 10000; i++) {
        volatile char a[size];
        a[size - 1] = 1;
        sum += a[size - 1];
        if (i % 2)
            continue;
        sum++;
    }
    for (i = 0; i < 10000; i++) {
        volatile char outer[size / 100];
        outer[0] = 1;
        while (1) {
            volatile char a[size];
            a[0] = 2;
            sum += a[0];
            break;
        }
        switch (i % 2) {
        default: {
            volatile char a[size];
            a[0] = 3;
            sum += a[0];
            break;
        }
        }
        sum += outer[0];
    }
    i = 0;
again:;
    volatile char a[size];
    a[0] = 1;
    sum += a[0];
    if (++i < 10000)
        goto again;
    SHOW(sum);
}

int main(void)
{
    sizes(3);
    pointers(3, 4);
    reclaiming(100000);
    int fixed[2][3], cube[2][2][2] = {[1][1][1] = 8};
    char text[1][7];
    fill(2, 3, fixed);
    SHOW(total(2, 3, fixed)); SHOW(corner(2, cube)); SHOW(recurse(5));
    SHOW(computed(3, text)); SHOW(calls);
    return 0;
}
