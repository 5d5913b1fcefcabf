/* Streams and descriptors. A stream that the program closes is only turned to the null device for
 * a while, so that no new one gets its address and a late use is noticed. */

enum { HELD_FILES = 16 };
struct file { FILE *stream; struct file *next; Site closed; char title[]; };
struct { struct file *open, *held[HELD_FILES]; size_t closings; } __minic_files;

void __minic_check_stream(const char *function, FILE *stream) {
    if (!stream && strcmp(function, "fflush") == 0) return; /* that means all of them */
    struct object *object = __minic_object_of(stream);
    if (object != &__minic_unknown) __minic_bad_stream(function, object);
    for (size_t i = 0; i < HELD_FILES && i < __minic_files.closings; i++) {
        struct file *file = __minic_files.held[i];
        if (file->stream == stream) __minic_closed_stream(function, file->title, file->closed);
    }
}

static FILE *opened(FILE *stream, const char *title, const char *path) {
    struct file *file = stream ? heap_malloc(sizeof *file + strlen(title) + strlen(path) + 1) : 0;
    if (!file) return stream;
    *file = (struct file){stream, __minic_files.open};
    sprintf(file->title, title, path);
    return (__minic_files.open = file)->stream;
}

FILE *__minic_tmpfile(void) { return opened(tmpfile(), "the temporary file%s", ""); }

FILE *__minic_fopen(const char *path, const char *mode) {
    return opened(fopen(path, mode), "the file '%s'", path);
}

int __minic_fclose(FILE *stream) {
    __minic_check_stream("fclose", stream);
    struct file **link = &__minic_files.open, *file;
    while ((file = *link) && file->stream != stream) link = &file->next;
    if (!file) return fclose(stream);
    *link = file->next;
    file->closed = current_call();
    int result = fflush(stream), error = errno;
    if (freopen(NULL_DEVICE, "r", stream)) {
        struct file **place = &__minic_files.held[__minic_files.closings++ % HELD_FILES];
        struct file *old = *place;
        *place = file;
        if ((file = old)) fclose(old->stream);
    }
    heap_free(file);
    errno = error;
    return result;
}

/* On Windows these count in 32 bits, as a long does there. */
long read(int fd, void *to, unsigned long bytes);
long write(int fd, const void *from, unsigned long bytes);

long __minic_read(int fd, void *to, unsigned long bytes) {
    require_room("read", to, bytes);
    long count = read(fd, to, bytes);
    if (count > 0) wrote(to, count);
    return count;
}

long __minic_write(int fd, const void *from, unsigned long bytes) {
    require_bytes("write", from, bytes, READING);
    return write(fd, from, bytes);
}
