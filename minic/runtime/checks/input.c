/* The functions of <stdio.h> that fill or read the caller's buffer. */

char *__minic_fgets(char *to, int bytes, FILE *stream) {
    if (bytes > 0) require_string_room("fgets", to, bytes);
    return fgets(to, bytes, stream);
}

size_t __minic_fread(void *to, size_t size, size_t count, FILE *stream) {
    require_bytes("fread", to, size * count, WRITING);
    return fread(to, size, count, stream);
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
    __libc_free(text);
    return length;
}

ssize_t __minic_getline(char **line, size_t *capacity, FILE *stream) {
    return __minic_getdelim(line, capacity, '\n', stream);
}

static void deliver(const char *function, char *to, char *text) {
    require_string_room(function, to, strlen(text) + 1);
    strcpy(to, text);
    __libc_free(text);
}

char *__minic_gets(char *to) {
    char *text = NULL;
    size_t size = 0;
    if (getline(&text, &size, stdin) < 0) return __libc_free(text), NULL;
    text[strcspn(text, "\n")] = '\0';
    deliver("gets", to, text);
    return to;
}

enum { MOST_TARGETS = 16 };

/* Turns each %s and %[ into %ms or %m[, with which the C library allocates what it reads.
 * Sets is_text for those. Gives the number of targets, or -1 for a format that we leave alone. */
static int allocating_format(const char *format, char *out, int is_text[]) {
    int count = 0;
    while ((*out++ = *format)) {
        if (*format++ != '%') continue;
        int assigns = *format != '*' && *format != '%';
        while (*format == '*' || (*format >= '0' && *format <= '9')) *out++ = *format++;
        if (!*format || *format == '$' || count == MOST_TARGETS) return -1;
        if (assigns && (is_text[count++] = *format == 's' || *format == '[')) *out++ = 'm';
        size_t length = strspn(format, "hljztLm");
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

/* Reads from `string`, or else from `stream`. */
static int scan(const char *function, FILE *stream, const char *string, const char *format, va_list values) {
    char rewritten[2 * length_of(function, format) + 1], *texts[MOST_TARGETS] = {0};
    void *targets[MOST_TARGETS], *t[MOST_TARGETS] = {0};
    int is_text[MOST_TARGETS], count = allocating_format(format, rewritten, is_text);
    if (count < 0) return string ? vsscanf(string, format, values) : vfscanf(stream, format, values);
    for (int i = 0; i < count; i++) {
        targets[i] = va_arg(values, void *);
        t[i] = is_text[i] ? &texts[i] : targets[i];
        if (!is_text[i]) require_bytes(function, targets[i], 1, WRITING);
    }
#define ALL t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8], t[9], t[10], t[11], t[12], t[13], t[14], t[15]
    int result = string ? sscanf(string, rewritten, ALL) : fscanf(stream, rewritten, ALL);
    for (int i = 0; i < count; i++)
        if (texts[i]) deliver(function, targets[i], texts[i]);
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
