/* A stencil: heat spreads over a plate, whose rows are allocated one by one. */
#include <stdio.h>
#include <stdlib.h>

#ifndef STEPS
#ifdef QUICK
#define STEPS 3
#else
#define STEPS 4000
#endif
#endif

#define SIZE 400

float **new_plate(int size)
{
    float **plate = malloc(size * sizeof(float *));
    for (int i = 0; i < size; i++) {
        plate[i] = malloc(size * sizeof(float));
        for (int j = 0; j < size; j++)
            plate[i][j] = (i == 0 || j == 0) ? 100.0f : 20.0f;
    }
    return plate;
}

void free_plate(float **plate, int size)
{
    for (int i = 0; i < size; i++)
        free(plate[i]);
    free(plate);
}

void relax(float **from, float **to, int size)
{
    for (int i = 1; i < size - 1; i++)
        for (int j = 1; j < size - 1; j++)
            to[i][j] = (from[i - 1][j] + from[i + 1][j] + from[i][j - 1] + from[i][j + 1]) / 4;
}

int main(void)
{
    float **current = new_plate(SIZE);
    float **next = new_plate(SIZE);
    for (int step = 0; step < STEPS; step++) {
        relax(current, next, SIZE);
        float **temp = current;
        current = next;
        next = temp;
    }

    double total = 0;
    for (int i = 0; i < SIZE; i++)
        for (int j = 0; j < SIZE; j++)
            total += current[i][j];
    printf("total heat %.4f\n", total);
    free_plate(current, SIZE);
    free_plate(next, SIZE);
    return 0;
}
