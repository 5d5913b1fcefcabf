/* Bit-fields: the layout that both targets' ABIs give them, and arithmetic in few bits. */
#include <stddef.h>
#include <string.h>

#include "show.h"

struct flags { unsigned a : 1, b : 3; signed c : 4; int d : 9; _Bool e : 1; unsigned f : 32; };
struct straddle { unsigned a : 30, b : 4; unsigned char c : 7, d : 2; };
struct neighbours { char before; int bits : 9; char after; };
struct gaps { int a : 3, : 2, b : 3, : 0, c : 3; };
struct wide {
    unsigned long long a : 40; long long b : 20; unsigned long long c : 64; short d : 5;
};
union overlay { unsigned low : 4; signed byte : 8; unsigned whole; };
enum level { LOW, MIDDLE, HIGH, TOP };

static struct flags flags = {1, 5, -3, -200, 7, 4000000000u};
static struct straddle straddle = {0x3fffffff, 9, 0x55, 3};
static struct neighbours neighbours = {1, -1, 2};
static struct gaps gaps = {1, 2, 3};
static struct wide wide = {.d = -16, .a = 0xfedcba9876, .c = -1, .b = -2};

/* A static object's padding is zero, so all of its bytes can be shown. */
static void dump(const char *name, const void *object, size_t size)
{
    printf("%s:", name);
    for (size_t i = 0; i < size; i++)
        printf(" %02x", ((const unsigned char *)object)[i]);
    putchar('\n');
}
#define DUMP(object) dump(#object, &object, sizeof object)

static struct flags changed(struct flags f) { f.c = -f.c; return f; }

static void arithmetic(int nine)
{
    struct flags f = {.b = nine, .c = nine, .e = nine - 1};
    SHOW(f.a); SHOW(f.b); SHOW(f.c); SHOW(f.e);
    SHOW(f.b = nine + 6); SHOW(f.b++); SHOW(f.b); SHOW(--f.b); SHOW(f.b += 3); SHOW(f.b <<= 2);
    SHOW(f.c = nine - 2); SHOW(++f.c); SHOW(f.c /= 2); SHOW(f.c >>= 1); SHOW(f.d = f.c = nine + 6);
    SHOW(f.b = 2.9); SHOW(f.b *= 2.6); SHOW(f.e = 0.5); SHOW_REAL(f.c);

    /* A field that fits in an int is promoted to int, unsigned or not. */
    SHOW(f.b - 10); SHOW(-f.b); SHOW(~f.a); SHOW(f.b > -1); SHOW(f.b / -2); SHOW(f.b /= -1);
    SHOW((f.b = 1) - 2); SHOW(f.f - 1); SHOW_TYPE(+f.b); SHOW_TYPE(+f.f); SHOW_TYPE(f.b << 1);
    printf("%d %d %d %d %d %u\n", f.a, f.b, f.c, f.d, f.e, f.f);

    struct flags many[3] = {{0}}, *p = many;
    p++->d -= 3;
    p++->b |= 6;
    SHOW(many[0].d); SHOW(many[1].b); SHOW(p - many); SHOW(changed(flags).c);
}

int main(void)
{
    DUMP(flags); DUMP(straddle); DUMP(neighbours); DUMP(gaps); DUMP(wide);
    SHOW(offsetof(struct neighbours, after)); SHOW(_Alignof(struct neighbours));
    SHOW(sizeof(struct { char a : 4, b : 4; })); SHOW(sizeof(struct { char a; long b : 1; }));
    SHOW(sizeof(struct { short a : 9, b : 9, c : 9; }));

    SHOW(flags.d); SHOW(flags.f); SHOW(wide.a); SHOW(wide.b); SHOW_UNSIGNED(wide.c); SHOW(wide.d);
    SHOW(wide.a += 0x1000000000); SHOW(wide.b *= 1000); SHOW(wide.c++ != 0); SHOW(wide.c);
    neighbours.bits = 0;
    straddle.b--;
    SHOW(neighbours.before); SHOW(neighbours.after); SHOW(straddle.a); SHOW(straddle.c);
    arithmetic(9);

    union overlay overlay = {.whole = 0x1f5};
    SHOW(overlay.low); SHOW(overlay.byte);
    volatile struct { enum level level : 2; signed sign : 1; } small = {TOP, -1};
    SHOW(small.level == TOP); SHOW(small.sign);
    return 0;
}
