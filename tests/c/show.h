/* Prints an expression beside its value, so that a wrong line of output names its cause. */
#ifndef SHOW_H
#define SHOW_H

#include <stdio.h>

#define SHOW(...) printf("%s = %lld\n", #__VA_ARGS__, (long long)(__VA_ARGS__))
#define SHOW_UNSIGNED(...) printf("%s = %llu\n", #__VA_ARGS__, (unsigned long long)(__VA_ARGS__))
#define SHOW_REAL(...) printf("%s = %.17g\n", #__VA_ARGS__, (double)(__VA_ARGS__))
#define SHOW_STRING(...) printf("%s = \"%s\"\n", #__VA_ARGS__, (__VA_ARGS__))
#define SHOW_TYPE(...) printf("%s is %s\n", #__VA_ARGS__, TYPE_NAME((__VA_ARGS__)))

/* Every element of an array of integers. */
#define SHOW_ARRAY(a)                                             \
    do {                                                          \
        printf("%s =", #a);                                       \
        for (size_t at = 0; at < sizeof(a) / sizeof(a)[0]; at++)  \
            printf(" %lld", (long long)(a)[at]);                  \
        putchar('\n');                                            \
    } while (0)

#define TYPE_NAME(x)                                                                        \
    _Generic(x, _Bool: "_Bool", char: "char", signed char: "signed char",                   \
             unsigned char: "unsigned char", short: "short", unsigned short: "unsigned short", \
             int: "int", unsigned: "unsigned", long: "long", unsigned long: "unsigned long", \
             long long: "long long", unsigned long long: "unsigned long long",              \
             float: "float", double: "double", long double: "long double",                  \
             char *: "char *", const char *: "const char *", int *: "int *",                \
             const int *: "const int *", void *: "void *", const void *: "const void *",    \
             default: "something else")

#endif
