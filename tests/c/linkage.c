/* Storage classes, linkage, tentative definitions and inline. */
#include "show.h"

int tentative;
int tentative;
int defined_later;
int defined_later = 5;
extern int initialised;
int initialised = 6;
static int internal;
extern int internal; /* keeps the linkage that it has */
static int internal = 7;
extern int completed[];
int sized[3];
int sized[] = {1};
extern int never_defined; /* fine, so long as it is not evaluated */
int never_called(void);
struct late forward; /* its type is complete by the end of the file */
struct late { long a, b; };

static int helper(void);
int helper(void) { return 8; }

static inline int twice(int n) { return 2 * n; }
inline int thrice(int n) { return 3 * n; }
extern int thrice(int); /* makes the definition above an external one */
extern inline int negated(int n) { return -n; }

/* Names that the C library also has, and this file has not asked for. */
static int index = 9;
static int read(void) { return 10; }
static double sin(double x) { return x + 1; }
static int abs(int n) { return n + 100; }

static int next_a(void) { static int n; return ++n; }
static int next_b(void) { static int n = 100; { static int n = 50; n++; } return ++n; }
static int *remembered(void) { static int cell = 3, *self = &cell; return self; }
static int depth(int n)
{
    static int deepest;
    if (n > deepest) deepest = n;
    return n < 4 ? depth(n + 1) : deepest;
}
static int first_completed(void) { return completed[0]; }

int main(void)
{
    SHOW(tentative); SHOW(defined_later); SHOW(initialised); SHOW(internal); SHOW(sizeof sized);
    SHOW(sizeof never_defined); SHOW(sizeof never_called()); SHOW(forward.b); SHOW(helper());
    SHOW(first_completed());

    int (*pointers[])(int) = {twice, thrice, negated};
    for (register int i = 0; i < 3; i++)
        SHOW(pointers[i](7));
    SHOW(twice(thrice(negated(1))));
    SHOW(index); SHOW(read()); SHOW_REAL(sin(0)); SHOW(abs(-1));

    for (int i = 0; i < 2; i++) {
        static int once = 10;
        auto int always = 10;
        SHOW(next_a()); SHOW(next_b()); SHOW(++*remembered()); SHOW(++once); SHOW(++always);
    }
    SHOW(depth(0));

    int initialised = -1;
    {
        extern int initialised, only_below; /* the file's, past the local one */
        int declared_in_block(int);
        SHOW(initialised); SHOW(only_below); SHOW(declared_in_block(2));
    }
    SHOW(initialised);
    goto skip;
    static int jumped_over = 11; /* initialised before the program starts */
skip:
    SHOW(jumped_over);
    return 0;
}

int completed[] = {12, 13};
int only_below = 14;
int declared_in_block(int n) { return n * completed[1]; }
