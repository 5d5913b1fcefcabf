/* Sets the checks up before main, and reports the crashes that no check comes before. */

size_t __minic_stack_start;

_Noreturn void __minic_crashed(size_t address, int is_unmapped) {
    if (__minic_stack_start - address < 2 * STACK_BYTES) report_any_recursion();
    begin_error(current_call());
    if (address < __minic_unknown.start && is_unmapped) {
        print_null();
        fputs(" inside this call", stderr);
    } else {
        fputs("segmentation fault: an invalid address was used here, or later in this function",
              stderr);
    }
    end_error(current_call());
}

/* For a C library that looks at its arguments, where another would just crash. */
_Noreturn void __minic_bad_argument(void) {
    begin_error(current_call());
    fputs("a null pointer or another invalid argument was given to this call", stderr);
    end_error(current_call());
}

/* Each file's constructor calls this. `where` stands in for a site until main is entered. */
void __minic_start(Site where, size_t report_leaks) {
    if (__minic_shadow) return;
    __minic_shadow = reserve(sizeof *__minic_shadow);
    __minic_mark_chunks(0, granule_of(4080), (size_t)&__minic_null - (size_t)&__minic_unknown);
    __minic_calls = __minic_calls_top = reserve(sizeof(Site[MOST_CALLS]));
    __minic_calls_end = __minic_calls + MOST_CALLS;
    __minic_enter(where);
    __minic_stack_start = (size_t)&where;
    watch_for_crashes();
    if (report_leaks) atexit(__minic_report_leaks);
}
