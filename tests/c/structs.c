/* Layout, copying, structs as values, unions, enumerations and flexible array members. */
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "show.h"

struct padded { char a; double b; short c; int d; char e; };
struct point { int x, y; };
struct shape { char name[5]; struct point corners[2]; };
struct big { long cells[20]; };
union word {
    unsigned whole; unsigned char bytes[4]; float real; struct { short low, high; } half;
};
struct packet { short length; char kind; double data[]; };
struct even;
struct odd { struct even *next; };
struct even { struct odd *next; int value; };

enum colour { RED, GREEN = 5, BLUE, BELOW = -3, NEXT, SUM = GREEN + BLUE, LETTER = 'a', };

static struct point point(int x, int y) { return (struct point){x, y}; }
static struct point flip(struct point p) { int x = p.x; p.x = p.y; p.y = x; return p; }
static struct shape square(int n) { struct shape s = {"box", {{0, 0}, {n, n}}}; return s; }

/* The result may be written where the argument lives, and must not be until the end. */
static struct big reversed(const struct big *from)
{
    struct big to;
    for (int i = 0; i < 20; i++)
        to.cells[i] = from->cells[19 - i];
    return to;
}

static struct big shared;
static long unaffected(struct big copy)
{
    shared.cells[0] = -1; copy.cells[1] = -2;
    return copy.cells[0];
}

static void values(void)
{
    struct point a = {1, 2}, b, c;
    c = b = a;
    a.x = 9;
    SHOW(b.x + c.y); SHOW((b = a).x); SHOW((a.x ? c : a).x); SHOW((a.y++, a).y);
    SHOW(flip(flip(point(3, 4))).y); SHOW(square(6).corners[1].y); SHOW(square(1).name[1]);
    a = flip(a);
    a = (struct point){a.y, a.x};
    a = *&a;
    SHOW(a.x); SHOW(a.y);

    struct shape s = square(2), t = s;
    s.name[0] = 'f';
    s.corners[0] = s.corners[1];
    SHOW_STRING(s.name); SHOW_STRING(t.name); SHOW(s.corners->x); SHOW((&t)->corners->x);

    for (int i = 0; i < 20; i++)
        shared.cells[i] = i;
    shared = reversed(&shared);
    SHOW(unaffected(shared)); SHOW_ARRAY(shared.cells);
}

static void unions(void)
{
    union word w = {0x01020304}, copy;
    SHOW_ARRAY(w.bytes); SHOW(w.half.high);
    w.real = -2;
    copy = w;
    SHOW(copy.whole); SHOW(copy.half.high);
    w.half.high = 0x3fc0;
    SHOW_REAL(w.real);
    SHOW(sizeof(union { char c[9]; int i; })); SHOW(sizeof(union { char c[3]; char d; }));
}

static void flexible(void)
{
    struct packet *p = malloc(sizeof *p + 4 * sizeof p->data[0]);
    p->length = 4;
    for (int i = 0; i < p->length; i++)
        p->data[i] = i / 2.0;
    SHOW(sizeof *p); SHOW(offsetof(struct packet, data)); SHOW_REAL(p->data[3]);
    free(p);
    struct text { int n; char c; char rest[]; };
    SHOW(sizeof(struct text)); SHOW(offsetof(struct text, rest));
}

int main(void)
{
    SHOW(sizeof(struct padded)); SHOW(offsetof(struct padded, b)); SHOW(offsetof(struct padded, d));
    SHOW(sizeof(struct shape)); SHOW(offsetof(struct shape, corners[1].y));
    SHOW(sizeof(struct { char a, b, c; })); SHOW(sizeof(struct { struct padded p; char c; }));
    values();
    unions();
    flexible();

    struct odd one;
    struct even two = {&one, 2};
    one.next = &two;
    SHOW(one.next->next->next->value);

    enum colour colours[] = {RED, GREEN, BLUE, BELOW, NEXT, SUM, LETTER}, c = GREEN;
    SHOW_ARRAY(colours); SHOW(++c == BLUE); SHOW(sizeof c); SHOW_TYPE(RED); SHOW(colours[3] < 0);
    return 0;
}
