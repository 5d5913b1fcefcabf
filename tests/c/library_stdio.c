/* <stdio.h> and <inttypes.h>: formats, scanning and files. */
#include <inttypes.h>
#include <stddef.h>
#include <stdlib.h>

#include "show.h"

static void formats(void)
{
    printf("[%5d] [%-5d] [%05d] [%+d] [% d] [%.3d] [%*d] [%i]\n", 1, 2, 3, 4, 5, 6, -4, 7, -8);
    printf("%o %#o %x %#X %u %hhd %hu %%\n", 8, 8, 255, 255, -1, 257, 65537);
    printf("%ld %llu %zu %td %jd\n", -1L, -1ULL, sizeof(int), (ptrdiff_t)-2, INTMAX_MIN);
    printf("%f %.0f %8.3f %e %G %g %a\n", 1.5, 2.5, 3.14159, 1234.5, 1e-10, 100000.0, 0.75);
    printf("[%c] [%6s] [%-6s] [%.*s]\n", 'c', "right", "left", 3, "truncated");
    printf("%" PRId8 " %" PRIx32 " %" PRIu64 "\n", INT8_MIN, UINT32_MAX, UINT64_C(1) << 63);

    /* The results matter: none of these may become a plain puts or putchar. */
    SHOW(printf("abc\n")); SHOW(printf("%s\n", "de")); SHOW(printf("\n")); SHOW(putchar('\n'));
    char buffer[8];
    volatile int big = 123456789;
    SHOW(snprintf(buffer, sizeof buffer, "%d", big)); SHOW_STRING(buffer);
    SHOW(sprintf(buffer, "%s-%c", "a", 'b')); SHOW_STRING(buffer);
}

static void scanning(void)
{
    int a, b, used;
    float f;
    double d;
    char word[8], set[8], c;
    int64_t wide;
    SHOW(sscanf("12 0x1f 2.5 1e3 word", "%d %i %f %lf %7s%n", &a, &b, &f, &d, word, &used));
    printf("%d %d %g %g %s %d\n", a, b, f, d, word, used);
    SHOW(sscanf("abc,9;-5000000000", "%7[a-z],%*d%c%" SCNd64, set, &c, &wide));
    printf("%s %c %" PRId64 "\n", set, c, wide);
    SHOW(sscanf("x", "%d", &a)); SHOW(sscanf("", "%d", &a));
    SHOW(sscanf("0x1p2s", "%as", &f)); SHOW_REAL(f); /* before C99, glibc read %as as a string */
}

static void files(void)
{
    FILE *file = tmpfile();
    struct { int n; double x; } out[2] = {{1, 1.5}, {2, 2.5}}, in[2];
    char line[16];
    fpos_t position;
    int n;
    fprintf(file, "first line\n%d\n", 42);
    fgetpos(file, &position);
    SHOW(fwrite(out, sizeof *out, 2, file)); SHOW(ftell(file));
    rewind(file);
    SHOW_STRING(fgets(line, 6, file)); SHOW(fgetc(file)); SHOW(ungetc('!', file)); SHOW(getc(file));
    SHOW(fscanf(file, "%*s %d", &n)); SHOW(n);
    fsetpos(file, &position);
    SHOW(fread(in, sizeof *in, 2, file)); SHOW_REAL(in[1].x);
    SHOW(fgetc(file) == EOF); SHOW(!!feof(file)); SHOW(ferror(file));
    SHOW(fseek(file, -2, SEEK_END)); SHOW(feof(file)); SHOW(fclose(file));
}

int main(void)
{
    formats();
    scanning();
    files();
    imaxdiv_t parts = imaxdiv(strtoimax("-17", NULL, 10), 5);
    SHOW(parts.quot); SHOW(parts.rem);
    return 0;
}
