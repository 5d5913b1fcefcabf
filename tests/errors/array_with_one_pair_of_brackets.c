#include <stdio.h>

int main(void) {
    int grid[2, 3];  // error: own brackets
    grid[0][0] = 1;
    return 0;
}
