/* C99 7.11: local conventions. */
#pragma once
#include <bits/locale.h>
#include <bits/size_t.h>

struct lconv {
    char *decimal_point, *thousands_sep, *grouping;
    char *int_curr_symbol, *currency_symbol;
    char *mon_decimal_point, *mon_thousands_sep, *mon_grouping;
    char *positive_sign, *negative_sign;
    char int_frac_digits, frac_digits;
    char p_cs_precedes, p_sep_by_space, n_cs_precedes, n_sep_by_space;
    char p_sign_posn, n_sign_posn;
    __LCONV_END;
};

char *setlocale(int __category, const char *__locale);
struct lconv *localeconv(void);
