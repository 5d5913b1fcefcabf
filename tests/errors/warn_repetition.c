#include <stdio.h>
#include <stdlib.h>
struct point { int x, y; };
void act(int), menu(void);
void loops(int n, int grid[][3]) {
    int a[5], b[2][3], i = 0, j;
    while (i < n) // warning: nothing in this loop changes 'i' or 'n'
        act(i);
    scanf("%d", &n);
    for (j = 0; j < n; i++) // warning: changes 'j' or 'n'
        scanf("%d", &grid[i][j]);
    for (i = 0; i <= 5; i++) // warning: up to 5(.|\n)*'i < 5'
        scanf("%d", &a[i]);
    for (i = 0; i < 3; i += 1) // warning: 'b' has 2 elements
        for (j = 0; j < 3; j++)
            b[i][j] = a[j];
    act(b[0][0]);
}
int factorial(int n) {
    return n * factorial(n - 1); // warning: calls itself on every path
}
void count_down(int n) {
    printf("%d\n", n);
    count_down(n - 1); // warning: never returns
    if (n == 0) return;
}
void move(struct point p) { // warning: only a copy
    p.x++;
}
void add_up(int n) {
    int sum = 0; // warning: never used
    while (n--) sum += n;
}

void sound_loops(int n) {
    int a[5], *ends[6], i = 0, *p = &i, running = 1;
    while (i < n) ++*p;
    for (i = 0; i <= 5; i++) if (i < 5) a[i] = 0;
    for (int k = 0; k <= 5; k++) ends[k] = &a[k];
    for (int k = 0; k <= 5; k++) { if (k == 5) continue; act(a[k] + !ends[k]); }
    for (int k = 0; k <= 5; k++) for (int j = k; j < 5; j++) a[k] += j;
    while (n > 0) scanf("%d", &n);
    while (running) menu();
}
int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
void until_exit(int n) { if (!n) exit(0); until_exit(n - 1); }
void choose(int n) { for (int i = n; i < 8; i++) choose(i + 1); }
void once(int n) { do { if (n) continue; once(1); } while (0); }
