/* Every form of declarator, abstract ones too, and pointers to functions. */
#include <string.h>

#include "show.h"

typedef int Binary(int, int);
typedef int Row[3];
typedef int Open[];

static Binary add, subtract; /* declares two functions */
static int add(int a, int b) { return a + b; }
static int (subtract)(int (a), int b) { return a - b; }

static int (*choose(char op))(int, int) { return op == '+' ? add : &subtract; }
static int (*(*chooser(void))(char))(int, int) { return choose; }
static int (*second_row(void))[3] { static Row rows[] = {{1, 2, 3}, {4, 5, 6}}; return rows + 1; }
static Binary *(*operations(void))[2] { static Binary *all[] = {add, subtract}; return &all; }

/* Parameters of array and function type are pointers. */
static int apply(int (int, int), int [], const int (*)[3]);
static int apply(Binary *f, int *a, const Row b[]) { return f(a[0], b[0][1]); }
static int qualified(int a[const static 2], int b[restrict], register int n) { return a[1] + b[n]; }
static int advance(Row row) { return *++row; }

/* A declaration without a prototype is completed by a later one. */
static double later();
static double early_call(void) { return later((char)3, 0.5f); }
static double later(int n, double x) { return n * x; }

/* A state machine whose states return the next state. */
struct state { struct state (*run)(int *); };
static struct state stop(int *n) { *n += 100; return (struct state){0}; }
static struct state count(int *n) { return (struct state){++*n < 3 ? count : stop}; }

int main(void)
{
    int (*f)(int, int) = add, (*table[2])(int, int) = {subtract, add}, (**ff)(int, int) = table;
    SHOW(f(1, 2)); SHOW((*f)(1, 2)); SHOW((***f)(1, 2)); SHOW((&add)(1, 2)); SHOW((*add)(1, 2));
    SHOW(ff[0](5, 3)); SHOW((*++ff)(5, 3)); SHOW(f == table[1]); SHOW(f != subtract);
    SHOW(choose('-')(9, 4)); SHOW(chooser()('+')(9, 4)); SHOW((*second_row())[2]);
    SHOW((*operations())[1](1, 2)); SHOW((f ? subtract : add)(8, 1));

    void (*erased)(void) = (void (*)(void))add;
    SHOW(((Binary *)erased)(20, 22));
    size_t (*length)(const char *) = strlen;
    int (*print)(const char *, ...) = printf;
    print("%zu %.1f\n", length("four"), 2.5f);

    Open two = {1, 2}, three = {1, 2, 3};
    const Row constant = {7, 8, 9};
    SHOW(sizeof two); SHOW(sizeof three); SHOW_TYPE(&constant[0]);
    SHOW(apply(add, two, &constant)); SHOW(qualified(two, three, 2)); SHOW(advance(three));
    SHOW_REAL(early_call());

    SHOW(sizeof(int *[3])); SHOW(sizeof(int (*)[3])); SHOW(sizeof(int ([2])[3]));
    SHOW(sizeof(int (*[4])(void))); SHOW(sizeof(char (*(*[2])(int))[5])); SHOW(sizeof(Row[2]));
    SHOW(sizeof *(char (*)[5])0); SHOW(sizeof(struct { char c[3]; }[2]));
    SHOW(sizeof(int (*const)));

    /* Specifiers come in any order. */
    long unsigned int long a = 0; int short signed b = 0; char unsigned c = 0; double long d = 0;
    signed e = 0; auto int *g = 0, h = 0, ((i)) = 0; long const typedef Wide; Wide j = 0;
    SHOW_TYPE(a); SHOW_TYPE(b); SHOW_TYPE(c); SHOW_TYPE(d); SHOW_TYPE(e); SHOW_TYPE(g);
    SHOW_TYPE(h); SHOW_TYPE(i); SHOW_TYPE(j);

    int steps = 0;
    for (struct state now = {count}; now.run; now = now.run(&steps))
        continue;
    SHOW(steps);
    return 0;
}
