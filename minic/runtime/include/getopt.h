/* Command-line options, short and long. */
#pragma once
#include <bits/getopt.h>

struct option { const char *name; int has_arg; int *flag; int val; };

#define no_argument 0
#define required_argument 1
#define optional_argument 2

int getopt_long(int __argc, char *const *__argv, const char *__options,
                const struct option *__long_options, int *__index);
