/* Memory that was never set holds PATTERN in each byte. A program may store such bytes too, so
 * each object records how much of the pattern it has been given in earnest, and only a value that
 * has more than that is taken for unset. inline.c has the tests for loads and stores. */

/* Filling a part is enough to be right, so large objects are filled whole only for a while. */
size_t __minic_filled;

void __minic_fill(void *start, size_t size) {
    enum { BUDGET = 64 << 20 };
    size_t spare = __minic_filled < BUDGET ? BUDGET - __minic_filled : 0;
    if (size > ALWAYS_FILLED + spare) size = ALWAYS_FILLED + spare;
    if (size > ALWAYS_FILLED) __minic_filled += size;
    memset(start, PATTERN, size);
}

/* For bytes that the library has just copied. */
static void carried(void *to, const void *from, size_t bytes) {
    __minic_copied(__minic_object_of(to), __minic_object_of(from), to, bytes);
}

/* For bytes that it has made, or read from a file. */
static void wrote(void *to, size_t bytes) {
    __minic_copied(__minic_object_of(to), &__minic_unknown, to, bytes);
}

/* Code without checks may write through the pointers in a struct that it is given. */
void __minic_trust_targets(const char *start, size_t size) {
    enum { MOST_BYTES = 256 };
    struct object *holder = __minic_object_of(start);
    if (holder == &__minic_unknown) return;
    size_t room = room_in(holder, start, READING);
    if (!size || size > MOST_BYTES) size = MOST_BYTES;
    for (size_t at = 0; at < size && at + sizeof(void *) <= room; at += sizeof(void *)) {
        void *target;
        memcpy(&target, start + at, sizeof target);
        __minic_trust(__minic_object_of(target));
    }
}

static void require_set(const char *function, const char *string, size_t length) {
    struct object *object = __minic_object_of(string);
    const char *unset = object->genuine ? NULL : memchr(string, PATTERN, length);
    if (unset) __minic_unset_byte(function, object, (size_t)unset - object->start);
}
