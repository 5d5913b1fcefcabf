/* Sets the checks up before main, and catches the crashes that no check comes before. */

struct limit { size_t soft, hard; };
struct signal_stack { void *start; int flags; size_t size; };
struct fault { int signal, error, code; size_t address; };
struct action { void (*handler)(int, struct fault *); size_t mask[16]; int flags; void *restorer; };

int getrlimit(int resource, struct limit *limit);
int setrlimit(int resource, const struct limit *limit);
int sigaltstack(const struct signal_stack *stack, void *old);
int sigaction(int signal, const struct action *action, void *old), raise(int signal);

enum { RLIMIT_STACK = 3, SIGSEGV = 11, STACK_BYTES = 64 << 20 };
size_t __minic_stack_start;

static void crashed(int signal, struct fault *fault) {
    if (fault->code <= 0) raise(signal); /* it was sent, not caused; the handler is reset by now */
    if (__minic_stack_start - fault->address < 2 * STACK_BYTES) __minic_too_deep();
    begin_error(current_call());
    if (fault->address < __minic_unknown.start && fault->code == 1) {
        print_null();
        fputs(" inside this call", stderr);
    } else {
        fputs("segmentation fault: an invalid address was used here, or later in this function",
              stderr);
    }
    end_error(current_call());
}

/* Each file's constructor calls this. `where` stands in for a site until main is entered. */
void __minic_start(Site where, size_t report_leaks) {
    if (__minic_shadow) return;
    __minic_shadow = reserve(sizeof *__minic_shadow);
    __minic_mark_chunks(0, granule_of(4080), (size_t)&__minic_null - (size_t)&__minic_unknown);
    __minic_variables = __minic_variables_top = reserve(sizeof(struct object[MOST_VARIABLES]));
    __minic_calls = __minic_calls_top = reserve(sizeof(Site[MOST_CALLS]));
    __minic_calls_end = __minic_calls + MOST_CALLS;
    __minic_enter(where);

    /* Checked frames are larger, so recursion that works without checks needs more stack. */
    struct limit stack;
    getrlimit(RLIMIT_STACK, &stack);
    stack.soft = stack.hard < STACK_BYTES ? stack.hard : STACK_BYTES;
    setrlimit(RLIMIT_STACK, &stack);
    __minic_stack_start = (size_t)&stack;

    enum { HANDLER_BYTES = 1 << 18, SIGINFO_ONSTACK_NODEFER_RESETHAND = 0xC8000004 };
    sigaltstack(&(struct signal_stack){reserve(HANDLER_BYTES), 0, HANDLER_BYTES}, NULL);
    struct action on_crash = {crashed, {0}, SIGINFO_ONSTACK_NODEFER_RESETHAND, NULL};
    sigaction(SIGSEGV, &on_crash, NULL);
    if (report_leaks) atexit(__minic_report_leaks);
}
