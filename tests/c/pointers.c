/* Pointer arithmetic and comparison, arrays of arrays, and the aliasing that C allows. */
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "show.h"

struct triple { int a, b, c; };
static int global;

static int through_int(int *p, int *q) { *p = 1; *q = 2; return *p; }
static int through_unsigned(int *p, unsigned *q) { *p = 1; *q = 2; return *p; }
static int through_bytes(int *p, unsigned char *q) { *p = 0; q[1] = 1; return *p; }
static int through_member(struct triple *t, int *q) { t->b = 1; *q = 2; return t->b; }
static int through_copy(int *p, struct triple *t)
{
    *p = 1;
    *t = (struct triple){5, 6, 7};
    return *p;
}
static int through_global(int *p) { global = 1; *p = 2; return global; }
static void redirect(const char **p) { *p = "redirected"; }

static void arithmetic(void)
{
    long a[8] = {0, 10, 20, 30, 40, 50, 60, 70}, *p = a + 4, *end = &a[8];
    signed char back = -2;
    unsigned forward = 3;
    unsigned char byte = 200;
    SHOW(p[back]); SHOW(*(p - forward)); SHOW(*(forward + p)); SHOW(back[p]); SHOW(*(p - back));
    SHOW(end - p); SHOW(a - end); SHOW_TYPE(end - p); SHOW((char *)end - (char *)a);
    SHOW(p < end); SHOW(p >= end); SHOW(&*end == end); SHOW((long *)(&a + 1) == end);
    SHOW(*(p += back)); SHOW(*(p -= 1u)); SHOW(*--end); SHOW(*(long *)(uintptr_t)end);
    static char big[300] = {[200] = 7};
    SHOW(big[byte]);

    struct triple t[5] = {{0}}, *last = t + 4;
    SHOW(last - t); SHOW(t - last); SHOW((--last)->c); SHOW((char *)last - (char *)t);
    int *null = NULL;
    SHOW(!null); SHOW(null == 0); SHOW(null && *null); SHOW((void *)p == p);
}

static void dimensions(void)
{
    int cube[2][3][4];
    for (int i = 0; i < 24; i++)
        cube[i / 12][i / 4 % 3][i % 4] = i;
    int (*plane)[3][4] = cube, (*row)[4] = cube[1], *rows[] = {cube[0][2], cube[1][0]};
    SHOW(sizeof cube); SHOW(sizeof *cube); SHOW(sizeof **cube); SHOW(sizeof &cube);
    SHOW(plane[1][2][3]); SHOW(***(plane + 1)); SHOW(*(*(row + 1) + 2)); SHOW((*++row)[3]);
    SHOW(row - cube[1]); SHOW(rows[1][1]); SHOW(**rows); SHOW((*&cube)[0][1][2]);
    SHOW((void *)&cube == (void *)cube[0][0]);
}

int main(void)
{
    arithmetic();
    dimensions();

    int n, *p = &n, **pp = &p, ***ppp = &pp;
    struct triple t;
    SHOW(through_int(&n, &n)); SHOW(through_unsigned(&n, (unsigned *)&n));
    SHOW(through_bytes(&n, (unsigned char *)&n)); SHOW(through_member(&t, &t.b));
    SHOW(through_copy(&t.c, &t)); SHOW(through_global(&global)); SHOW(*(int *)&t);
    n = 1;
    ***ppp = 9;
    SHOW(n);
    **ppp = &t.b;
    SHOW(*p); SHOW(((struct triple *)((char *)p - offsetof(struct triple, b)))->c);

    const char *text = "original";
    redirect(&text);
    SHOW_STRING(text);
    float real = 1;
    uint32_t bits;
    memcpy(&bits, &real, sizeof bits);
    SHOW(bits);
    return 0;
}
