/* Recursion: queens by backtracking, Fibonacci's numbers and the towers of Hanoi. */
#include <stdio.h>
#include <stdlib.h>

#ifndef N
#ifdef QUICK
#define N 6
#else
#define N 12
#endif
#endif

int column_of[N];
long moves_to[3];

int is_safe(int row, int column)
{
    for (int r = 0; r < row; r++)
        if (column_of[r] == column || abs(column_of[r] - column) == row - r)
            return 0;
    return 1;
}

int queens(int row)
{
    if (row == N)
        return 1;
    int solutions = 0;
    for (int column = 0; column < N; column++) {
        if (is_safe(row, column)) {
            column_of[row] = column;
            solutions += queens(row + 1);
        }
    }
    return solutions;
}

long fibonacci(int n)
{
    if (n < 2)
        return n;
    return fibonacci(n - 1) + fibonacci(n - 2);
}

void hanoi(int discs, int from, int to, int spare)
{
    if (discs == 0)
        return;
    hanoi(discs - 1, from, spare, to);
    moves_to[to]++;
    hanoi(discs - 1, spare, to, from);
}

int main(void)
{
    printf("queens %d\n", queens(0));
    printf("fibonacci %ld\n", fibonacci(3 * N + 5));
    hanoi(2 * N + 3, 0, 2, 1);
    printf("hanoi %ld %ld %ld\n", moves_to[0], moves_to[1], moves_to[2]);
    return 0;
}
