/* Wide characters, multibyte strings and the locale. */
#include <locale.h>
#include <stdlib.h>
#include <wchar.h>
#include <wctype.h>

#include "show.h"

static const wchar_t greeting[] = L"gr\u00fc\u00df " L"\U0001F600";

int main(void)
{
    wchar_t buffer[32], *end, *state;
    SHOW_ARRAY(greeting); SHOW(wcslen(greeting)); SHOW(wcschr(greeting, L' ') - greeting);
    SHOW(swprintf(buffer, 32, L"%d %ls %s %.1f", 42, L"wide", "narrow", 0.5));
    printf("%ls %lc\n", buffer, (wint_t)L'x');
    SHOW(wcstol(buffer, &end, 10)); SHOW(end - buffer); SHOW(wcscmp(L"a", L"b") < 0);
    int n;
    SHOW(swscanf(buffer, L"%d", &n)); SHOW(n);
    wcscat(wcscpy(buffer, L"a:b"), L":c");
    for (wchar_t *part = wcstok(buffer, L":", &state); part; part = wcstok(NULL, L":", &state))
        printf("%ls\n", part);
    SHOW(!!iswalpha(L'a')); SHOW(iswdigit(L'a')); SHOW(towupper(L'a')); SHOW(btowc(EOF) == WEOF);
    SHOW(!!iswctype(L' ', wctype("space"))); SHOW(towctrans(L'Q', wctrans("tolower")));

    /* A program starts in the "C" locale, whatever the environment says. */
    SHOW_STRING(setlocale(LC_ALL, NULL)); SHOW_STRING(localeconv()->decimal_point);
    SHOW(MB_CUR_MAX);
    char bytes[16];
    mbstate_t shift = {0};
    SHOW(mbstowcs(buffer, "plain", 32)); SHOW(wcstombs(bytes, buffer, sizeof bytes));
    SHOW_STRING(bytes);
    SHOW(mbrtowc(buffer, "z", 1, &shift)); SHOW(buffer[0]); SHOW(!!mbsinit(&shift));
    return 0;
}
