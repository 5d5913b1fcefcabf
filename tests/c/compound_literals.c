/* A compound literal is an object: it has an address, and lives to the end of its block. */
#include "show.h"

struct point { int x, y; };
struct options { int width, height; const char *title; };

static int sum(const int *a, int n) { return n ? *a + sum(a + 1, n - 1) : 0; }
static void shift(struct point *p) { p->x += 10; }
static void window(struct options o)
{
    printf("%d %d %s\n", o.width, o.height, o.title ? o.title : "-");
}

#define SUM(...) sum((int[]){__VA_ARGS__}, sizeof (int[]){__VA_ARGS__} / sizeof(int))
#define WINDOW(...) window((struct options){__VA_ARGS__})

/* Each call has its own. */
static int nested(int n)
{
    int *mine = &(int){n};
    int below = n > 0 ? nested(n - 1) : 0;
    return below * 10 + *mine;
}

int main(void)
{
    int n = 4;
    SHOW(SUM(1, 2, n, n * n)); SHOW((int){n} + 1); SHOW((int[]){5, 6, 7}[n - 2]);
    SHOW((struct point){.y = n}.y); SHOW(sizeof (char[]){"four"}); SHOW(sizeof (int[8]){0});
    SHOW(++(int){1}); SHOW((struct point){1, 2}.x = 5); SHOW((unsigned char){n + 256});
    SHOW((int[2][2]){{1, 2}, {3, 4}}[1][0]); SHOW_TYPE(&(const int){0}); SHOW(nested(3));
    WINDOW(.height = 2); WINDOW(3, .title = "title");

    struct point *p = &(struct point){1, 2}, *q = &(struct point){1, 2};
    shift(p);
    SHOW(p->x); SHOW(q->x); SHOW(p == q);
    *p = (struct point){p->y, p->x};
    SHOW(p->x); SHOW(p->y);

    char *text = (char[]){"text"};
    text[0] = 'n';
    SHOW_STRING(text); SHOW_STRING((const char *[]){"zero", "one"}[n == 4]);

    /* Enough rounds to overflow the stack, if each took new space. */
    long total = 0;
    for (int i = 0; i < 200000; i++) {
        int *fresh = (int[32]){i % 3};
        total += fresh[0] + fresh[31]++;
    }
    SHOW(total);

    /* Without a new block it is one object, initialised again. */
    int *now = NULL, *before, round = 0;
again:
    before = now;
    now = &(int){round++};
    if (round < 2)
        goto again;
    SHOW(before == now); SHOW(*before);
    return 0;
}
