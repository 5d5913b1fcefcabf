/* Promotions, the usual arithmetic conversions and narrowing, when folded and when computed. */
#include <limits.h>

#include "show.h"

static signed char narrow_result(int n) { return n; }
static _Bool truth_result(long n) { return n; }
static int narrow_parameter(unsigned char c) { return c; }
static long wide_parameter(long n) { return n; }

/* What the compiler folds must be what the machine computes. */
#define BOTH(A, a, op, B, b)                                                              \
    do {                                                                                  \
        static const unsigned long long folded = (A)a op (B)b;                            \
        volatile A x = (A)a;                                                              \
        volatile B y = (B)b;                                                              \
        printf("(%s)%s %s (%s)%s = (%s) %llx %llx\n", #A, #a, #op, #B, #b, TYPE_NAME(x op y), \
               folded, (unsigned long long)(x op y));                                     \
    } while (0)
#define OPERATORS(A, a, B, b)                                                      \
    BOTH(A, a, +, B, b); BOTH(A, a, -, B, b); BOTH(A, a, *, B, b); BOTH(A, a, /, B, b); \
    BOTH(A, a, %, B, b); BOTH(A, a, &, B, b); BOTH(A, a, ^, B, b); BOTH(A, a, <, B, b); \
    BOTH(A, a, >=, B, b)

static void binary_operators(void)
{
    OPERATORS(signed char, -100, unsigned char, 200);
    OPERATORS(short, -7, unsigned short, 65535);
    OPERATORS(int, -7, int, 2);
    OPERATORS(int, -7, unsigned, 2);
    OPERATORS(unsigned, 4000000000, long, -3);
    OPERATORS(int, -1, unsigned long, 10);
    OPERATORS(long long, -5, unsigned long, 3);
    BOTH(int, -16, >>, unsigned long, 2);
    BOTH(unsigned, -16, >>, long, 2);
    BOTH(unsigned char, 255, <<, long long, 20);
    BOTH(unsigned long, 1, <<, signed char, 63);
    BOTH(long, LONG_MIN, >>, int, 63);
}

static void promotions(void)
{
    unsigned char byte = 255;
    unsigned short half = 1;
    unsigned word = 1;
    _Bool yes = 1;
    SHOW_TYPE(+byte); SHOW_TYPE(-half); SHOW_TYPE(~word); SHOW_TYPE(!1L); SHOW_TYPE(yes + yes);
    SHOW_TYPE(byte++); SHOW_TYPE(half += 1L); SHOW_TYPE(yes ? byte : byte);
    SHOW_TYPE(yes ? -1 : word); SHOW_TYPE(1L && 2.0); SHOW_TYPE(sizeof byte);
    SHOW(~byte); SHOW(-half); SHOW(-word); SHOW(byte + 1); SHOW(half - 2 < 0);
    SHOW(yes ? -1 : word); SHOW(yes ? -1 : (long)word);
}

static void assignments(void)
{
    unsigned char byte = 250;
    signed char small = -128;
    short half = -2;
    int n = -7;
    long wide = 1;
    SHOW(byte += 10); SHOW(byte -= 5); SHOW(byte++); SHOW(byte); SHOW(--byte);
    SHOW(byte /= -1); SHOW(byte <<= 8); SHOW(wide = byte = n);
    SHOW(small /= -1); SHOW(--small); SHOW(small++); SHOW(small >>= 4);
    SHOW(half /= 2u); SHOW(n /= 2u); SHOW(n += 1L << 32); SHOW(n %= 10000000000);
    n = 7;
    SHOW(n *= 1.5); SHOW(n -= 0.5); SHOW(wide <<= 33); SHOW(wide &= ~1u); SHOW(wide |= -2);
    SHOW(narrow_result(0x1ff)); SHOW(narrow_parameter(n + 256)); SHOW(wide_parameter(-1u));
}

static void truth_values(void)
{
    int big = 256;
    double tiny = 0.25;
    _Bool b = big;
    SHOW(b); SHOW(b = tiny); SHOW(b = -0.0); SHOW(b = (void *)0); SHOW(truth_result(1L << 40));
    SHOW(b += 2); SHOW(b -= 1); SHOW(b -= 1); SHOW(b += 0.5); SHOW(b ^= 1); SHOW(b |= 4);
    SHOW(sizeof b); SHOW((_Bool)0.1); SHOW((_Bool)0x100000000);
}

int main(void)
{
    binary_operators();
    promotions();
    assignments();
    truth_values();
    SHOW((char)200 == (CHAR_MIN < 0 ? -56 : 200));
    SHOW((unsigned)(signed char)0x80); SHOW((long)(unsigned short)-1); SHOW((int)0x1ffffffffL);
    return 0;
}
