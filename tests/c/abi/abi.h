/* What caller.c and callee.c agree on. Either may be built by any compiler for the target. */
#ifndef ABI_H
#define ABI_H

#include <stdarg.h>
#include <stddef.h>

typedef unsigned long Digest;

static inline Digest mix(Digest digest, long n)
{
    return (digest * 1000003 + (Digest)n) % 99999989;
}

/* Every byte of it varies, and any floating type can hold it roughly. */
static inline long value(int seed) { return (long)(seed * 0x9e3779b97f4a7c15 >> 2) - (1L << 61); }

#define M(member) PART(v->member)
#define ALL(array) for (size_t i = 0; i < sizeof v->array / sizeof *v->array; i++) PART(v->array[i])
#define ITSELF PART(*v)

#define PART(part) part = value(seed++);
#define SHAPE(T, type, parts) \
    typedef type T;           \
    static inline void fill_##T(T *v, int seed) { parts }
#include "shapes.h"
#undef PART

#define PART(part) digest = mix(digest, (long)part);
#define SHAPE(T, type, parts) \
    static inline Digest digest_##T(Digest digest, const T *v) { parts return digest; }
#include "shapes.h"
#undef PART

/* x86-64 has 6 integer and 8 floating registers for arguments, and AArch64 8 of each. These leave
 * just one of a kind, or none. What follows a value that did not fit shows where the rest go.
 */
#define LONGS_5 long i1, long i2, long i3, long i4, long i5
#define DOUBLES_7 double d1, double d2, double d3, double d4, double d5, double d6, double d7

#define SHAPE(T, type, parts)                                                          \
    T echo_##T(int seed, T a);                                                         \
    Digest many_##T(T a, T b, T c, T d, T e);                                          \
    T tight_##T(LONGS_5, DOUBLES_7, T a, int n, float x);                              \
    Digest late_##T(LONGS_5, long i6, long i7, T a, int n, DOUBLES_7, double d8, T b); \
    Digest variadic_##T(int rounds, ...);                                              \
    Digest list_##T(int rounds, va_list list);
#include "shapes.h"

signed char to_signed_char(long n);
unsigned char to_unsigned_char(long n);
short to_short(long n);
unsigned short to_unsigned_short(long n);
unsigned to_unsigned(long n);
_Bool to_bool(long n);
float to_float(double x);

#define SMALL(n) signed char a##n, unsigned char b##n, short c##n, unsigned short d##n, _Bool e##n
void small_integers(SMALL(1), SMALL(2), SMALL(3));
void ten_floats(float a, float b, float c, float d, float e, float f, float g, float h, float i,
                float j);

void print_list(const char *format, va_list list);
int next_int(va_list *list);

typedef struct { const char *text; int_double (*call)(floats3, int); } Callback;
double call_back(Callback callback);

extern const int_quad shared_constant;
extern bits shared_bits[2];

#endif
