/* What --checked needs of macOS. checks/checks.c includes this. */

#define NULL_DEVICE "/dev/null"

void *mmap(void *address, size_t size, int protection, int flags, int fd, long long offset);
int munmap(void *address, size_t size);

enum { READ_WRITE = 3, PRIVATE_ANONYMOUS = 0x1002 };

static void *map_pages(size_t size) {
    void *memory = mmap(NULL, size, READ_WRITE, PRIVATE_ANONYMOUS, -1, 0);
    return memory == (void *)-1 ? NULL : memory;
}

#define unmap_pages munmap

enum { HEAP_GAP = 0 }; /* blocks have no headers */
#define heap_malloc malloc
#define heap_calloc calloc
#define heap_realloc realloc
#define heap_free free

int posix_memalign(void **block, size_t alignment, size_t size);

/* The library's aligned_alloc refuses a size that is no multiple of the alignment. */
static void *heap_aligned(size_t alignment, size_t size) {
    void *block;
    return posix_memalign(&block, alignment < 16 ? 16 : alignment, size) ? NULL : block;
}

struct signal_stack { void *start; size_t size; int flags; };
struct fault { int signal, error, code, sender, user, status; size_t address; };
struct action { void (*handler)(int, struct fault *); unsigned mask; int flags; };

int sigaltstack(const struct signal_stack *stack, void *old);
int sigaction(int signal, const struct action *action, void *old);

/* The lowest pages are mapped with no rights, so the fault's code does not tell null apart. */
static void crashed(int signal, struct fault *fault) { __minic_crashed(fault->address, 1); }

enum { BUS_ERROR = 10, SEGMENTATION_FAULT = 11, SIGINFO_ONSTACK_NODEFER_RESETHAND = 0x55 };

/* The stack cannot grow once it is made, so whoever starts the program gives it STACK_BYTES. */
static void watch_for_crashes(void) {
    enum { HANDLER_BYTES = 1 << 18 };
    sigaltstack(&(struct signal_stack){map_pages(HANDLER_BYTES), HANDLER_BYTES, 0}, NULL);
    struct action on_crash = {crashed, 0, SIGINFO_ONSTACK_NODEFER_RESETHAND};
    sigaction(SEGMENTATION_FAULT, &on_crash, NULL);
    sigaction(BUS_ERROR, &on_crash, NULL);
}
