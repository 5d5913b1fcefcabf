/* Comparisons that ignore case. */
#pragma once
#include <bits/size_t.h>
int strcasecmp(const char *__a, const char *__b);
int strncasecmp(const char *__a, const char *__b, size_t __limit);
