/* The statement that textbooks follow through every phase of a compiler.
 *
 * `minic show tac` converts the integer 60 to a float before it multiplies.
 * `minic show optimized` has done that already, and two instructions are left.
 */
#include <stdio.h>

float p, i, j; /* position, initial position, and rate */

void move(void)
{
    p = i + j * 60;
}

int main(void)
{
    i = 10;
    j = 2.5;
    move();
    printf("p = %g\n", p);
    return 0;
}
