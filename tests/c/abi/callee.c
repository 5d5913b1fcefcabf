/* The half that receives arguments and gives results. */
#include <stdio.h>

#include "abi.h"

#define SUM_LONGS (i1 + 2 * i2 + 3 * i3 + 4 * i4 + 5 * i5)
#define SUM_DOUBLES (long)(d1 + 2 * d2 + 3 * d3 + 4 * d4 + 5 * d5 + 6 * d6 + 7 * d7)

/* echo overwrites its parameter, which the caller must not see. */
#define SHAPE(T, type, parts)                                                           \
    T echo_##T(int seed, T a)                                                           \
    {                                                                                   \
        fill_##T(&a, digest_##T(seed, &a));                                             \
        return a;                                                                       \
    }                                                                                   \
    Digest many_##T(T a, T b, T c, T d, T e)                                            \
    {                                                                                   \
        Digest digest = digest_##T(digest_##T(0, &a), &b);                              \
        return digest_##T(digest_##T(digest_##T(digest, &c), &d), &e);                  \
    }                                                                                   \
    T tight_##T(LONGS_5, DOUBLES_7, T a, int n, float x)                                \
    {                                                                                   \
        return echo_##T(mix(mix(mix(SUM_LONGS, SUM_DOUBLES), n), x), a);                \
    }                                                                                   \
    Digest late_##T(LONGS_5, long i6, long i7, T a, int n, DOUBLES_7, double d8, T b)   \
    {                                                                                   \
        Digest digest = mix(mix(SUM_LONGS + 6 * i6 + 7 * i7, n), SUM_DOUBLES + 8 * d8); \
        return digest_##T(digest_##T(digest, &a), &b);                                  \
    }                                                                                   \
    Digest list_##T(int rounds, va_list list)                                           \
    {                                                                                   \
        Digest digest = 0;                                                              \
        while (rounds--) {                                                              \
            T a = va_arg(list, T);                                                      \
            digest = mix(digest_##T(digest, &a), va_arg(list, int));                    \
            digest = mix(digest, va_arg(list, double));                                 \
        }                                                                               \
        return digest;                                                                  \
    }                                                                                   \
    Digest variadic_##T(int rounds, ...)                                                \
    {                                                                                   \
        va_list list;                                                                   \
        va_start(list, rounds);                                                         \
        Digest digest = list_##T(rounds, list);                                         \
        va_end(list);                                                                   \
        return digest;                                                                  \
    }
#include "shapes.h"

/* An optimiser may leave the upper bits of these results as they came. */
signed char to_signed_char(long n) { return n; }
unsigned char to_unsigned_char(long n) { return n; }
short to_short(long n) { return n; }
unsigned short to_unsigned_short(long n) { return n; }
unsigned to_unsigned(long n) { return n; }
_Bool to_bool(long n) { return n; }
float to_float(double x) { return x; }

void small_integers(SMALL(1), SMALL(2), SMALL(3))
{
    printf("small %d %d %d %d %d\n", a1, b1, c1, d1, e1);
    printf("small %d %d %d %d %d\n", a2, b2, c2, d2, e2);
    printf("small %d %d %d %d %d\n", a3, b3, c3, d3, e3);
}

void ten_floats(float a, float b, float c, float d, float e, float f, float g, float h, float i,
                float j)
{
    printf("floats %g %g %g %g %g %g %g %g %g %g\n", a, b, c, d, e, f, g, h, i, j);
}

void print_list(const char *format, va_list list) { vprintf(format, list); }

int next_int(va_list *list) { return va_arg(*list, int); }

double call_back(Callback callback)
{
    int_double result = callback.call((floats3){{0.5f, 1.5f, 2.5f}}, callback.text[1]);
    return result.a + result.b;
}

const int_quad shared_constant = {7, 0.625L};
bits shared_bits[2] = {{5, -200, 1}, {.b = 255}};
