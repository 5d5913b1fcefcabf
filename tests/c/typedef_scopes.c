/* Whether a name is a type depends on the scope at that very token. */
#include "show.h"

typedef int T;
typedef char U;
typedef int T; /* C11 allows the repeat */

struct T { T T; U U; T after; }; /* tags and members have their own name spaces */
struct bits { unsigned T : 3; const T : 3; T last : 3; }; /* a member T, then padding of type T */

static int hides(int T) { return T * 2; }
static T visible_again = 1;
static int takes_function(int (T)); /* not a parameter named T */
static int takes_function(int f(T)) { return f(4); }
static T prototype_only(T T), after_prototype(T);
static T prototype_only(T T) { return T + 1; }
static T after_prototype(T x) { return x; }
static int (*returns_pointer(int U))(int T) { T x = U; return x ? hides : 0; }

static void blocks(void)
{
    int x = 3;
    { T *x = 0; SHOW(sizeof x); }
    { int T = 4; SHOW(T * x); SHOW((T) - x); SHOW((T) & x); }
    T after = (T) - x;
    SHOW(after);
    { T T = 5, y = T + 1; SHOW(y); }
    { long U = sizeof(U); SHOW(U); }        /* in scope in its own initialiser */
    { long U[sizeof(U)]; SHOW(sizeof U); }  /* but not in its own declarator */
    { unsigned T = 6; SHOW(T); }
    { typedef double T; T y = 0.5; SHOW_REAL(y); { typedef T *T; T p = &y; SHOW_REAL(*p); } }
    { T (y) = 7; T (U) = 8; SHOW(y + U); }
    { enum { U = sizeof(U) + 1, V = U * 2 }; SHOW(V); }
    { typedef long x; SHOW(sizeof(x)); }
    SHOW(sizeof(x));
}

static void statements(void)
{
    int total = 0;
    for (int T = 0; T < 3; T++)
        total += T;
    T a = total;
    for (int T = 0; T < 3; T++)
        if (T)
            total += T; /* the parser looks for an else while T is still a variable */
    T b = total;
    if (sizeof(enum { T = 9 }))
        total = T;
    T c = total;
    do
        total = sizeof(enum { U = 1 }) + U;
    while ((U)0);
    SHOW(a); SHOW(b); SHOW(c); SHOW(total);
    goto T;
T:
    SHOW(sizeof(T));
}

static void tags(void)
{
    struct T outer = {.T = 1, .U = 2, .after = 3}, *p = &outer;
    SHOW(outer.T + p->U + p->after);
    {
        struct T; /* a new type, which hides the outer one */
        struct link { struct T *to; } link;
        struct T { double real; } inner = {2.5};
        link.to = &inner;
        SHOW_REAL(link.to->real);
    }
    SHOW(sizeof(struct T));
    struct bits bits = {5, -1};
    SHOW(bits.T); SHOW(bits.last);
}

int main(void)
{
    SHOW(hides(visible_again)); SHOW(takes_function(prototype_only));
    SHOW(returns_pointer(1)(after_prototype(21)));
    blocks();
    statements();
    tags();
    return 0;
}
