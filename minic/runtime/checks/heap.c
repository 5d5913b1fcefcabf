/* malloc and its kin. A block comes from the C library, with its `struct object` at its end, so
 * that code without checks can still free it. */

/* Past this limit malloc gives NULL, so that a leaking loop ends before the machine's memory. */
#define HEAP_LIMIT (4ULL << 30)
#define OVERHEAD 128

enum { TALLIES = 1 << 13, HELD_BLOCKS = 1 << 15, HELD_BYTES = 32 << 20 };

struct {
    size_t bytes;
    struct tally tallies[TALLIES]; /* a hash table by site */
    /* Freed blocks are held back for a while, so that a late use of one is noticed. */
    struct object *held[HELD_BLOCKS];
    size_t oldest, newest, held_bytes;
} __minic_heap;

static struct tally *tally_of(Site site) {
    size_t slot = (size_t)site / 16;
    struct tally *tally;
    for (int tries = 0; tries < TALLIES; tries++) {
        tally = &__minic_heap.tallies[slot++ % TALLIES];
        if (!tally->site) tally->site = site;
        if (tally->site == site) break;
    }
    return tally;
}

static size_t record_offset(size_t size) { return (size + 7) / 8 * 8; }

static void *allocate(size_t size, size_t alignment, int zeroed) {
    size_t total = record_offset(size) + sizeof(struct object);
    char *start = NULL;
    if (size < HEAP_LIMIT && __minic_heap.bytes + size < HEAP_LIMIT)
        start = alignment ? heap_aligned(alignment, total)
                : zeroed  ? heap_calloc(1, total)
                          : heap_malloc(total);
    if (!start) {
        __minic_failed_allocation = current_call();
        __minic_failed_size = size;
        errno = ENOMEM;
        return NULL;
    }
    struct object *block = (struct object *)(start + record_offset(size));
    *block = (struct object){(size_t)start, size, size, tally_of(current_call()), NULL, size};
    block->tally->blocks++;
    block->tally->bytes += size;
    __minic_heap.bytes += size + OVERHEAD;
    mark(block, block);
    return start;
}

static void discount(const struct object *block) {
    block->tally->blocks--;
    block->tally->bytes -= block->size;
    __minic_heap.bytes -= block->size + OVERHEAD;
}

static void hold(struct object *block) {
    discount(block);
    block->readable = block->writable = 0;
    block->note = current_call();
    while (__minic_heap.newest - __minic_heap.oldest == HELD_BLOCKS ||
           __minic_heap.held_bytes > HELD_BYTES) {
        struct object *old = __minic_heap.held[__minic_heap.oldest++ % HELD_BLOCKS];
        __minic_heap.held_bytes -= old->size;
        mark(old, &__minic_unknown);
        heap_free((void *)old->start);
    }
    __minic_heap.held[__minic_heap.newest++ % HELD_BLOCKS] = block;
    __minic_heap.held_bytes += block->size;
}

/* The block that may be freed through a pointer, or NULL if it is not one of ours. */
static struct object *block_to_free(void *pointer) {
    struct object *object = __minic_object_of(pointer);
    if (!pointer || object == &__minic_unknown) return NULL;
    if (object->tally && !object->note && object->start == (size_t)pointer) return object;
    __minic_bad_free(object, (size_t)pointer);
}

static void *unset_block(size_t size, size_t alignment) {
    void *block = allocate(size, alignment, 0);
    if (block) __minic_fill(block, size);
    return block;
}

void *__minic_malloc(size_t size) { return unset_block(size, 0); }
void *__minic_aligned_alloc(size_t alignment, size_t size) { return unset_block(size, alignment); }

void *__minic_calloc(size_t count, size_t size) {
    return allocate(size && count > SIZE_MOST / size ? SIZE_MOST : count * size, 0, 1);
}

void __minic_free(void *pointer) {
    struct object *block = block_to_free(pointer);
    if (block) hold(block);
    else heap_free(pointer);
}

/* The block always moves, so that a pointer to the old one is caught. */
void *__minic_realloc(void *pointer, size_t size) {
    struct object *old = block_to_free(pointer);
    if (!old) return pointer ? heap_realloc(pointer, size) : unset_block(size, 0);
    char *moved = size ? allocate(size, 0, 0) : NULL;
    if (moved) {
        size_t kept = size < old->size ? size : old->size;
        memcpy(moved, pointer, kept);
        __minic_fill(moved + kept, size - kept);
        __minic_object_of(moved)->genuine = old->genuine;
    }
    if (moved || !size) hold(old);
    return moved;
}

#ifdef HEAP_CAN_BE_REPLACED
/* Hands a block over to code that has no checks. */
static void *disown(void *pointer) {
    struct object *block = __minic_shadow ? __minic_object_of(pointer) : &__minic_unknown;
    if (block->tally && !block->note && block->start == (size_t)pointer) {
        discount(block);
        mark(block, &__minic_unknown);
    }
    return pointer;
}

/* In an executable these two replace the C library's, for the objects built without checks. */
void free(void *pointer) { heap_free(disown(pointer)); }
void *realloc(void *pointer, size_t size) { return heap_realloc(disown(pointer), size); }
#endif

static int comes_before(Site first, Site second) {
    int order = strcmp(first, second);
    if (!order) order = atoi(field(first, LINE)) - atoi(field(second, LINE));
    if (!order) order = atoi(field(first, COLUMN)) - atoi(field(second, COLUMN));
    return order < 0;
}

/* Sorts by insertion, because a program may have a qsort of its own. */
void __minic_report_leaks(void) {
    struct tally *leaks = reserve(sizeof __minic_heap.tallies);
    size_t count = 0;
    for (int i = 0; i < TALLIES; i++) {
        struct tally tally = __minic_heap.tallies[i];
        if (!tally.blocks) continue;
        size_t at = count++;
        for (; at && comes_before(tally.site, leaks[at - 1].site); at--) leaks[at] = leaks[at - 1];
        leaks[at] = tally;
    }
    for (struct tally *leak = leaks; leak < leaks + count; leak++) {
        begin_message(leak->site, "warning");
        fprintf(stderr, "%zu block%s (%zu byte%s) allocated here %s never freed [-Wmemory-leak]\n",
                leak->blocks, plural(leak->blocks), leak->bytes, plural(leak->bytes),
                leak->blocks == 1 ? "was" : "were");
        fprintf(stderr, "%s\n", field(leak->site, EXCERPT));
    }
}
