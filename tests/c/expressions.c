/* Precedence, sequence points, operands evaluated once or not at all, and qualifiers. */
#include <stddef.h>

#include "show.h"

static int calls;
static int note(int n) { calls = calls * 10 + n; return n; }
static void nothing(void) { calls++; }

#define TRACE(e) (calls = 0, SHOW(e), printf("  calls %d\n", calls))

enum { FOLDED = (1 ? 2 : 1 / 0) + (0 && 1 / 0) + (1 || 1 / 0) + (int)2.5 + sizeof(char[3]) };

static void add(int n, int *restrict to, const int *restrict from)
{
    while (n--)
        *to++ += *from++;
}

static void precedence(int a, int b, int c)
{
    SHOW(a - b - c); SHOW(a / b * c); SHOW(a + b * c % 4); SHOW(a << 1 >> 2); SHOW(-a * -b);
    SHOW(a ? b : c ? 1 : 2); SHOW(!a ? 1 : !b ? 2 : 3); SHOW(a ? b = 9, c : 0); SHOW(b);
    SHOW(sizeof a + 1); SHOW(sizeof(a) * 2); SHOW(sizeof -a); SHOW((long)-a * +b); SHOW(- - a);
    SHOW(a = b += c *= 2); SHOW(!!a + ~~b); SHOW((a) - (b)); SHOW((int)(short)(double)a);
}

static void side_effects(void)
{
    int a[4] = {10, 20, 30, 40}, i = 0, *p = a;
    TRACE(note(0) && note(1)); TRACE(note(1) && note(2)); TRACE(note(3) || note(4));
    TRACE((note(1) && note(0)) || note(5)); TRACE(!(note(0) || note(2)) ? note(3) : note(4));
    TRACE((note(1), note(2), note(3))); TRACE(sizeof note(1)); TRACE(note(7) * 0);
    TRACE(note(1) && 0); TRACE(a[note(1)] += 5); TRACE(a[note(2)]++);
    TRACE((i ? nothing() : (void)note(4), 0));
    SHOW(a[i++] *= 2); SHOW(*p++); SHOW((*p)++); SHOW(*++p); SHOW(++*p); SHOW(sizeof i++);
    SHOW(i++ && i++); SHOW(i-- ? i : -1); SHOW((i++, i)); SHOW(i = (i++, i + 1));
    SHOW(*(i ? &a[0] : &a[1]) = 7);
    SHOW_ARRAY(a);

    /* The old value must be kept even though the variable then changes. */
    int old = i++, copy = i;
    i = 100;
    SHOW(old); SHOW(copy);
}

static void conditional_types(int yes)
{
    int n = 1, *plain = &n;
    const int *constant = &n;
    void *untyped = &n;
    char array[10] = "";
    SHOW_TYPE(yes ? plain : constant); SHOW_TYPE(yes ? plain : untyped);
    SHOW_TYPE(yes ? constant : untyped); SHOW_TYPE(yes ? plain : 0); SHOW_TYPE(yes ? NULL : plain);
    SHOW(sizeof(yes ? array : array)); SHOW(sizeof(nothing(), array)); SHOW(sizeof(array));
    SHOW_STRING(yes ? "a" : "longer"); SHOW_REAL(yes ? 1 : 0.5); SHOW(*(yes ? plain : NULL));
}

int main(void)
{
    precedence(17, 5, 3);
    side_effects();
    conditional_types(1);
    SHOW(FOLDED);

    int sums[] = {1, 2, 3};
    int const terms[] = {10, 20, 30};
    add(3, sums, terms);
    SHOW_ARRAY(sums);
    const volatile int sensor = 4;
    int *const volatile fixed = sums;
    SHOW(*fixed = sensor + sensor);
}
