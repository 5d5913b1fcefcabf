/* The ISO headers leave these names to the program, though POSIX has functions of each.
 * gcc needs -std=c11 to agree.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "show.h"

double y0 = 1.5, y1 = 2.5;
int j0, index = 3;

static int link(int a, int b) { return a * 10 + b; }
static int step(void) { return ++j0; }
double gamma(double x) { return x / 2; }

int main(void)
{
    SHOW_REAL(y1 - y0); SHOW(link(index, step())); SHOW_REAL(gamma(3)); SHOW(j0);
    return 0;
}
