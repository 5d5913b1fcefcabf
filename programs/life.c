/* Conway's Game of Life on a two-dimensional array whose edges wrap round.
 * Arrays are stored row by row: grid[r][c] is element r * COLUMNS + c.
 */
#include <stdio.h>
#include <string.h>

enum { ROWS = 6, COLUMNS = 10 };

int neighbours(int grid[ROWS][COLUMNS], int row, int column)
{
    int count = -grid[row][column]; /* the loops count the cell itself too */
    for (int r = row - 1; r <= row + 1; r++)
        for (int c = column - 1; c <= column + 1; c++)
            count += grid[(r + ROWS) % ROWS][(c + COLUMNS) % COLUMNS];
    return count;
}

void step(int grid[ROWS][COLUMNS])
{
    int next[ROWS][COLUMNS];
    for (int r = 0; r < ROWS; r++) {
        for (int c = 0; c < COLUMNS; c++) {
            int n = neighbours(grid, r, c);
            next[r][c] = n == 3 || (n == 2 && grid[r][c]);
        }
    }
    memcpy(grid, next, sizeof next);
}

void draw(int grid[ROWS][COLUMNS])
{
    for (int r = 0; r < ROWS; r++) {
        for (int c = 0; c < COLUMNS; c++)
            putchar(grid[r][c] ? '#' : '.');
        putchar('\n');
    }
}

int main(void)
{
    /* A glider. What an initialiser leaves out is zero. */
    int grid[ROWS][COLUMNS] = {{0, 1, 0}, {0, 0, 1}, {1, 1, 1}};
    for (int generation = 0; generation <= 8; generation++) {
        if (generation % 4 == 0) {
            printf("generation %d\n", generation);
            draw(grid);
        }
        step(grid);
    }
    return 0;
}
