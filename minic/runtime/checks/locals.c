/* The local variables that pointers reach. They are kept off the stack, where the next call would
 * take their place at once, so that a dangling pointer still finds the variable that has ended. */

enum { USUAL_STACK = 8 << 20, LARGE_LOCAL = USUAL_STACK / 64 };
enum { RESTING = 16 }; /* the free places that a small variable has before it reuses one */

/* The places that one declaration has had, and that are free again. Each has a `struct local`. */
struct pool { struct local *oldest, *newest; size_t count; };

/* Whole cache lines, which are never given back. */
static char *carve(size_t size) {
    enum { LEAST = 1 << 20 };
    size = (size + 63) / 64 * 64;
    if (size > __minic_arena.room) {
        __minic_arena.room = size < LEAST ? LEAST : size;
        __minic_arena.next = reserve(__minic_arena.room);
    }
    __minic_arena.room -= size;
    return (__minic_arena.next += size) - size;
}

static struct local *new_place(Site site, struct pool *pool, size_t capacity, size_t alignment) {
    enum { MARGIN = 32 };
    struct local *local = (struct local *)carve(sizeof *local + alignment + capacity + 2 * MARGIN);
    size_t start = ((size_t)(local + 1) + MARGIN + alignment - 1) / alignment * alignment;
    local->object = (struct object){start, .note = field(site, MESSAGE), .size = capacity};
    local->pool = pool;
    local->capacity = capacity;
    mark(&local->object, &local->object);
    return local;
}

/* The site's message is the variable's name. A place rests for some calls before its reuse. */
void *__minic_local(Site site, struct pool *pool, size_t size, size_t alignment) {
    size_t below = __minic_locals ? __minic_locals->stack_bytes : 0;
    if (size > USUAL_STACK - below && size >= LARGE_LOCAL) __minic_too_large(site, size);
    if (size > USUAL_STACK - below) __minic_too_deep();
    struct local *local = pool->count > (size < LARGE_LOCAL ? RESTING : 1) ? pool->oldest : NULL;
    if (local) pool->oldest = local->next, pool->count--;
    if (!local || local->capacity < size) /* a variable-length array may grow and grow */
        local = new_place(site, pool, local ? 2 * size : size, alignment);
    local->next = __minic_locals;
    local->stack_bytes = below + size;
    local->object.size = size;
    revive(&local->object);
    __minic_locals = local;
    return (void *)local->object.start;
}

/* Ends the variables that were made since __minic_tracked gave `mark`. */
void __minic_untrack(struct local *mark, size_t ending) {
    for (struct local *local; (local = __minic_locals) && local != mark;) {
        __minic_locals = local->next;
        retire(&local->object, ending);
        if (local->pool->count++) local->pool->newest->next = local;
        else local->pool->oldest = local;
        local->pool->newest = local;
    }
}

/* A variable that lives for the whole run. */
void __minic_track(const char *name, void *start, size_t size, size_t writable, size_t is_set) {
    struct object *variable = (struct object *)carve(sizeof *variable);
    *variable = (struct object){(size_t)start, size, writable, NULL, name, size};
    variable->genuine = is_set ? WORDS : NONE;
    mark(variable, variable);
}
