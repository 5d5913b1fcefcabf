/* Graphs: all shortest paths by Floyd and Warshall's method, checked by Dijkstra's. */
#include <stdio.h>

#ifndef N
#ifdef QUICK
#define N 40
#else
#define N 700
#endif
#endif

unsigned int seed = 2463534242u;

/* A generator of our own, so that every C library gives the same numbers. */
int next_random(void)
{
    seed = seed * 1664525u + 1013904223u;
    return (int)(seed >> 8);
}

#define INF 1000000000
#define SOURCES (N / 4)

int weight[N][N], distance[N][N];

void floyd_warshall(void)
{
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            distance[i][j] = weight[i][j];
    for (int k = 0; k < N; k++)
        for (int i = 0; i < N; i++)
            for (int j = 0; j < N; j++)
                if (distance[i][k] + distance[k][j] < distance[i][j])
                    distance[i][j] = distance[i][k] + distance[k][j];
}

void dijkstra(int source, int best[])
{
    int done[N];
    for (int v = 0; v < N; v++) {
        best[v] = INF;
        done[v] = 0;
    }
    best[source] = 0;
    for (int round = 0; round < N; round++) {
        int u = -1;
        for (int v = 0; v < N; v++)
            if (!done[v] && (u == -1 || best[v] < best[u]))
                u = v;
        done[u] = 1;
        for (int v = 0; v < N; v++)
            if (weight[u][v] != INF && best[u] + weight[u][v] < best[v])
                best[v] = best[u] + weight[u][v];
    }
}

int main(void)
{
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            if (i == j)
                weight[i][j] = 0;
            else if (next_random() % 100 < 5)
                weight[i][j] = 1 + next_random() % 1000;
            else
                weight[i][j] = INF;
        }
    }
    floyd_warshall();

    long total = 0;
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            if (distance[i][j] != INF)
                total += distance[i][j];

    int disagreements = 0;
    for (int source = 0; source < SOURCES; source++) {
        int best[N];
        dijkstra(source, best);
        for (int v = 0; v < N; v++)
            if (best[v] != distance[source][v])
                disagreements++;
    }
    printf("total distance %ld, %d disagreements\n", total, disagreements);
    return 0;
}
