#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEBUG 0
#define COUNT 0
#define TRACE(text)
#define FAIL() do { return -1; } while (0)

enum Colour { RED, GREEN };

static void die(const char *why) {
    puts(why);
    exit(1);
}

int shade(enum Colour colour) {
    switch (colour) {
    case RED:
        return 1;
        break;
    case GREEN:
        return 2;
    }
}

int checked(int n) {
    int result;
    if (n > 0) result = n;
    else die("negative");
    if (result < 9) return result;
    die("large");
}

int impossible(int n) {
    if (n) return 1;
    assert(0);
}

int forever(void) {
    for (;;)
        if (getchar() == 'q') return 1;
}

int rising(const int *a, int n) {
    int previous, last, found;
    for (int i = 0; i < n; i++) {
        if (i > 0 && a[i] < previous) FAIL();
        previous = last = a[i];
    }
    if (n > 3) found = 1;
    if (n > 3) return found;
    return last;
}

int main(void) {
    int a[4] = {0}, *end = &a[4], c, n, sign;
    char word[16];
    int64_t big = 1;
    if (scanf("%d %15[^]\n] %*d", &n, word) != 2) return 1;
    if (n < 0) sign = -1;
    else sign = 1;
    while ((c = getchar()) != '\n' && c != EOF);
    while ((c = getchar())) n++;
    if (DEBUG) return 2;
    if (0) puts("off");
    if (n) TRACE("n");
    if (COUNT > 0) n /= COUNT;
    printf("%d %s %zu %5.*f%% %p\n", COUNT ? n / COUNT : 0, word, strlen(word), 2, 1.0f, (void *)end);
    printf("%" PRId64 " %c %u %hd\n", big, 'a', sign, (short)1);
    exit(0);
    return 0;
}

/* A comment may quote lex:
%%
*/
#if 0
%{
#endif
int (__attribute__((visibility("default"))) exported)(void);
