/* Brace elision, designators and overriding, both statically and on the stack. */
#include <stddef.h>
#include <string.h>

#include "show.h"

struct point { int x, y; };
struct line { struct point from, to; int width; };
struct nested { int a[2]; struct point p[2]; int z; };
struct named { char name[4]; int n; };
union number { struct point p; int a[3]; int n; };
struct holder { int first; union number u; int last; };
struct anonymous { int a; struct { int b, c; }; union { int d; char e; }; int f; };
enum { SECOND = 1 };

static void dump(const char *text, const void *object, size_t size)
{
    printf("%s ->", text);
    for (size_t at = 0; at < size; at += sizeof(int)) {
        int n;
        memcpy(&n, (const char *)object + at, sizeof n);
        printf(" %x", n);
    }
    putchar('\n');
}

/* The types have no padding, so every byte has a value. */
#define BOTH(type, suffix, ...)                                  \
    do {                                                         \
        static type fixed suffix = __VA_ARGS__;                  \
        type automatic suffix = __VA_ARGS__;                     \
        dump(#type #suffix " " #__VA_ARGS__, &fixed, sizeof fixed); \
        dump("  on the stack", &automatic, sizeof automatic);    \
    } while (0)

static void soil_the_stack(void)
{
    volatile char soil[4096];
    for (size_t i = 0; i < sizeof soil; i++)
        soil[i] = 0x55;
}

static void elision(void)
{
    BOTH(int, , {7});
    BOTH(int, [4], {1, {2},});
    BOTH(int, [][3], {1, 2, 3, 4});
    BOTH(int, [3][2], {{1}, 2, 3, {4}});
    BOTH(int, [2][2][2], {1, 2, {3}, {{4}, 5}});
    BOTH(struct line, , {1, 2, 3});
    BOTH(struct line, [], {{1}, 2, 3, {4}, 5, 6});
    BOTH(struct nested, , {1, 2, {3, 4, 5}, 6});
    BOTH(struct nested, , {0});
    BOTH(struct anonymous, , {1, 2, 3, 4, 5});
}

static void designators(void)
{
    BOTH(int, [], {[4] = 1, 2, [SECOND] = 3, 4});
    BOTH(int, [][2], {[1][1] = 1, 2, 3, [0] = 4, 5});
    BOTH(struct line, , {.width = 1, .from.y = 2, 3, 4});
    BOTH(struct line, , {.to = 1, 2, 3});
    BOTH(struct nested, , {.p[0].y = 1, 2, 3, 4, .a[1] = 5, 6});
    BOTH(struct nested, , {.p = {[1] = {.y = 1}}, 2});
    BOTH(struct point, [], {[2].x = 1, 2, 3, [0].y = 4, {5}});
    BOTH(struct holder, , {.u.a[1] = 1, 2, 3});
    BOTH(struct holder, , {1, {.a = {2}}, 3});
    BOTH(struct anonymous, , {.c = 1, 2, 3, .b = 4});
}

static void overriding(void)
{
    BOTH(int, [3], {1, 2, 3, [0] = 4, 5});
    BOTH(struct line, , {{1, 2}, {3, 4}, .from.y = 5});
    BOTH(struct line, , {.from.x = 1, .from.y = 2, .from = {3}}); /* braces start afresh */
    BOTH(int, [2][2], {{1, 2}, {3, 4}, [1] = {[1] = 5}, [0][0] = 6});
    BOTH(union number, , {.p = {1, 2}, .a[2] = 3}); /* so does another member of a union */
    BOTH(struct named, , {"abc", 1, .name[1] = 'X'});
}

static void strings(void)
{
    BOTH(char, [], "abc");
    BOTH(char, [4], "abcd"); /* no room for the terminator, and no need */
    BOTH(unsigned char, [8], {"a\xff"});
    BOTH(char, [][4], {"a", {"bc"}, {'d'}, [4] = "e"});
    BOTH(struct named, [], {"ab", 1, {"c", 2}, 'd', 'e', 'f', 'g', 3});
    BOTH(wchar_t, [4], L"ab");
}

static void at_run_time(int n)
{
    struct point p = {n, n + 1};
    struct line whole = {p, p.y, p.x, n * 2}; /* a struct value takes a whole member */
    struct line lines[] = {whole, p, p, [2].to = p};
    dump("lines", lines, sizeof lines);
    struct { double d; char c; _Bool b; const char *s; } converted = {n, 65.9, n};
    SHOW_REAL(converted.d); SHOW(converted.c); SHOW(converted.b); SHOW(converted.s == NULL);
    union number first = {n, 2};
    SHOW(first.p.y);
    for (int i = 0; i < 2; i++) {
        int again[300] = {[150] = i}; /* zeroed each time round */
        SHOW(again[299] + again[150]);
        again[299] = 50;
    }
    struct ring { struct ring *next; } ring = {&ring};
    SHOW(ring.next->next == &ring);
}

static int sparse[1000000] = {[3] = 1, [999999] = 2};

int main(void)
{
    void (*volatile parts[])(void) = {elision, designators, overriding, strings};
    for (int i = 0; i < 4; i++) {
        soil_the_stack();
        parts[i]();
    }
    at_run_time(3);
    SHOW(sparse[3] + sparse[500000] + sparse[999999]);
    return 0;
}
