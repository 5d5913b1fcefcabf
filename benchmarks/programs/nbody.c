/* Structs passed and returned by value: bodies move under gravity. */
#include <math.h>
#include <stdio.h>

#ifndef STEPS
#ifdef QUICK
#define STEPS 5
#else
#define STEPS 9000
#endif
#endif

#define BODIES 100

typedef struct {
    double x, y, z;
} Vector;

typedef struct {
    Vector position, velocity;
    double mass;
} Body;

Vector add(Vector a, Vector b)
{
    Vector sum = {a.x + b.x, a.y + b.y, a.z + b.z};
    return sum;
}

Vector subtract(Vector a, Vector b)
{
    Vector difference = {a.x - b.x, a.y - b.y, a.z - b.z};
    return difference;
}

Vector scale(Vector v, double factor)
{
    Vector scaled = {v.x * factor, v.y * factor, v.z * factor};
    return scaled;
}

double dot(Vector a, Vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

void advance(Body bodies[], int n, double dt)
{
    for (int i = 0; i < n; i++) {
        Vector acceleration = {0, 0, 0};
        for (int j = 0; j < n; j++) {
            if (j == i)
                continue;
            Vector d = subtract(bodies[j].position, bodies[i].position);
            double square = dot(d, d) + 0.5; /* softened, for close encounters */
            acceleration = add(acceleration, scale(d, bodies[j].mass / (square * sqrt(square))));
        }
        bodies[i].velocity = add(bodies[i].velocity, scale(acceleration, dt));
    }
    for (int i = 0; i < n; i++)
        bodies[i].position = add(bodies[i].position, scale(bodies[i].velocity, dt));
}

int main(void)
{
    Body bodies[BODIES];
    for (int i = 0; i < BODIES; i++) {
        bodies[i].position = (Vector){i % 5 * 3, i / 5 % 5 * 3, i / 25 * 3};
        bodies[i].velocity = (Vector){i % 3 - 1, i % 7 * 0.25 - 0.75, 0};
        bodies[i].mass = 1 + i % 4;
    }
    for (int step = 0; step < STEPS; step++)
        advance(bodies, BODIES, 0.0002);

    double energy = 0;
    for (int i = 0; i < BODIES; i++)
        energy += bodies[i].mass * dot(bodies[i].velocity, bodies[i].velocity) / 2;
    printf("kinetic energy %.6f\n", energy);
    return 0;
}
