/* What --checked needs of Windows. checks/checks.c includes this. */

#define NULL_DEVICE "NUL"

void *VirtualAlloc(void *address, size_t size, unsigned long kind, unsigned long protection);
int VirtualFree(void *address, size_t size, unsigned long kind);

enum { COMMIT_RESERVE = 0x3000, RELEASE = 0x8000, READ_WRITE = 4 };

static void *map_pages(size_t size) { return VirtualAlloc(NULL, size, COMMIT_RESERVE, READ_WRITE); }
static void unmap_pages(void *memory, size_t size) { VirtualFree(memory, 0, RELEASE); }

enum { HEAP_GAP = 0 }; /* in the newer of Windows's two heaps, blocks have no headers */
#define heap_malloc malloc
#define heap_calloc calloc
#define heap_realloc realloc
#define heap_free free
#define heap_aligned(alignment, size) NULL /* Windows has no aligned_alloc to check */

struct exception { unsigned long code, flags; void *cause, *place; size_t count, details[2]; };

void *AddVectoredExceptionHandler(unsigned long is_first, long handler(struct exception **));
int SetThreadStackGuarantee(unsigned long *bytes);
void _set_invalid_parameter_handler(void handler(void));

void *ConvertThreadToFiber(void *data);
void *CreateFiber(size_t stack_bytes, void start(void), void *data);
void SwitchToFiber(void *fiber);

/* Wine leaves a handler one page of an overflowed stack, so the report gets a stack of its own. */
static void *too_deep;

static long crashed(struct exception **exception) {
    enum { ACCESS_VIOLATION = 0xC0000005, STACK_OVERFLOW = 0xC00000FD, LOOK_FURTHER = 0 };
    if ((*exception)->code == STACK_OVERFLOW) SwitchToFiber(too_deep);
    if ((*exception)->code == ACCESS_VIOLATION) __minic_crashed((*exception)->details[1], 1);
    return LOOK_FURTHER;
}

/* The stack cannot grow once it is made, so whoever starts the program gives it STACK_BYTES. */
static void watch_for_crashes(void) {
    unsigned long handler_bytes = 1 << 16;
    SetThreadStackGuarantee(&handler_bytes);
    ConvertThreadToFiber(NULL);
    too_deep = CreateFiber(handler_bytes, __minic_too_deep, NULL);
    AddVectoredExceptionHandler(1, crashed);
    _set_invalid_parameter_handler(__minic_bad_argument);
}
