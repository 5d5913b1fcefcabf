/* <math.h> in its three precisions, its macros, and errno. */
#include <errno.h>
#include <float.h>
#include <math.h>

#include "show.h"

#define NEAR(e) printf("%s = %.6g\n", #e, (double)(e))
#define CLASSIFY(x)                                                                 \
    printf("%s: %d %d %d %d %d %d\n", #x, fpclassify(x) == FP_SUBNORMAL, !!isfinite(x), \
           !!isinf(x), !!isnan(x), !!isnormal(x), !!signbit(x))

static const double infinite = HUGE_VAL, not_a_number = NAN;
static const float below_all = -INFINITY;

int main(void)
{
    volatile double half = 0.5, two = 2;
    NEAR(sin(half)); NEAR(cos(half)); NEAR(tan(half)); NEAR(asin(half)); NEAR(atan2(-half, -two));
    NEAR(sinh(half)); NEAR(acosh(two)); NEAR(exp(two)); NEAR(expm1(half)); NEAR(log(two));
    NEAR(log10(two)); NEAR(log2(half)); NEAR(pow(two, half)); NEAR(cbrt(27)); NEAR(hypot(3, 4));
    NEAR(erf(half)); NEAR(tgamma(5)); NEAR(sinf(half)); NEAR(expl(two)); NEAR(powf(two, 10));
    SHOW_REAL(sqrt(two)); SHOW_REAL(sqrtf(two)); SHOW_REAL(M_PI); SHOW_REAL(M_E);
    SHOW_TYPE(fabsf(1));

    for (double x = -2.5; x < 3; x += 1)
        printf("%g %g %g %g %g %ld\n", floor(x), ceil(x), trunc(x), round(x), rint(x), lround(x));
    SHOW_REAL(fmod(-7, two)); SHOW_REAL(remainder(7, two)); SHOW_REAL(copysign(two, -0.0));
    SHOW_REAL(fmax(not_a_number, two)); SHOW_REAL(fmin(half, two)); SHOW_REAL(fdim(half, two));
    SHOW_REAL(fma(0.1, 5 * two, -1)); SHOW_REAL(nextafter(1, two)); SHOW_REAL(ldexp(half, 4));
    int exponent;
    double whole;
    SHOW_REAL(frexp(48, &exponent)); SHOW(exponent); SHOW_REAL(modf(-3.25, &whole));
    SHOW_REAL(whole);
    SHOW(ilogb(1000)); SHOW(llrint(1e15 + half));

    CLASSIFY(1.0); CLASSIFY(-0.0f); CLASSIFY(FLT_MIN / 2); CLASSIFY((double)(FLT_MIN / 2));
    CLASSIFY(infinite); CLASSIFY(below_all); CLASSIFY(not_a_number); CLASSIFY(-LDBL_MAX);
    SHOW(isgreater(two, half)); SHOW(isless(not_a_number, two)); SHOW(islessgreater(half, two));
    SHOW(isunordered(two, not_a_number));
    double once = 0;
    SHOW(isnan(once++)); SHOW(isfinite(once++)); SHOW(islessgreater(once++, two)); SHOW(once);

    errno = 0;
    SHOW(isnan(sqrt(-two)) && errno == EDOM);
    errno = 0;
    SHOW(exp(two * 1000) == HUGE_VAL && errno == ERANGE);
    return 0;
}
