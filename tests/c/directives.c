/* Includes, conditionals, line control, pragmas, predefined macros and line splices. */
#define STANDARD <string.h>
#define QUOTE(x) #x
#include STANDARD
#include QUOTE(show.h)
#include "limits.h"
#include "include/outer.h"
#include "include/outer.h"
#include "include/../include/once.h"

#
/* before */ # /* inside */ define SPACED /* a comment over
two lines */ 1
%:define DIGRAPH(a, b) a %:%: b
#define SAME (1 + 2)
#define SAME  (1  /* the same again */ + 2)
#undef NEVER_DEFINED
#pragma STDC FP_CONTRACT OFF
#pragma something unknown

#define COLOUR(name) name,
enum {
#include "include/colours.h"
};
#define COLOUR(name) #name,
static const char *names[] = {
#include "include/colours.h"
};

static void conditions(void)
{
#if defined SPACED && defined(SAME) && !defined NEVER_DEFINED && SAME * 2 == 6
    puts("defined");
#endif
#if unknown == 0 && !int && DIGRAPH(1, 0) == 10
    puts("a name that is left is 0");
#endif
#if -1 > 0u && -1 < 0 && (1 ? -1 : 0u) > 0 && 0xffffffff > -1 && 0xffffffffffffffff == -1
    puts("signedness");
#endif
#if 1 << 40 > INT_MAX && INT_MAX + 1 > 0 && ~0u == ULLONG_MAX && -7 / 2 == -3 && -7 % 2 == -1
    puts("64 bits");
#endif
#if (1 || 1 / 0) && !(0 && 1 % 0) && (0 ? 1 / 0 : 1)
    puts("short circuits");
#endif
#if 'a' == 97 && '\n' == 012 && L'b' == 0x62 && (6 ^ 3 | 8 & 12) == 13 && 2 + 3 * 4 == 14L
    puts("constants and precedence");
#endif
#if 0
#error not reached
#include <no such file>
#no such directive @ 0x.g 08
#if any ( nonsense
#else
    puts("wrong");
#endif
/*
#else
*/
    "/*"
#elif SAME == 2
    puts("wrong");
#elif SAME == 3
    puts("the second elif");
#elif 1 / 0
#else
    puts("wrong");
#endif
#undef SAME
#ifndef SAME
#ifdef __LINE__
    puts("undefined again");
#endif
#endif
}

static void splices(void)
{
#def\
ine LONG_MACRO(a, \
                   b) a + \
    b
    in\
t num\
ber = 1\
2;
    number +\
= LONG_MACRO(1, 2); /\
* a comment *\
/
    puts("one \
string");
    SHOW(number); SHOW(__LINE__);
}

int main(void)
{
    SHOW(defined_once); SHOW(outer_line); SHOW_STRING(strrchr(outer_file, '/'));
    SHOW(blue); SHOW_STRING(names[green]); SHOW(SPACED);
    conditions();
    splices();
    _Pragma("something else unknown")
    SHOW(__STDC__); SHOW(__STDC_HOSTED__); SHOW(__STDC_VERSION__ >= 199901L);
    SHOW(sizeof __DATE__); SHOW(sizeof __TIME__); SHOW(__TIME__[2]);
    SHOW_STRING(strstr(__FILE__, "directives.c"));
#define HERE __LINE__
    SHOW(HERE);
#line 500
    SHOW(HERE);
#define PLACE 70 "other.c"
#line PLACE

    SHOW(__LINE__); SHOW_STRING(__FILE__);
    return 0;
}
