/* Reading input: teams and their marks until the end of the file.
 *
 *     minic run programs/grades.c < programs/grades.in
 */
#include <stdio.h>
#include <string.h>

char letter(int mark)
{
    switch (mark / 10) {
    case 10:
    case 9: return 'A';
    case 8: return 'B';
    case 7: return 'C';
    case 6: return 'D';
    default: return 'F';
    }
}

int main(void)
{
    char name[32], best_name[32] = "";
    int mark, best = -1, total = 0, count = 0;

    printf("Enter a name and a mark on each line:\n");
    /* scanf answers with the number of items that it read; %31s leaves room for the '\0'. */
    while (scanf("%31s %d", name, &mark) == 2) {
        printf("%-10s %3d %c\n", name, mark, letter(mark));
        total += mark;
        count++;
        if (mark > best) {
            best = mark;
            strcpy(best_name, name);
        }
    }
    if (count > 0) /* Without the cast, the division would drop its fraction. */
        printf("mean %.2f, best %s\n", (double)total / count, best_name);
    return 0;
}
