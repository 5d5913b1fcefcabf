/* Standard input, read four ways. It comes from a temporary file, put in its place. */
#include <stdlib.h>
#include <unistd.h>

#include "show.h"

int main(void)
{
    FILE *file = tmpfile();
    fputs("3 4.5\nrest of a line\nthe last one", file);
    rewind(file);
    dup2(fileno(file), STDIN_FILENO);
    fclose(file);

    int n;
    double x;
    char buffer[8], *line = NULL;
    size_t capacity = 0;
    SHOW(scanf("%d %lf", &n, &x)); SHOW_REAL(n * x); SHOW(getchar());
    SHOW_STRING(fgets(buffer, sizeof buffer, stdin)); SHOW(getline(&line, &capacity, stdin));
    SHOW(scanf("%d", &n)); SHOW(getline(&line, &capacity, stdin)); SHOW_STRING(line);
    SHOW(getchar()); SHOW(scanf("%d", &n)); SHOW(!!feof(stdin));
    free(line);
    return 0;
}
