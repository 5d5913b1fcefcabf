/* Prints a failed check: the line, the reason, and the calls that led there. */

_Noreturn void _exit(int status);

static const char *field(Site site, enum field wanted) {
    for (int i = 0; i < (int)wanted; i++) site += strlen(site) + 1;
    return site;
}

static const char *plural(size_t number) { return number == 1 ? "" : "s"; }

/* The call that the running function is making. */
static Site current_call(void) { return __minic_calls_top[-1]; }

static void begin_message(Site site, const char *severity) {
    fflush(NULL);
    fprintf(stderr, "%s:%s:%s: %s: ", site, field(site, LINE), field(site, COLUMN), severity);
}

static void begin_error(Site site) { begin_message(site, "runtime error"); }

static void print_line_of(const char *what, Site site) {
    fprintf(stderr, "%s at %s:%s", what, site, field(site, LINE));
}

static void print_object(const struct object *object) {
    if (object->tally) print_line_of("the block allocated", object->tally->site);
    else fputs(object->note, stderr);
}

/* Equal calls in a row share a line, and the middle of a long chain is left out. */
static void print_calls(const char *function, Site *top) {
    enum { NEWEST = 6, OLDEST = 3 };
    Site *oldest = __minic_calls + 1; /* the first entry is where the program starts */
    if (top == oldest) fprintf(stderr, "  in %s()\n", function);
    for (int lines = 0; top > oldest; lines++) {
        if (lines == NEWEST && top - oldest > OLDEST + 1) {
            fprintf(stderr, "  ... %lld more calls ...\n", top - oldest - OLDEST);
            top = oldest + OLDEST;
            function = field(*top, FUNCTION);
        }
        Site call = *--top;
        long long times = 1;
        for (; top > oldest && top[-1] == call; top--) times++;
        fprintf(stderr, "  in %s(), called from ", function);
        function = field(call, FUNCTION);
        fprintf(stderr, "%s() at %s:%s", function, call, field(call, LINE));
        fprintf(stderr, times > 1 ? " (%lld times)\n" : "\n", times);
    }
}

_Noreturn static void end_error(Site site) {
    Site *top = __minic_calls_top;
    const char *function = field(site, FUNCTION);
    /* A function that calls nothing has no frame of its own. */
    if (top > __minic_calls + 1 && strcmp(field(top[-1], FUNCTION), function) == 0) top--;
    fprintf(stderr, "\n%s\n", field(site, EXCERPT));
    print_calls(function, top);
    fflush(stderr);
    _exit(101);
}

/* The site's message is a format for the two values. */
_Noreturn void __minic_fail(Site site, long long a, long long b) {
    begin_error(site);
    fprintf(stderr, field(site, MESSAGE), a, b);
    end_error(site);
}

/* A result that is missing was not read in this function, but at the end of the one it called. */
_Noreturn void __minic_never_set(Site read) {
    if (read == __minic_lacked.brace) {
        __minic_calls_top[-1] = __minic_lacked.call;
        *__minic_calls_top++ = read;
    }
    __minic_fail(read, 0, 0);
}

static void print_null(void) {
    fputs("null pointer dereference", stderr);
    if (!__minic_failed_allocation) return;
    fprintf(stderr, "; the heap ran out of memory when %zu bytes were", __minic_failed_size);
    print_line_of(" requested", __minic_failed_allocation);
}

/* Says why, if no access to the object can be right. */
static int print_unusable(const struct object *object, int writing) {
    if (object == &__minic_null || object == &__minic_unknown) {
        print_null();
    } else if (object->ending) {
        fprintf(stderr, "dangling pointer: %s was a local variable, and its %s", object->note,
                object->ending == BLOCK_ENDED ? "block has ended" : "function has returned");
    } else if (object->tally && object->note) {
        fputs("use after free: ", stderr);
        print_object(object);
        print_line_of(" was freed", object->note);
    } else if (writing && object->writable < object->readable) {
        fprintf(stderr, "this writes to %s, which is read-only", object->note);
    } else {
        return 0;
    }
    return 1;
}

