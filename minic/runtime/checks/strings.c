/* The functions of <string.h> and their like: each checks its pointers, then does the work. */

/* Arrays that are arguments of the next call and parts of larger objects, such as `s.name`. */
enum { MOST_PARTS = 8 };
struct { Site call; int count; struct object arrays[MOST_PARTS]; } __minic_parts;

void __minic_part(const char *name, void *start, size_t size, size_t number) {
    if (number >= MOST_PARTS) return;
    __minic_parts.call = current_call();
    __minic_parts.count = number + 1;
    __minic_parts.arrays[number] = (struct object){(size_t)start, size, size, NULL, name, size};
}

/* The array that starts at this pointer, if the call named one, or else the whole object. */
static struct object *holder_of(const void *pointer) {
    struct object *whole = __minic_object_of(pointer);
    for (int i = 0; i < __minic_parts.count && __minic_parts.call == current_call(); i++) {
        struct object *part = &__minic_parts.arrays[i];
        if (part->start == (size_t)pointer && part->size < room_in(whole, pointer, READING))
            return part;
    }
    return whole;
}

static void require_bytes(const char *function, const void *pointer, size_t bytes, int writing) {
    struct object *object = holder_of(pointer);
    size_t room = room_in(object, pointer, writing);
    if (bytes > room) __minic_overrun(function, object, room, bytes, writing);
}

static void require_room(const char *function, const void *to, size_t bytes) {
    require_bytes(function, to, bytes, WRITING);
}

/* The length of a string, or `most` if it is longer. */
static size_t length_up_to(const char *function, const char *string, size_t most) {
    struct object *object = holder_of(string);
    size_t room = room_in(object, string, READING), limit = room < most ? room : most;
    size_t length = limit ? strnlen(string, limit) : 0;
    require_set(function, string, length);
    if (length == room && room < most) __minic_overrun(function, object, room, 0, READING);
    return length;
}

static size_t length_of(const char *function, const char *string) {
    return length_up_to(function, string, SIZE_MOST);
}

/* An object that ends in a zero, or in bytes that were never set, gets only a short search. So a
 * loop over one long text stays linear. */
void __minic_check_string(const char *function, const char *string) {
    enum { SHORT_SEARCH = 256 };
    struct object *object = holder_of(string);
    size_t room = room_in(object, string, READING);
    if (room && object == &__minic_unknown) return;
    int last = room ? (unsigned char)string[room - 1] : EOF;
    if (last == '\0' && object->genuine) return;
    int is_long = room > ALWAYS_FILLED && (last == '\0' || last == PATTERN);
    length_up_to(function, string, is_long ? SHORT_SEARCH : SIZE_MOST);
}

size_t __minic_strlen(const char *string) { return length_of("strlen", string); }

int __minic_strcmp(const char *a, const char *b) {
    __minic_check_string("strcmp", a);
    __minic_check_string("strcmp", b);
    return strcmp(a, b);
}

/* Its arrays need not hold strings, so only the characters that it reaches must be there. */
int __minic_strncmp(const char *a, const char *b, size_t most) {
    size_t room_a = room_in(holder_of(a), a, READING), room_b = room_in(holder_of(b), b, READING);
    size_t safe = room_a < room_b ? room_a : room_b;
    if (safe < most && (!safe || strncmp(a, b, safe) == 0)) {
        length_up_to("strncmp", a, safe + 1);
        length_up_to("strncmp", b, safe + 1);
    }
    if (most) require_set("strncmp", a, 1), require_set("strncmp", b, 1);
    return strncmp(a, b, most);
}

static void *copy(void *to, const void *from, size_t bytes) {
    memmove(to, from, bytes);
    carried(to, from, bytes);
    return to;
}

char *__minic_strcpy(char *to, const char *from) {
    size_t bytes = length_of("strcpy", from) + 1;
    require_room("strcpy", to, bytes);
    return copy(to, from, bytes);
}

char *__minic_strncpy(char *to, const char *from, size_t bytes) {
    size_t length = length_up_to("strncpy", from, bytes);
    require_room("strncpy", to, bytes);
    copy(to, from, length);
    memset(to + length, 0, bytes - length);
    return to;
}

static char *append(const char *function, char *to, const char *from, size_t most) {
    size_t had = length_of(function, to), added = length_up_to(function, from, most);
    require_room(function, to, had + added + 1);
    copy(to + had, from, added);
    memset(to + had + added, 0, 1);
    return to;
}

char *__minic_strcat(char *to, const char *from) { return append("strcat", to, from, SIZE_MOST); }

char *__minic_strncat(char *to, const char *from, size_t most) {
    return append("strncat", to, from, most);
}

static char *duplicate(const char *string, size_t length) {
    char *twin = allocate(length + 1, 0, 1);
    return twin ? copy(twin, string, length) : NULL;
}

char *__minic_strdup(const char *string) { return duplicate(string, length_of("strdup", string)); }

char *__minic_strndup(const char *string, size_t most) {
    return duplicate(string, length_up_to("strndup", string, most));
}

/* It writes a zero after the first token, if a delimiter comes there. */
char *__minic_strtok(char *string, const char *delimiters) {
    __minic_check_string("strtok", delimiters);
    if (string) {
        length_of("strtok", string);
        char *end = string + strspn(string, delimiters);
        end += strcspn(end, delimiters);
        if (*end) require_room("strtok", end, 1);
    }
    return strtok(string, delimiters);
}

static void *move(const char *function, void *to, const void *from, size_t bytes) {
    require_room(function, to, bytes);
    require_bytes(function, from, bytes, READING);
    return copy(to, from, bytes);
}

void *__minic_memcpy(void *to, const void *from, size_t bytes) {
    return move("memcpy", to, from, bytes);
}

void *__minic_memmove(void *to, const void *from, size_t bytes) {
    return move("memmove", to, from, bytes);
}

void *__minic_memset(void *to, int value, size_t bytes) {
    require_room("memset", to, bytes);
    if ((unsigned char)value == PATTERN) {
        __minic_trust(__minic_object_of(to));
        __minic_trust(&__minic_unreached); /* the doubles that are stored there go unwatched */
    }
    return memset(to, value, bytes);
}

int __minic_memcmp(const void *a, const void *b, size_t bytes) {
    require_bytes("memcmp", a, bytes, READING);
    require_bytes("memcmp", b, bytes, READING);
    return memcmp(a, b, bytes);
}

void __minic_qsort(void *array, size_t count, size_t size,
                   int compare(const void *, const void *)) {
    require_room("qsort", array, count * size);
    qsort(array, count, size, compare);
}

/* Measures the text first, and only then writes it. */
static int format_into(const char *function, char *to, size_t most, const char *format,
                       va_list values) {
    va_list again;
    va_copy(again, values);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    size_t bytes = length < 0 ? 0 : length + 1ULL < most ? length + 1ULL : most;
    require_room(function, to, bytes);
    length = most == SIZE_MOST ? vsprintf(to, format, values) : vsnprintf(to, most, format, values);
    wrote(to, bytes);
    return length;
}

int __minic_sprintf(char *to, const char *format, ...) {
    va_list values;
    va_start(values, format);
    int length = format_into("sprintf", to, SIZE_MOST, format, values);
    va_end(values);
    return length;
}

int __minic_snprintf(char *to, size_t most, const char *format, ...) {
    va_list values;
    va_start(values, format);
    int length = format_into("snprintf", to, most, format, values);
    va_end(values);
    return length;
}
