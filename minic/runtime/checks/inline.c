/* The checks that run all the time. They are inlined into the program. */

/* A granule starts HEAP_GAP bytes before a multiple of 16. The C library keeps at least that many
 * between heap blocks, so no granule holds both our block and the end of someone else's. */
static size_t granule_of(size_t address) { return (address + HEAP_GAP) >> 4; }

static size_t *chunk_of(size_t granule) {
    size_t distance = __minic_shadow->chunks[granule >> CHUNK_BITS & (CHUNKS - 1)];
    return (size_t *)((size_t)__minic_shadow->empty_chunk + distance);
}

struct object *__minic_object_of(const void *pointer) {
    size_t granule = granule_of((size_t)pointer);
    return (struct object *)((size_t)&__minic_unknown + chunk_of(granule)[granule & (CHUNK - 1)]);
}

static int is_outside(size_t offset, size_t bytes, size_t size) {
    return offset >= (size > bytes - 1 ? size - (bytes - 1) : 0);
}

/* `unit` is the size of the elements that a report should count in. */
void __minic_check_read(Site site, struct object *object, char *at, size_t bytes, size_t unit) {
    if (is_outside((size_t)at - object->start, bytes, object->readable))
        __minic_bad_access(site, object, (size_t)at, unit);
}

void __minic_check_write(Site site, struct object *object, char *at, size_t bytes, size_t unit) {
    if (is_outside((size_t)at - object->start, bytes, object->writable))
        __minic_bad_access(site, object, (size_t)at, unit);
}

static long long element_number(long long offset, long long unit) {
    return (offset < 0 ? offset - unit + 1 : offset) / unit;
}

/* For an access to a variable that the compiler knows. */
void __minic_check_inside(Site site, char *start, size_t size, char *at, size_t bytes,
                          size_t unit) {
    size_t offset = (size_t)at - (size_t)start;
    if (is_outside(offset, bytes, size)) __minic_fail(site, element_number(offset, unit), 0);
}

Site *__minic_enter(Site function) {
    Site *frame = __minic_calls_top;
    if (frame == __minic_calls_end) __minic_too_deep();
    *frame = function;
    __minic_calls_top = frame + 1;
    return frame;
}

void __minic_calling(Site call, Site *frame) { *frame = call; }
void __minic_resume(Site *frame) { __minic_calls_top = frame + 1; }
void __minic_leave(Site *frame) { __minic_calls_top = frame; }

/* ---- Lifetimes. locals.c has the rest. */

struct local *__minic_tracked(void) { return __minic_locals; }
void __minic_retrack(struct local *mark) { __minic_locals = mark; }

static void revive(struct object *local) {
    local->readable = local->writable = local->size;
    local->genuine = NONE;
    local->ending = LIVING;
}

static void retire(struct object *local, enum ending ending) {
    local->readable = local->writable = 0;
    local->ending = ending;
}

void __minic_lifetime_start(void *variable) { revive(__minic_object_of(variable)); }
void __minic_lifetime_end(void *variable) { retire(__minic_object_of(variable), BLOCK_ENDED); }

/* ---- Unset values, by the pattern of unset.c. `bits` are those of a value of `size` bytes. */

size_t __minic_expect(size_t value, size_t usual); /* LLVM's hint, under another name */
#define RARELY(condition) __minic_expect(condition, 0ULL)
#define EACH_BYTE(byte) (SIZE_MOST / 255 * (byte) >> (64 - 8 * size))

void __minic_declare(void *start, size_t size) {
    if (size <= ALWAYS_FILLED) memset(start, PATTERN, size);
    else __minic_fill(start, size);
}

struct object *__minic_untracked(void) { return &__minic_unreached; }
void __minic_trust(struct object *object) { object->genuine = WORDS; }

/* Gives `read` back if the value that was read there is unset. */
Site __minic_unset(Site read, size_t bits, size_t size, struct object *object) {
    if (RARELY(bits == EACH_BYTE(PATTERN)) && object->genuine < (size < 4 ? BYTES : WORDS))
        return read;
    return NULL;
}

void __minic_use(Site read) {
    if (read) __minic_never_set(read);
}

/* Only a member `is_searched` for bytes of the pattern. Any other word is taken to have some. */
void __minic_stored(size_t bits, size_t size, struct object *object, Site unset,
                    size_t is_searched) {
    size_t differing = bits ^ EACH_BYTE(PATTERN);
    if (RARELY(!(unsigned)differing) || (size == 8 && RARELY(!(differing >> 32)))) {
        if (!unset) object->genuine = WORDS;
    } else if (size > 1 && RARELY(!object->genuine)) {
        /* Taking 1 from each byte turns on the top bit of one that is 0. */
        size_t matches = (differing - EACH_BYTE(1)) & ~differing & EACH_BYTE(0x80);
        if (matches || (size >= 4 && !is_searched)) object->genuine = BYTES;
    }
}

/* `bytes` is NULL if they cannot be looked at. */
void __minic_copied(struct object *to, struct object *from, const void *bytes, size_t size) {
    if (RARELY(from->genuine > to->genuine) && (!bytes || memchr(bytes, PATTERN, size)))
        to->genuine = from->genuine;
}

void __minic_returning(Site brace) { __minic_lacking = brace; }

Site __minic_result(Site call) {
    if (RARELY(__minic_lacking != NULL))
        __minic_lacked.brace = __minic_lacking, __minic_lacked.call = call;
    return __minic_lacking;
}
