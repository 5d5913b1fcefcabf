/* From argc to exit: assert, errno, the standard streams, and handlers that run in reverse. */
#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "show.h"

static int evaluated;

static void last(void) { printf("last, and flushed without a newline"); }
static void late(void) { puts("registered while exiting"); }
static void repeated(void) { printf("repeated %d\n", ++evaluated); }
static void first(void) { puts("first"); atexit(late); }

static void with_assertions(void) { assert(++evaluated), assert(0.5); assert("text"); }
#define NDEBUG
#include <assert.h>
static void without_assertions(void) { assert(++evaluated == 0); }

static void leave(int depth)
{
    if (depth == 0)
        exit(EXIT_SUCCESS);
    if (depth > 0)
        leave(depth - 1);
}

int main(int argc, char *argv[])
{
    SHOW(errno); SHOW(argc); SHOW(argv[argc] == NULL); SHOW(strlen(argv[0]) > 0);
    argv[0][0] = '!'; /* the strings may be changed */
    with_assertions();
    without_assertions();
    SHOW(evaluated);

    SHOW(fopen("/no/such/file", "r") == NULL && errno == ENOENT);
    SHOW_STRING(strerror(ENOENT));
    errno = 0;
    SHOW(strtol("99999999999999999999", NULL, 10) > 0 && errno == ERANGE);
    SHOW(getenv("MINIC_NO_SUCH_VARIABLE") == NULL);
    SHOW(fileno(stdin)); SHOW(fileno(stdout)); SHOW(fileno(stderr));
    fputs("through stdout\n", stdout);

    atexit(last);
    atexit(repeated);
    atexit(repeated);
    int (*indirectly)(void (*)(void)) = atexit;
    indirectly(first);
    leave(3);
    return 1;
}
