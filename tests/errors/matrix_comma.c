#include <stdio.h>
int main(void) {
    int m[2][2] = {{1, 2}, {3, 4}};
    int i = 0, j = 1;
    m[i, j] = 3; // error: \]\[
    return m[0][0];
}
