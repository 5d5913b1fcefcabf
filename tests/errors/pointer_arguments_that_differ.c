#include <stdlib.h>

int compare(const int *a, const int *b) { return *a - *b; }
int trace(int **m) { return m[0][0] + m[1][1]; }

int main(void) {
    int m[2][2] = {{1, 2}, {3, 4}};
    qsort(m[0], 2, sizeof(int), compare); // error: int name\(const void \*, const void \*\)
    return trace(m); // error: int a\[\]\[2\]
}
