/* The half that passes arguments and takes results.
 *
 * Each shape's line shows its size and then a digest of what arrived, for each way of calling.
 */
#include <stdio.h>

#include "abi.h"

#define DOUBLES 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0
#define FIVE_ROUNDS 5, a, 1, 2.0, b, 3, 4.0, a, 5, 6.0, b, 7, 8.0f, a, (short)-9, 10.0

/* Starts a list here, for the other half to read. */
static Digest pass_list(Digest (*reader)(int, va_list), int rounds, ...)
{
    va_list list;
    va_start(list, rounds);
    Digest digest = reader(rounds, list);
    va_end(list);
    return digest;
}

#define SHAPE(T, type, parts)                                                         \
    static void try_##T(void)                                                         \
    {                                                                                 \
        T a, b;                                                                       \
        fill_##T(&a, 1);                                                              \
        fill_##T(&b, 100);                                                            \
        T echoed = echo_##T(3, a);                                                    \
        T tight = tight_##T(1, 2, 3, 4, 5, DOUBLES, b, 6, 8);                         \
        printf(#T " size %zu", sizeof(T));                                            \
        printf(" echo %lu", digest_##T(0, &echoed));                                  \
        printf(" tight %lu", digest_##T(0, &tight));                                  \
        printf(" many %lu", many_##T(a, b, echoed, tight, a));                        \
        printf(" late %lu", late_##T(1, 2, 3, 4, 5, 6, 7, a, 8, DOUBLES, 8.0, b));    \
        printf(" variadic %lu", variadic_##T(FIVE_ROUNDS));                           \
        printf(" list %lu\n", pass_list(list_##T, FIVE_ROUNDS));                      \
    }
#include "shapes.h"

/* The other half takes two ints off the list, and then prints the rest. */
static void share_list(const char *format, ...)
{
    va_list list;
    va_start(list, format);
    printf("taken %d", next_int(&list));
    printf(" %d", next_int(&list));
    printf(", here %d, ", va_arg(list, int));
    print_list(format, list);
    va_end(list);
}

static int_double called_back(floats3 f, int n)
{
    return (int_double){n, f.a[0] + f.a[1] * f.a[2]};
}

int main(void)
{
#define SHAPE(T, type, parts) try_##T();
#include "shapes.h"

    volatile long source = 0x123456789abcdef0;
    long n = source;
    printf("results %ld %ld %ld %ld %ld %ld %.9g\n", (long)to_signed_char(n),
           (long)to_unsigned_char(n), (long)to_short(n), (long)to_unsigned_short(n),
           (long)to_unsigned(n), (long)to_bool(n & ~0xffL), to_float(0.1));
    small_integers(n, n, n, n, n, n >> 8, n >> 8, n >> 8, n >> 8, 0, ~n, ~n, ~n, ~n, 1);
    ten_floats(1, 2, 3, 4, 5, 6, 7, 8, 9.5, 10.5);
    share_list("%s %g %Lg %ld %d %d %d %Lg\n", 1, 2, 3, "text", 4.5, 5.5L, -6L, 7, 8, 9, 10.5L);
    printf("callback %g\n", call_back((Callback){"abc", called_back}));
    printf("shared %d %Lg %d %d %d %d\n", shared_constant.a, shared_constant.b, shared_bits[0].a,
           shared_bits[0].b, shared_bits[0].c, shared_bits[1].b);
    return 0;
}
