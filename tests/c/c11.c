/* What minic takes from C11. */
#include <assert.h>
#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <stdnoreturn.h>

#include "show.h"

struct value {
    int kind;
    union {
        long integer;
        struct { float x, y; };
        struct { char tag; union { short deep; char deeper[2]; }; };
    };
    _Static_assert(sizeof(long) == 8, "allowed among members");
    int after;
};
static_assert(offsetof(struct value, y) == 12, "anonymous members " "have offsets");

static int calls;
static int on_int(int n) { return n + 1; }
static int on_double(double x) { return (int)(x * 10); }
#define DISPATCH(x) _Generic((x), int: on_int, default: on_double)(x)

static noreturn void finish(int status)
{
    puts("finishing");
    exit(status);
}

static int checked(int n)
{
    if (n > 0)
        return n;
    finish(0);
}

static void anonymous(void)
{
    struct value v = {.kind = 1, .x = 1.5f, 2.5f, 7}, *p = &v;
    SHOW_REAL(v.x + p->y); SHOW(v.after); SHOW(sizeof v); SHOW(offsetof(struct value, deeper[1]));
    p->deep = 0x0102;
    SHOW(v.deeper[1]); SHOW((struct value){.deep = 5}.deep); SHOW((void *)&v.tag == &v.integer);
}

static void generic(void)
{
    const int constant = 0;
    int array[3] = {0}, a = 0;
    double b = 0;
    SHOW(DISPATCH(1)); SHOW(DISPATCH(1.5f));
    SHOW(_Generic(constant, int: 1, const int: 2));
    SHOW(_Generic(&constant, int *: 1, const int *: 2));
    SHOW(_Generic(array, int *: 1, default: 2));
    SHOW(_Generic(&array, int (*)[2]: 1, int (*)[3]: 2));
    SHOW(_Generic(on_int, int (*)(double): 1, int (*)(int): 2));
    SHOW(_Generic((char)0, signed char: 1, unsigned char: 2, char: 3));
    SHOW(_Generic(0L, default: 1, long long: 2, long: 3));
    SHOW(_Generic((struct value){0}, struct value: 1, default: 2));
    SHOW(_Generic(calls++, int: 5, default: calls++)); SHOW(calls);
    _Generic(b, int: a, double: b) = 2.5; /* the choice is still an lvalue */
    SHOW_REAL(b); SHOW(sizeof _Generic(a, int: array));
    enum { CONSTANT = _Generic(1.0f, float: 4, default: 8) };
    _Static_assert(CONSTANT == 4, "allowed among statements");
}

int main(void)
{
    anonymous();
    generic();
    SHOW(alignof(char)); SHOW(alignof(short[5])); SHOW(alignof(struct value));
    SHOW(_Alignof(void (*)(void))); SHOW(alignof(max_align_t)); SHOW_TYPE(_Alignof(int));
    void *block = aligned_alloc(256, 512);
    SHOW((uintptr_t)block % 256);
    free(block);
    SHOW(checked(1));
    checked(0);
    return 1;
}
