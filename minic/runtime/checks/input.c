/* The functions of <stdio.h> that fill or read the caller's buffer. */

char *__minic_fgets(char *to, int bytes, FILE *stream) {
    if (bytes > 0) require_room("fgets", to, bytes);
    char *line = fgets(to, bytes, stream);
    /* A line that seems to stop short has a zero in it, which hides how long it is. */
    if (line) wrote(line, strchr(line, '\n') || feof(stream) ? strlen(line) : bytes);
    return line;
}

size_t __minic_fread(void *to, size_t size, size_t count, FILE *stream) {
    require_room("fread", to, size * count);
    size_t bytes = fread(to, 1, size * count, stream); /* it may end with a part of an element */
    wrote(to, bytes);
    return bytes ? bytes / size : 0;
}

size_t __minic_fwrite(const void *from, size_t size, size_t count, FILE *stream) {
    require_bytes("fwrite", from, size * count, READING);
    return fwrite(from, size, count, stream);
}

/* The C library may move the buffer, so it is read into one of the library's own first. */
ssize_t __minic_getdelim(char **line, size_t *capacity, int delimiter, FILE *stream) {
    char *text = NULL;
    size_t size = 0;
    ssize_t length = getdelim(&text, &size, delimiter, stream);
    if (length >= 0 && (!*line || *capacity <= (size_t)length)) {
        char *larger = __minic_realloc(*line, size);
        if (larger) *line = larger, *capacity = size;
        else length = -1;
    }
    if (length >= 0) move("getline", *line, text, length + 1);
    heap_free(text);
    return length;
}

ssize_t __minic_getline(char **line, size_t *capacity, FILE *stream) {
    return __minic_getdelim(line, capacity, '\n', stream);
}

static void deliver(const char *function, char *to, char *text) {
    require_room(function, to, strlen(text) + 1);
    copy(to, text, strlen(text) + 1);
    heap_free(text);
}

char *__minic_gets(char *to) {
    char *text = NULL;
    size_t size = 0;
    if (getdelim(&text, &size, '\n', stdin) < 0) return heap_free(text), NULL;
    text[strcspn(text, "\n")] = '\0';
    deliver("gets", to, text);
    return to;
}

enum { MOST_TARGETS = 16 };
enum { TEXT = 0 }; /* the size of a %s or a %[, which is known only when it has been read */

/* How many bytes a conversion such as "lf" stores. */
static size_t stored_size(const char *conversion, size_t width) {
    char modifier = conversion[0], letter = conversion[strspn(conversion, "hljztLm")];
    int is_real = letter && strchr("aefgAEFG", letter);
    if (modifier == 's' || modifier == '[') return TEXT;
    if (modifier == 'c') return width ? width : 1;
    if (letter == 'c' || letter == 's' || letter == '[') return sizeof(wchar_t); /* or more */
    if (modifier == 'h') return conversion[1] == 'h' ? sizeof(char) : sizeof(short);
    if (modifier == 'L' && is_real) return sizeof(long double);
    if (modifier == 'l' && conversion[1] == letter && !is_real) return sizeof(long);
    return modifier != letter || letter == 'p' ? sizeof(long long) : sizeof(int);
}

/* What one conversion stores into. Text is read into a scratch area first, which has more room
 * than the target, so that an overrun is seen before it happens. */
struct target { void *place; size_t size, width; int is_count; };
enum { SCRATCH_SLACK = 4096, INT_MOST = 0x7FFFFFFF, WIDTH_DIGITS = 10 };

/* Copies the format, giving each %s and %[ the width of its scratch area, and notes each target.
 * Gives the number of targets, or -1 for a format that we leave alone. */
