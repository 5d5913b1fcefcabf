/* Keeps the shadow up to date as objects come and go. */

/* Zeroed memory that costs nothing until it is touched. */
static void *reserve(size_t size) {
    void *memory = map_pages(size);
    if (memory) return memory;
    fflush(NULL);
    fputs("minic: runtime error: the heap ran out of memory for the checks themselves\n", stderr);
    _exit(101);
}

static void set_chunk(size_t granule, size_t *chunk) {
    size_t distance = (size_t)chunk - (size_t)__minic_shadow->empty_chunk;
    __minic_shadow->chunks[granule >> CHUNK_BITS & (CHUNKS - 1)] = distance;
}

static void fill(size_t *entries, size_t count, size_t entry) {
    while (count--) *entries++ = entry;
}

/* The chunks that one huge object covers whole all share a single table. */
void __minic_mark_chunks(size_t granule, size_t end, size_t entry) {
    enum { CHUNK_BYTES = sizeof(size_t[CHUNK]) };
    size_t *empty = __minic_shadow->empty_chunk, *shared = empty, *released = empty;
    while (granule < end) {
        size_t *chunk = chunk_of(granule), first = granule & (CHUNK - 1);
        size_t count = end - granule < CHUNK - first ? end - granule : CHUNK - first;
        if (count < CHUNK) {
            if (chunk == empty) set_chunk(granule, chunk = reserve(CHUNK_BYTES));
            fill(chunk + first, count, entry);
        } else {
            if (entry && shared == empty) fill(shared = reserve(CHUNK_BYTES), CHUNK, entry);
            if (chunk != empty && chunk != released) unmap_pages(released = chunk, CHUNK_BYTES);
            set_chunk(granule, shared);
        }
        granule += count;
    }
}

/* Gives `owner` an object's bytes and a margin on each side, so that a pointer just before the
 * start or one past the end still finds the right one. A variable is padded for this, but before
 * a heap block there is only what the C library leaves. */
static void mark(const struct object *extent, const struct object *owner) {
    size_t granule = granule_of(extent->start - (extent->tally ? HEAP_GAP : 16));
    size_t entry = (size_t)owner - (size_t)&__minic_unknown;
    size_t count = granule_of(extent->start + extent->size + 8) + 1 - granule;
    size_t *chunk = chunk_of(granule), first = granule & (CHUNK - 1);
    if (chunk != __minic_shadow->empty_chunk && first + count < CHUNK)
        fill(chunk + first, count, entry);
    else
        __minic_mark_chunks(granule, granule + count, entry);
}

/* The bytes from `pointer` to the end of the object, or 0 if it is outside. */
static size_t room_in(const struct object *object, const void *pointer, int writing) {
    size_t offset = (size_t)pointer - object->start;
    size_t size = writing ? object->writable : object->readable;
    return offset < size ? size - offset : 0;
}
