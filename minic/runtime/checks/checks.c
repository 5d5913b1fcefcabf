/* The support code of --checked. minic compiles it along with the program.
 *
 * Every object file that has checks holds a copy, and the linker keeps one. So no variable here
 * may be static: all the copies must share it.
 */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SIZE_MOST ((size_t)-1)

/* A place in the source, as strings one after another. codegen/checks.py writes it. */
typedef const char *Site;
enum field { FILE_NAME, LINE, COLUMN, FUNCTION, EXCERPT, MESSAGE };

/* The blocks that one call of malloc has allocated and that are not freed yet. */
struct tally { Site site; size_t blocks, bytes; };

/* How much of the pattern of unset memory an object may hold in earnest. See unset.c. */
enum { PATTERN = 0xF7, ALWAYS_FILLED = 1024 };
enum genuine { NONE, BYTES, WORDS };

enum access { READING, WRITING };
enum ending { LIVING, BLOCK_ENDED, FUNCTION_ENDED }; /* ir/checks/frames.py has these too */

/* A variable, a string literal or a heap block. */
struct object {
    size_t start;
    size_t readable, writable; /* in bytes; both are 0 once its life is over */
    struct tally *tally;       /* only a heap block has one */
    const char *note;          /* a variable's name, or the Site where a block was freed */
    unsigned size;
    unsigned short genuine, ending;
};

/* A local variable's place. `next` is the living one before it, or the next in its pool. */
struct local {
    struct object object;
    struct local *next;
    struct pool *pool;
    size_t capacity, stack_bytes;
};

/* The shadow maps each 16 bytes of memory to the object there, through two levels of table.
 * Entries hold distances, so that untouched zero pages mean "unknown" without a test. */
enum { CHUNK_BITS = 20, CHUNK = 1 << CHUNK_BITS, CHUNKS = 1 << 23 };
struct shadow { size_t chunks[CHUNKS], empty_chunk[CHUNK]; };

/* Checked frames are larger, so recursion that works without checks needs more stack. */
enum { STACK_BYTES = 64 << 20 };
enum { MOST_CALLS = 1 << 20 };

struct shadow *__minic_shadow;
/* This one lets all but null through. */
struct object __minic_unknown = {4096, SIZE_MOST / 2, SIZE_MOST / 2, .genuine = WORDS};
struct object __minic_null;
struct object __minic_unreached = {.genuine = BYTES}; /* all the locals that no pointer reaches */
Site *__minic_calls, *__minic_calls_top, *__minic_calls_end; /* each frame's call in progress */
struct local *__minic_locals;                                /* the newest that is living */
struct { char *next; size_t room; } __minic_arena;
Site __minic_lacking; /* the closing brace, if the latest function to return had no result */
struct { Site brace, call; } __minic_lacked;
Site __minic_failed_allocation;
size_t __minic_failed_size;

/* These are used before the file that defines them. */
_Noreturn void __minic_bad_access(Site site, struct object *object, size_t address, size_t unit);
_Noreturn void __minic_fail(Site site, long long a, long long b);
_Noreturn void __minic_never_set(Site read);
_Noreturn void __minic_too_deep(void);
_Noreturn void __minic_bad_argument(void);
_Noreturn void __minic_crashed(size_t address, int is_unmapped);
void __minic_fill(void *start, size_t size);

/* Each system has its own: fresh pages, the library's heap, and a handler for crashes. */
#include <checks_system.c>

#include "inline.c"
#include "report.c"
#include "objects.c"
#include "locals.c"
#include "unset.c"
#include "heap.c"
#include "strings.c"
#include "input.c"
#include "files.c"
#include "start.c"
