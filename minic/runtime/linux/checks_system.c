/* What --checked needs of Linux. checks/checks.c includes this. */

#define NULL_DEVICE "/dev/null"

void *mmap(void *address, size_t size, int protection, int flags, int fd, long offset);
int munmap(void *address, size_t size);

static void *map_pages(size_t size) {
    enum { READ_WRITE = 3, PRIVATE_ANONYMOUS_NORESERVE = 0x4022 };
    void *memory = mmap(NULL, size, READ_WRITE, PRIVATE_ANONYMOUS_NORESERVE, -1, 0);
    return memory == (void *)-1 ? NULL : memory;
}

#define unmap_pages munmap

/* glibc keeps its allocator under a second set of names, so a program may replace the first. */
#define HEAP_CAN_BE_REPLACED
enum { HEAP_GAP = 7 };
void *__libc_malloc(size_t size), *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size), *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);
#define heap_malloc __libc_malloc
#define heap_calloc __libc_calloc
#define heap_realloc __libc_realloc
#define heap_aligned __libc_memalign
#define heap_free __libc_free

struct limit { size_t soft, hard; };
struct signal_stack { void *start; int flags; size_t size; };
struct fault { int signal, error, code; size_t address; };
struct action { void (*handler)(int, struct fault *); size_t mask[16]; int flags; void *restorer; };

int getrlimit(int resource, struct limit *limit);
int setrlimit(int resource, const struct limit *limit);
int sigaltstack(const struct signal_stack *stack, void *old);
int sigaction(int signal, const struct action *action, void *old), raise(int signal);

static void crashed(int signal, struct fault *fault) {
    enum { SEGV_MAPERR = 1 };
    if (fault->code <= 0) raise(signal); /* it was sent, not caused; the handler is reset by now */
    __minic_crashed(fault->address, fault->code == SEGV_MAPERR);
}

static void watch_for_crashes(void) {
    enum { RLIMIT_STACK = 3, SIGSEGV = 11 };
    struct limit stack;
    getrlimit(RLIMIT_STACK, &stack);
    stack.soft = stack.hard < STACK_BYTES ? stack.hard : STACK_BYTES;
    setrlimit(RLIMIT_STACK, &stack);

    enum { HANDLER_BYTES = 1 << 18, SIGINFO_ONSTACK_NODEFER_RESETHAND = 0xC8000004 };
    sigaltstack(&(struct signal_stack){map_pages(HANDLER_BYTES), 0, HANDLER_BYTES}, NULL);
    struct action on_crash = {crashed, {0}, SIGINFO_ONSTACK_NODEFER_RESETHAND, NULL};
    sigaction(SIGSEGV, &on_crash, NULL);
}