static int bounded_format(const char *format, char *out, struct target targets[], va_list values) {
    int count = 0;
    while ((*out++ = *format)) {
        if (*format++ != '%') continue;
        int assigns = *format != '*' && *format != '%';
        size_t width = strtoul(format, NULL, 10), digits = strspn(format, "*0123456789");
        if (!format[digits] || format[digits] == '$' || count == MOST_TARGETS) return -1;
        if (assigns) {
            struct target *target = &targets[count++];
            *target = (struct target){va_arg(values, void *), stored_size(format + digits, width)};
            target->is_count = format[digits + strspn(format + digits, "hljztL")] == 'n';
            size_t room = room_in(holder_of(target->place), target->place, WRITING);
            if (target->size == TEXT && room < INT_MOST - SCRATCH_SLACK) {
                size_t scratch = room + SCRATCH_SLACK;
                target->width = width && width < scratch ? width : scratch;
                out += sprintf(out, "%zu", target->width);
                format += digits;
                digits = 0;
            }
        }
        size_t length = digits + strspn(format + digits, "hljztLm");
        if (format[length] == '[') {
            length += 1 + (format[length + 1] == '^');
            if (format[length]) length += 1 + strcspn(format + length + 1, "]");
        }
        length += format[length] != '\0';
        out = (char *)memcpy(out, format, length) + length;
        format += length;
    }
    return count;
}

#define FOUR(a, i) a[i], a[i + 1], a[i + 2], a[i + 3]
#define ALL(a) FOUR(a, 0), FOUR(a, 4), FOUR(a, 8), FOUR(a, 12)

/* For a format that is left alone: whatever it assigns to counts as set. */
static int scan_unchecked(FILE *stream, const char *string, const char *format, va_list values) {
    va_list again;
    va_copy(again, values);
    int result = stream ? vfscanf(stream, format, values) : vsscanf(string, format, values);
    for (int i = 0; i < result; i++) __minic_trust(__minic_object_of(va_arg(again, void *)));
    va_end(again);
    return result;
}

/* Reads from `string`, or else from `stream`. */
static int scan(const char *function, FILE *stream, const char *string, const char *format,
                va_list values) {
    char rewritten[length_of(function, format) + MOST_TARGETS * WIDTH_DIGITS + 1];
    struct target targets[MOST_TARGETS];
    void *passed[MOST_TARGETS] = {0};
    va_list again;
    va_copy(again, values);
    int count = bounded_format(format, rewritten, targets, again);
    va_end(again);
    if (!stream) __minic_check_string(function, string); /* this also reports a null stream */
    if (count < 0) return scan_unchecked(stream, string, format, values);
    for (int i = 0; i < count; i++) {
        require_room(function, targets[i].place, targets[i].size);
        passed[i] = targets[i].width ? heap_malloc(targets[i].width + 1) : targets[i].place;
        if (targets[i].width) *(char *)passed[i] = '\0';
    }
    int result = stream ? fscanf(stream, rewritten, ALL(passed))
                        : sscanf(string, rewritten, ALL(passed));
    for (int i = 0, assigned = result; i < count; i++) {
        if (targets[i].is_count ? assigned >= 0 : assigned-- > 0)
            wrote(targets[i].place, targets[i].size);
        if (!targets[i].width) continue;
        if (*(char *)passed[i]) deliver(function, targets[i].place, passed[i]);
        else heap_free(passed[i]);
    }
    return result;
}

#define SCAN(function, stream, string)                           \
    va_list values;                                              \
    va_start(values, format);                                    \
    int result = scan(function, stream, string, format, values); \
    va_end(values);                                              \
    return result

int __minic_scanf(const char *format, ...) { SCAN("scanf", stdin, NULL); }
int __minic_fscanf(FILE *stream, const char *format, ...) { SCAN("fscanf", stream, NULL); }
int __minic_sscanf(const char *string, const char *format, ...) { SCAN("sscanf", NULL, string); }

int __minic_vscanf(const char *format, va_list values) {
    return scan("vscanf", stdin, NULL, format, values);
}

int __minic_vfscanf(FILE *stream, const char *format, va_list values) {
    return scan("vfscanf", stream, NULL, format, values);
}

int __minic_vsscanf(const char *string, const char *format, va_list values) {
    return scan("vsscanf", NULL, string, format, values);
}
