/* The categories of a locale, and the last members of struct lconv. */
#pragma once

#define LC_ALL 0
#define LC_COLLATE 1
#define LC_CTYPE 2
#define LC_MONETARY 3
#define LC_NUMERIC 4
#define LC_TIME 5

#define __LCONV_END void *__wide_strings[8]
