/* _Alignas on members, on static objects and on the stack. */
#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>

#include "show.h"

struct spaced { char a; alignas(16) char b; alignas(double) short c; alignas(0) int d; };

static char before = 1;
static alignas(64) char buffer[3] = {1};

/* Read through a volatile, so that the compiler cannot assume the answer. */
static int misalignment(void *volatile address, int boundary)
{
    return (uintptr_t)address % boundary;
}

int main(void)
{
    char pad = before;
    _Alignas(128) int local = pad;
    struct spaced pair[2];
    SHOW(offsetof(struct spaced, b)); SHOW(offsetof(struct spaced, c));
    SHOW(offsetof(struct spaced, d));
    SHOW(sizeof(struct spaced)); SHOW(alignof(struct spaced)); SHOW(sizeof buffer);
    SHOW(misalignment(buffer, 64)); SHOW(misalignment(&local, 128));
    SHOW(misalignment(pair + 1, 16));
    return 0;
}
