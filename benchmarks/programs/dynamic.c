/* Dynamic programming: edit distance, longest common subsequence and the knapsack. */
#include <stdio.h>
#include <string.h>

#ifndef N
#ifdef QUICK
#define N 60
#else
#define N 2000
#endif
#endif

unsigned int seed = 2463534242u;

/* A generator of our own, so that every C library gives the same numbers. */
int next_random(void)
{
    seed = seed * 1664525u + 1013904223u;
    return (int)(seed >> 8);
}

#define ROUNDS 22
#define CAPACITY (5 * N)

int table[N + 1][N + 1];

int max(int a, int b)
{
    return a > b ? a : b;
}

int min(int a, int b)
{
    return a < b ? a : b;
}

int edit_distance(const char *a, const char *b)
{
    int m = strlen(a), n = strlen(b);
    for (int i = 0; i <= m; i++) {
        for (int j = 0; j <= n; j++) {
            if (i == 0 || j == 0)
                table[i][j] = i + j;
            else if (a[i - 1] == b[j - 1])
                table[i][j] = table[i - 1][j - 1];
            else
                table[i][j] = 1 + min(table[i - 1][j - 1], min(table[i - 1][j], table[i][j - 1]));
        }
    }
    return table[m][n];
}

int common_subsequence(const char *a, const char *b)
{
    int m = strlen(a), n = strlen(b);
    for (int i = 0; i <= m; i++)
        table[i][0] = 0;
    for (int j = 0; j <= n; j++)
        table[0][j] = 0;
    for (int i = 1; i <= m; i++) {
        for (int j = 1; j <= n; j++) {
            if (a[i - 1] == b[j - 1])
                table[i][j] = table[i - 1][j - 1] + 1;
            else
                table[i][j] = max(table[i - 1][j], table[i][j - 1]);
        }
    }
    return table[m][n];
}

int knapsack(int weight[], int value[], int n)
{
    int best[CAPACITY + 1] = {0};
    for (int i = 0; i < n; i++)
        for (int room = CAPACITY; room >= weight[i]; room--)
            best[room] = max(best[room], best[room - weight[i]] + value[i]);
    return best[CAPACITY];
}

int main(void)
{
    char a[N + 1] = "", b[N + 1] = "";
    int weight[N], value[N];
    long distances = 0, lengths = 0, values = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < N; i++) {
            a[i] = "ACGT"[next_random() / 4096 % 4];
            b[i] = "ACGT"[next_random() / 4096 % 4];
            weight[i] = 10 + next_random() % 90;
            value[i] = 1 + next_random() % 500;
        }
        distances += edit_distance(a, b);
        lengths += common_subsequence(a, b);
        values += knapsack(weight, value, N);
    }
    printf("distances %ld, lengths %ld, values %ld\n", distances, lengths, values);
    return 0;
}
