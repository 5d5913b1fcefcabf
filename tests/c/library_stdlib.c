/* <stdlib.h>, <string.h>, <ctype.h> and the headers that hold only macros. */
#include <ctype.h>
#include <iso646.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "show.h"

struct planet { char name[8]; double mass; };

static int by_value(const void *a, const void *b)
{
    int x = *(const int *)a, y = *(const int *)b;
    return (x > y) - (x < y);
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const struct planet *)a)->name, ((const struct planet *)b)->name);
}

static void sorting(void)
{
    int numbers[] = {5, INT_MIN, 3, INT_MAX, -1, 3, 0};
    qsort(numbers, 7, sizeof *numbers, by_value);
    SHOW_ARRAY(numbers);
    SHOW((int *)bsearch(&(int){5}, numbers, 7, sizeof *numbers, by_value) - numbers);
    SHOW(bsearch(&(int){4}, numbers, 7, sizeof *numbers, by_value) == NULL);
    struct planet planets[] = {{"Venus", 0.8}, {"Earth", 1}, {"Mars", 0.1}};
    qsort(planets, 3, sizeof *planets, by_name);
    for (int i = 0; i < 3; i++)
        printf("%s %g\n", planets[i].name, planets[i].mass);
}

static void numbers(void)
{
    char *end;
    SHOW(atoi(" -12x")); SHOW(atoll("5000000000")); SHOW_REAL(atof("2.5e1"));
    SHOW(strtol("0x1fz", &end, 0)); SHOW_STRING(end); SHOW_UNSIGNED(strtoull("-1", NULL, 10));
    SHOW_REAL(strtof("0.1", NULL)); SHOW_REAL(strtod("0x1p-2", NULL));
    SHOW(abs(-3)); SHOW(labs(-5000000000)); SHOW(div(-7, 2).quot); SHOW(div(-7, 2).rem);
    SHOW(ldiv(5000000001, 2).quot); SHOW(lldiv(7, -4).rem);
    srand(1);
    int first = rand();
    srand(1);
    SHOW(rand() == first);
    SHOW_TYPE(INT64_C(1)); SHOW_TYPE(UINT16_MAX); SHOW_TYPE(SIZE_MAX); SHOW(INT_FAST8_MAX);
    bool yes = true and not false;
    SHOW(yes); SHOW((compl 5 bitand 15) xor 1);
}

static void memory(void)
{
    int *a = calloc(4, sizeof *a);
    a[3] = 7;
    a = realloc(a, 100000 * sizeof *a);
    SHOW(a[0] + a[3]);
    memset(a, 0xff, 2 * sizeof *a);
    SHOW(a[1]);
    free(a);
    free(NULL);
}

static void strings(void)
{
    char text[32] = "overlap", padded[6];
    SHOW_STRING((char *)memmove(text + 2, text, 8)); SHOW_STRING(text);
    SHOW_STRING(strcat(strcpy(text, "one, two"), ";three")); SHOW(strlen(text));
    SHOW_STRING(strchr(text, 't')); SHOW_STRING(strrchr(text, 't'));
    SHOW_STRING(strstr(text, "wo"));
    SHOW_STRING(strpbrk(text, ";,")); SHOW(strspn(text, "eno")); SHOW(strcspn(text, " "));
    SHOW((char *)memchr(text, ';', 20) - text);
    for (char *word = strtok(text, ",; "); word; word = strtok(NULL, ",; "))
        puts(word);
    strncpy(padded, "ab", sizeof padded);
    strncat(padded, text, 2);
    SHOW_ARRAY(padded);
    SHOW(strcmp("a", "b") < 0); SHOW(strcmp("\xff", "a") > 0); SHOW(strncmp("abc", "abd", 2));
    SHOW(memcmp("a\0b", "a\0c", 3) < 0); SHOW(strcoll("b", "a") > 0);
}

static void classes(void)
{
    int (*tests[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph,
                           islower, isprint, ispunct, isspace, isupper, isxdigit};
    int members[12] = {0};
    for (int i = 0; i < 12; i++)
        for (int c = EOF; c <= UCHAR_MAX; c++)
            members[i] += tests[i](c) != 0;
    SHOW_ARRAY(members); SHOW(toupper('a')); SHOW(tolower('A')); SHOW(toupper('1'));
    SHOW(tolower(EOF));
}

int main(void)
{
    sorting();
    numbers();
    memory();
    strings();
    classes();
    return 0;
}
