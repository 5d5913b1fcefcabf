/* Macro replacement, shown as text: rescanning, # and ##, and variable arguments. */
#include <stdio.h>

#define TEXT(...) #__VA_ARGS__
#define EXPANDED(...) TEXT(__VA_ARGS__)

/* Spaces are dropped, since C does not say where an expansion has them. */
static void show(const char *before, const char *after)
{
    printf("%s -> ", before);
    for (; *after; after++)
        if (*after != ' ')
            putchar(*after);
    putchar('\n');
}
#define SHOW(...) show(#__VA_ARGS__, EXPANDED(__VA_ARGS__))

#define EMPTY
#define ID(x) x
#define ONE 1
#define GLUE(a, b) a##b
#define GLUE_EXPANDED(a, b) GLUE(a, b)

static void rescanning(void)
{
#define self self + 1
#define ping pong a
#define pong ping b
#define grow(x) x grow(x)
    SHOW(self); SHOW(ping); SHOW(pong); SHOW(grow(grow(1)));
    SHOW(ID(ID(self))); /* a name once passed over is never replaced */
    SHOW(ID(ID)(1)); SHOW(ID(grow)(2));
#define twice(x) (x + x)
#define alias twice
#define call(f, x) f(x)
#define opened twice(7
    SHOW(twice); SHOW(twice + 1); SHOW(alias(2)); SHOW(call(twice, twice(3)));
    SHOW(twice
         (4));
    printf("%d\n", opened * 2)); /* the arguments run on past the end of a replacement */
#define LEFT (
#define LATER(f) f EMPTY
    SHOW(LATER(twice)(5)); SHOW(ID(LATER(twice)(5))); SHOW(twice EMPTY (6));
    printf("%d\n", ID(twice LEFT) 8));
#define spaced (x) x
#define none() nothing
    SHOW(spaced(1)); SHOW(none() none( ) none); SHOW(twice()); SHOW(twice((a, b)));
#define swap(a, b) b a
    SHOW(swap(b, a)); SHOW(swap(, ONE)); SHOW("ONE" ONE_ ONE 1ONE 1e+ONE 1+ONE);
}

static void stringizing(void)
{
    puts(TEXT(  a   +/* comment */b
              c  ));
    puts(TEXT("quote\n" '\'' '"' "\\")); puts(TEXT(\x41)); puts(TEXT()); puts(TEXT(a,b , c));
    puts(TEXT(ONE)); puts(EXPANDED(ONE)); puts(EXPANDED(TEXT("x"))); puts(TEXT(<: 0x1P+2 L"w"));
    puts(EXPANDED(ONE.ONE ID(a)ID(b) (ID( c ))));
#define BOTH(x) #x, x
    printf("%s %d\n", BOTH(ONE));
}

static void pasting(void)
{
#define ONE2 twelve
#define THREE(a, b, c) a ## b ## c
#define OBJECT ON ## E
#define HASHES # ## #
#define again(x) GLUE(ag, ain)(x)
    SHOW(GLUE(ONE, 2)); SHOW(GLUE_EXPANDED(ONE, 2)); SHOW(GLUE(O, NE)); SHOW(OBJECT);
    SHOW(GLUE(ONE a, b ONE)); SHOW(GLUE(tw, ice)(1)); SHOW(a HASHES b); SHOW(again(1));
    SHOW(GLUE(, ONE)); SHOW(GLUE(ONE, )); SHOW(GLUE(,)); SHOW(GLUE(EMPTY, x));
    SHOW(THREE(p, , r) THREE(, , r) THREE(, q, ) THREE(, , ) THREE(p, q, r));
    int GLUE(n, 1) = GLUE(0x, 1f);
    n1 GLUE(<<, =) 1;
    printf("%d %g %d\n", n1, THREE(1e, -, 2), (int)sizeof GLUE(L, "ab"));
#define MINUS -
    printf("%d %d\n", -MINUS n1, ID(-)-n1); /* neighbours do not join */
}

static void variable_arguments(void)
{
#define FIRST(x, ...) x
#define REST(x, ...) __VA_ARGS__
#define FIFTH(a, b, c, d, e, ...) e
#define COUNT(...) FIFTH(__VA_ARGS__, 4, 3, 2, 1, 0)
#define EACH_1(f, x) f(x)
#define EACH_2(f, x, ...) f(x) EACH_1(f, __VA_ARGS__)
#define EACH_3(f, x, ...) f(x) EACH_2(f, __VA_ARGS__)
#define EACH(f, ...) GLUE_EXPANDED(EACH_, COUNT(__VA_ARGS__))(f, __VA_ARGS__)
#define PAIR 1, 2
#define PREFIXED(...) pre ## __VA_ARGS__ ## post
    SHOW(FIRST(1, 2, 3)); SHOW(REST(1, 2, (3, 4))); SHOW(REST(1, )); SHOW(COUNT(a, (b, c)));
    SHOW(COUNT(PAIR, PAIR)); SHOW(FIRST(PAIR, 3)); SHOW(EACH(twice, a, b, c));
    SHOW(PREFIXED(a, b)); SHOW(PREFIXED());
}

int main(void)
{
    rescanning();
    stringizing();
    pasting();
    variable_arguments();
    return 0;
}
