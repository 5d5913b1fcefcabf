"""Each extension is taken silently, and is named under -pedantic."""

import pytest

from tests.compile import analyzed

EXTENSIONS = {
    "n = ({ 1; });": "statement expression",
    "n = n ?: 1;": "'?:'",
    "typeof(n) m = n; n = m;": "'typeof'",
    "int m __attribute__((unused));": "'__attribute__'",
    'extern int m __asm__("other");': "'__asm__'",
    "switch (n) { case 1 ... 2: n++; }": "case range",
    "int a[2] = {[0 ... 1] = 1}; n = a[0];": "range of elements",
    "p = p + 1;": "'void *'",
    "p++;": "'void *'",
    "p -= 1;": "'void *'",
    "p = &p[1];": "'void *'",
    "n = sizeof(void);": "'sizeof' of 'void'",
    "struct s {};": "no members",
    "struct s { int n, rest[0]; };": "length zero",
    "enum e;": "enum before its definition",
    "n = __builtin_popcount(n);": "'__builtin_popcount'",
    "n = _Alignof n;": "'_Alignof' of an expression",
    "n = __FUNCTION__[0];": "'__FUNCTION__'",
    "n = '\\e';": "'\\e'",
    "static double pi = acos(-1.0); n = pi;": "call in a static initializer",
    "#define F(args...) args": "before a macro's '...'",
    "#define F(x, ...) f(x, ##__VA_ARGS__)": "## __VA_ARGS__",
    "#pragma pack(1)": "'#pragma pack'",
    '#pragma push_macro("F")': "'#pragma push_macro'",
}


def messages(code, **options):
    source = f"#include <math.h>\nvoid f(int n, void *p) {{\n{code}\n(void)n, (void)p; }}"
    return [(d.name, d.text) for d in analyzed(source, **options).reporter.diagnostics]


@pytest.mark.parametrize("code", EXTENSIONS)
def test_an_extension_is_named_only_when_asked(code):
    assert messages(code) == []
    [(name, text)] = messages(code, pedantic=True)
    assert name == "pedantic" and EXTENSIONS[code] in text


def test_extension_excuses_what_follows_it():
    code = "n = __extension__ ({ n ?: 1; }); __extension__ struct s { int a[0]; }; p++;"
    [(_, text)] = messages(code, pedantic=True)
    assert "'void *'" in text


def test_a_strict_standard_leaves_typeof_and_asm_free():
    assert messages('int typeof(int), asm(char *); n = typeof(asm(""));', standard="c99") == []


def test_a_break_in_an_expression_ends_its_loop():
    assert messages("for (;;) n = ({ if (n) break; 1; });\nn++;") == []
