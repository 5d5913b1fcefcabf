/* scanf and its kin. */
#include <stdarg.h>
#include <stdio.h>
#include "crt.h"

int __stdio_common_vfscanf(unsigned long long options, FILE *stream, const char *format,
                           void *locale, va_list values);
int __stdio_common_vsscanf(unsigned long long options, const char *text, size_t length,
                           const char *format, void *locale, va_list values);

static int from_stream(int options, FILE *stream, const char *format, va_list values) {
    SHOW_PROMPT(stream);
    return __stdio_common_vfscanf(options, stream, format, NULL, values);
}

static int from_text(int options, const char *text, const char *format, va_list values) {
    return __stdio_common_vsscanf(options, text, (size_t)-1, format, NULL, values);
}

int OWN(vscanf)(const char *format, va_list values) {
    return from_stream(0, stdin, format, values);
}

int OWN(vfscanf)(FILE *stream, const char *format, va_list values) {
    return from_stream(0, stream, format, values);
}

int OWN(vsscanf)(const char *text, const char *format, va_list values) {
    return from_text(0, text, format, values);
}

int OWN(scanf)(const char *format, ...) { WITH_VALUES(from_stream(0, stdin, format, values)); }

int OWN(fscanf)(FILE *stream, const char *format, ...) {
    WITH_VALUES(from_stream(0, stream, format, values));
}

int OWN(sscanf)(const char *text, const char *format, ...) {
    WITH_VALUES(from_text(0, text, format, values));
}

int OWN(scanf_s)(const char *format, ...) {
    WITH_VALUES(from_stream(SIZES_FOLLOW, stdin, format, values));
}

int OWN(fscanf_s)(FILE *stream, const char *format, ...) {
    WITH_VALUES(from_stream(SIZES_FOLLOW, stream, format, values));
}

int OWN(sscanf_s)(const char *text, const char *format, ...) {
    WITH_VALUES(from_text(SIZES_FOLLOW, text, format, values));
}
