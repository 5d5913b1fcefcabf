/* Every form of constant and string, with the type that its spelling gives it. */
#include <stddef.h>
#include <string.h>

#include "show.h"

static const char *where(void) { return __func__; }

static void integers(void)
{
    SHOW(0); SHOW(017); SHOW(0x1F); SHOW(0XaBc); SHOW(00); SHOW(0xe - 1); SHOW(0x1e5);
    SHOW_TYPE(2147483647); SHOW_TYPE(2147483648); SHOW_TYPE(-2147483648); SHOW_TYPE(0x7fffffff);
    SHOW_TYPE(0x80000000); SHOW_TYPE(020000000000); SHOW_TYPE(0x100000000);
    SHOW_TYPE(0x8000000000000000); SHOW_TYPE(4294967295u); SHOW_TYPE(4294967296U);
    SHOW_TYPE(1l); SHOW_TYPE(1LL); SHOW_TYPE(1uL); SHOW_TYPE(1Lu); SHOW_TYPE(1llU);
    SHOW_TYPE(0xffffffffffffffffL); SHOW_TYPE(0xffffffffffffffffLL);
    SHOW(-0x80000000); SHOW(-2147483648); SHOW_UNSIGNED(18446744073709551615u);
}

static void reals(void)
{
    SHOW_REAL(1.); SHOW_REAL(.5); SHOW_REAL(1e3); SHOW_REAL(1.E-2); SHOW_REAL(.1e+1);
    SHOW_REAL(09.5); SHOW_REAL(010e1); SHOW_REAL(0x1p4); SHOW_REAL(0x.8P1); SHOW_REAL(0xA.Fp-2);
    SHOW_REAL(0x1.p0f); SHOW_REAL(0x1.fffffffffffff8p0); SHOW_REAL(1e23); SHOW_REAL(0.3F);
    SHOW_TYPE(1.f); SHOW_TYPE(1e1); SHOW_TYPE(1.l); SHOW_TYPE(0x1p0L); SHOW_TYPE(0x1f);
}

static void characters(void)
{
    int escapes[] = {'\a', '\b', '\f', '\n', '\r', '\t', '\v', '\\', '\'', '\"', '"', '\?'};
    int numbers[] = {'\0', '\7', '\12', '\101', '\x41', '\x0007f', (unsigned char)'\377'};
    SHOW_ARRAY(escapes); SHOW_ARRAY(numbers);
    SHOW_TYPE('a'); SHOW('\xff' == (char)255); SHOW(sizeof L'a' == sizeof(wchar_t));
    SHOW(L'a'); SHOW(L'\xff'); SHOW(L'\x20ac'); SHOW(L'\U0001F600');
}

static void strings(void)
{
    unsigned char octal[] = "\1011\18\0z", joined[] = "\x4" "1" "" "\xff", utf8[] = "é\u20ac";
    wchar_t wide[] = L"a\u00e9€" "b", mixed[] = "n" L"\x1234";
    SHOW_ARRAY(octal); SHOW_ARRAY(joined); SHOW_ARRAY(utf8); SHOW_ARRAY(wide); SHOW_ARRAY(mixed);
    SHOW(sizeof ""); SHOW(sizeof "a\0b"); SHOW(strlen("a\0b")); SHOW(sizeof L"ab");
    SHOW("abc"[1]); SHOW(2["abc"]); SHOW(*"abc"); SHOW(sizeof *&"abc"); SHOW_TYPE("abc");
    SHOW_STRING("/* no comment */ // nor this"); SHOW_STRING("it's \"quoted\" \\");
    SHOW_STRING(where()); SHOW_STRING(__func__); SHOW(sizeof __func__); SHOW_TYPE(__func__);
}

static void tokens(void)
{
    int a = 5, b = 2, *p = &b;
    int digraphs<:2:> = <% 1, 2 %>;
    SHOW(a+++b); SHOW(a---b); SHOW(a- -b); SHOW(a/ *p); SHOW(a/**/-/***/b); SHOW(a-->b);
    SHOW(a&*p); SHOW(a&&*p); SHOW(a<<b<=b); SHOW(digraphs<:1:>);
    a = 8 //* a line comment, not a division */ 2
        ;
    SHOW(a);
}

int main(void)
{
    integers();
    reals();
    characters();
    strings();
    tokens();
    return 0;
}
