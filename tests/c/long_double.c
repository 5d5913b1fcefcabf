/* long double keeps at least 64 bits, in constants, in folding and through calls.
 * Only digits that x87 and IEEE quadruple precision agree on are printed.
 */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "show.h"

#define SHOW_LONG(x) printf("%s = %.18Lg\n", #x, (long double)(x))

static long double table[] = {0.1L, 0.1, 0.1f, 1.0L / 3, -1e4000L, 1e-4000L, 7, 0x1.8p+1L, -0.0L};
static const long double exact = 18446744073709551615ULL;
static struct { char tag; long double value; } tagged = {'t', 2.5L};

static long double power(long double base, int n) { return n == 0 ? 1 : base * power(base, n - 1); }

int main(void)
{
    for (size_t i = 0; i < sizeof table / sizeof *table; i++)
        SHOW_LONG(table[i]);
    SHOW(sizeof(long double)); SHOW(_Alignof(long double)); SHOW(sizeof tagged);
    SHOW_UNSIGNED(exact); SHOW(exact - 18446744073709551614.0L); SHOW_LONG(tagged.value);
    SHOW(0.1L == 0.1); SHOW((double)0.1L == 0.1); SHOW(1 + 0x1p-63L > 1);
    SHOW((long)9007199254740993.0L); SHOW_LONG(1e4000L / 1e3999L);
    SHOW(strtold("3.14159265358979323846264338327950288", NULL)
         == 3.14159265358979323846264338327950288L);

    volatile long double one = 1, three = 3;
    SHOW(one / three == table[3]); SHOW(one + LDBL_EPSILON > one);
    SHOW(one + LDBL_EPSILON / 2 > one); SHOW(nextafterl(LDBL_MAX, INFINITY) == HUGE_VALL);
    SHOW(nextafterl(HUGE_VALL, 0) == LDBL_MAX); SHOW(nextafterl(0, 1) == LDBL_TRUE_MIN);
    SHOW(isnormal(LDBL_MIN)); SHOW(isnormal(LDBL_MIN / 2)); SHOW(isnan((long double)NAN));

    long double x = 10;
    SHOW_LONG(x++); SHOW_LONG(--x); SHOW_LONG(x /= 4); SHOW_LONG(-x); SHOW(!x); SHOW((int)-x);
    SHOW_REAL((float)(x / 3)); SHOW_TYPE(x + 1.0); SHOW_TYPE(1ULL * x); SHOW_LONG(x ? 1 : 2.5L);
    int n = 3;
    volatile unsigned long all_ones = -1;
    SHOW(n *= x); SHOW_UNSIGNED((unsigned long)(all_ones - one));
    SHOW_UNSIGNED(power(3, 40)); SHOW_LONG(sqrtl(1e600L * 4 * one)); SHOW_LONG(fabsl(-x));
    printf("%d %.1Lf %.1f %.1Lf %s\n", 1, 2.0L, 3.0, 4.0L, "five");
    return 0;
}