_Noreturn void __minic_bad_access(Site site, struct object *object, size_t address, size_t unit) {
    size_t offset = address - object->start, elements = object->size / unit;
    begin_error(site);
    if (object == &__minic_unknown && address >= object->start) {
        fprintf(stderr, "this uses the invalid address %#zx", address);
    } else if (!print_unusable(object, offset < object->size)) {
        fprintf(stderr, "index %lld is outside ", element_number(offset, unit));
        print_object(object);
        if (object->size % unit == 0)
            fprintf(stderr, ", which has %zu element%s", elements, plural(elements));
        else
            fprintf(stderr, ", whose %u byte%s can hold %zu element%s of %zu bytes", object->size,
                    plural(object->size), elements, plural(elements), unit);
    }
    end_error(site);
}

/* Blames the newest call that is in progress more than once, if there is one. */
static void report_any_recursion(void) {
    Site *top = __minic_calls_top;
    long long depth = top - __minic_calls - 1;
    for (Site *call = top - 1; call > __minic_calls && top - call < 100; call--) {
        for (Site *older = call - 1; older > __minic_calls && call - older < 100; older--) {
            if (*older != *call) continue;
            __minic_calls_top = call + 1;
            begin_error(*call);
            fprintf(stderr, "stack overflow: the recursion is %lld calls deep; does it reach its "
                            "base case?", depth);
            end_error(*call);
        }
    }
}

_Noreturn void __minic_too_deep(void) {
    report_any_recursion();
    begin_error(current_call());
    fputs("stack overflow: the calls in progress need more room than the stack has", stderr);
    end_error(current_call());
}

_Noreturn void __minic_too_large(Site variable, size_t size) {
    begin_error(variable);
    fprintf(stderr, "stack overflow: the local arrays are too large for a stack of 8 MB, and %s "
                    "takes %zu bytes; make it static, or use malloc",
            field(variable, MESSAGE), size);
    end_error(variable);
}

_Noreturn void __minic_bad_free(const struct object *object, size_t address) {
    begin_error(current_call());
    if (object == &__minic_null) {
        fprintf(stderr, "invalid free: the address %#zx did not come from malloc", address);
    } else if (!object->tally) {
        fprintf(stderr, "invalid free: this points to %s, which did not come from malloc",
                object->note);
    } else if (object->note) {
        fputs("double free: ", stderr);
        print_object(object);
        print_line_of(" was already freed", object->note);
    } else {
        fprintf(stderr, "invalid free: this points %lld bytes from the start of ",
                (long long)(address - object->start));
        print_object(object);
    }
    end_error(current_call());
}

static void begin_library_error(const char *function) {
    begin_error(current_call());
    fprintf(stderr, "%s: ", function);
}

_Noreturn void __minic_unset_byte(const char *function, const struct object *object, size_t at) {
    begin_library_error(function);
    print_object(object);
    fprintf(stderr, " is uninitialized: its byte %zu is read here, but was never set", at);
    end_error(current_call());
}

_Noreturn void __minic_bad_stream(const char *function, const struct object *object) {
    begin_library_error(function);
    if (!print_unusable(object, READING)) {
        fputs("this needs a FILE from fopen, but is given ", stderr);
        print_object(object);
    }
    end_error(current_call());
}

_Noreturn void __minic_closed_stream(const char *function, const char *title, Site closed) {
    begin_library_error(function);
    fprintf(stderr, "use after fclose: %s", title);
    print_line_of(" was closed", closed);
    end_error(current_call());
}

/* `bytes` is 0 for a string that has no end. */
_Noreturn void __minic_overrun(const char *function, const struct object *object, size_t room,
                               size_t bytes, int writing) {
    begin_library_error(function);
    if (!print_unusable(object, writing)) {
        if (bytes)
            fprintf(stderr, "%s %zu byte%s", writing ? "writing" : "reading", bytes, plural(bytes));
        else
            fputs("the string has no terminating '\\0', so reading it", stderr);
        fputs(" overruns the bounds of ", stderr);
        print_object(object);
        fprintf(stderr, ", where there is room for only %zu", room);
        if (writing) fputs(" (a buffer overflow)", stderr);
    }
    end_error(current_call());
}
