#include <stdio.h>

int sum(const int *a, int n) {
    int total;
    for (int i = 0; i < n; i++) {
        total += a[i];  // warning: total
    }
    return total;
}

int largest(const int *a, int n) {
    int best;
    for (int i = 0; i < n; i++)
        if (a[i] > best) best = a[i];  // warning: best
    return best;
}

int sign(int n) {
    int result;
    if (n > 0) result = 1;
    else if (n < 0) result = -1;
    return result;  // warning: may be
}

void pointer(void) {
    int *p;
    *p = 1;  // warning: point to
}

int length(void) {
    int n;
    int a[n];  // warning: 'n'
    scanf("%d", &n);
    a[0] = n;
    return a[0];
}

int tally(int digit) {
    int counts[10];
    counts[digit]++;  // warning: counts
    return counts[0];
}
