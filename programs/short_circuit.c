/* && and || are jumps, not arithmetic: the right operand runs only when it is needed.
 * `minic show tac --function is_leap` has no instruction for either.
 */
#include <stdio.h>

int is_leap(int year)
{
    if ((year % 4 == 0 && year % 100 != 0) || year % 400 == 0)
        return 1;
    return 0;
}

/* Returns `value`, and leaves a trace of having been called. */
int operand(char name, int value)
{
    printf("%c ", name);
    return value;
}

int main(void)
{
    printf("1900: %d, 2000: %d, 2024: %d\n", is_leap(1900), is_leap(2000), is_leap(2024));
    for (int a = 0; a <= 1; a++) {
        for (int b = 0; b <= 1; b++) {
            printf("(%d && %d) || 1 evaluates ", a, b);
            int result = (operand('a', a) && operand('b', b)) || operand('c', 1);
            printf("and gives %d\n", result);
        }
    }
    return 0;
}
