/* Static pointers, which the linker finishes: a symbol plus an offset. */
#include <stddef.h>
#include <string.h>

#include "show.h"

struct record { char tag; int values[3]; struct { short a, b; } pair; };

int numbers[] = {0, 10, 20, 30, 40};
static int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
struct record records[2] = {{'a', {1, 2, 3}, {4, 5}}, {'b', {6, 7, 8}, {9, 10}}};
extern int below;

int *pointers[] = {
    numbers, &numbers[1], numbers + 2, 3 + numbers, &numbers[5] - 1, &*(numbers + 1) + 1,
    &1[numbers], *grid, grid[1], &grid[1][2], *(grid + 1) + 1, records[1].values,
    &records->values[2], &(records + 1)->values[1], (int *)((char *)numbers + sizeof(int)),
    1 ? &below : numbers, (int *)&numbers + sizeof(short), (int[]){7, 8} + 1, &(int){9},
};
int *end = numbers + 5, *null = 0, *folded_null = (void *)(1 - 1), **indirect = &pointers[2];
int (*row)[3] = &grid[1];
short *member = &records[1].pair.b;
const char *texts[] = {"whole", &"offset"[3], "sum" + 1, NULL};
const wchar_t *wide = L"wide" + 2;
void *itself = &itself;
size_t offset = offsetof(struct record, values[2]);

static int one(void) { return 1; }
static int two(void);
int (*const functions[])(void) = {one, &two, *one};
static int two(void) { return 2; }
static const struct {
    char tag; size_t (*call)(const char *); union { long n; int *p; } u;
} mixed[] = {
    {'x', strlen, {.p = &numbers[4]}}, {'y', NULL, {-1}},
};

struct node { int value; struct node *next; };
extern struct node second;
struct node first = {1, &second}, second = {2, &first};
static struct node ring[] = {{3, ring + 1}, {4, &ring[2]}, {5, ring}};
static struct node *list = &(struct node){6, &(struct node){7, NULL}};

int main(void)
{
    for (size_t i = 0; i < sizeof pointers / sizeof *pointers; i++)
        printf("*pointers[%zu] = %d\n", i, *pointers[i]);
    SHOW(end - numbers); SHOW(null == folded_null); SHOW(**indirect); SHOW((*row)[1]);
    SHOW(*member);
    for (const char **text = texts; *text; text++)
        SHOW_STRING(*text);
    SHOW(*wide); SHOW(itself == &itself); SHOW(offset);
    SHOW(functions[0]() + 10 * functions[1]() + 100 * functions[2]());
    SHOW(mixed[0].call("abc")); SHOW(*mixed[0].u.p); SHOW(mixed[1].u.n);
    SHOW(mixed[0].call == strlen);
    SHOW(first.next->next->value); SHOW(ring->next->next->next->value); SHOW(list->next->value);

    static int local[2] = {1, 2}, *inside = local + 1;
    static const char *name = __func__;
    SHOW(++*inside); SHOW(local[1]); SHOW_STRING(name); SHOW(++list->value);
    return 0;
}

int below = 99;
