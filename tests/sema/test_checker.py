import subprocess

import pytest

from tests.compile import analyzed, minic
from tests.tools import need

NAMES = """char c; unsigned char uc; short s; int i; unsigned u; long l; unsigned long ul;
long long ll; float f; double d; int a[3][4], *p; const int *cp; void *vp; int fn(int);
struct S { int x : 3; const char *name; union { long n; } u; } st, *sp;"""
EXPRESSIONS = """c + c; uc << l; -s; i + u; u + l; ul + ll; f * i; f + d; i < d; !p; a; a[1]; &a[1];
**a; p - p; 1 + p; i ? p : vp; i ? p : cp; i ? 0 : p; i ? c : f; c = d; c++; (i, s); fn; *fn; fn(1);
st.x + 0; sp->name; &sp->u.n; sizeof a; 'a'; "s"; 2147483648; 0x80000000; 1.0f; 1ul; (short)l"""


def test_types_agree_with_gcc():
    expressions = [text.strip() for text in EXPRESSIONS.split(";")]
    c = analyzed(f"{NAMES} void test(void) {{ {EXPRESSIONS}; }}", warnings=False)
    statements = c.units[0].tree.items[-1].body.items
    claims = [
        f'_Static_assert(_Generic(({text}), {statement.expression.type.decayed}: 1), "");\n'
        for text, statement in zip(expressions, statements, strict=True)
    ]
    program = f"{NAMES} void test(void) {{\n{''.join(claims)}}}"
    command = [need("gcc"), "-fsyntax-only", "-xc", "-"]
    result = subprocess.run(command, input=program, text=True, capture_output=True)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-7 / 2", -3),
        ("-7 % 2", -1),
        ("-1 < 0u", 0),
        ("(unsigned char)300", 44),
        ("0 && 1 / 0", 0),
        ("sizeof(struct { char c; double d; char e; })", 24),
        ("sizeof(struct { int a : 30; int b : 3; })", 8),
        ('sizeof "abc"', 4),
    ],
)
def test_constants(text, value):
    c = analyzed(f"enum {{ E = {text} }};", silenced=["sign-compare"])
    assert c.reporter.diagnostics == []
    assert c.units[0].symbols.file_scope.symbols["E"].value == value


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("&1;", "only a value"),
        ("&st.x;", "bit-field"),
        ("*vp;", "'void' has no size"),
        ("vp[1];", "cannot be used"),
        ("p * 2;", "'int *' and 'int'"),
        ("p = &d;", "'double *'"),
        ("*cp = 1;", "const"),
        ("st = 1;", "'struct S'"),
        ("if (st) i++;", "condition"),
        ("a[d];", "must be an integer"),
        ("i[0];", "indexed"),
        ("(int *)d;", "cannot be cast"),
        ("switch (d) {}", "needs an integer"),
        ("switch (i) { case i: ; }", "constant"),
        ("goto nowhere;", "no label"),
        ("goto in; int v[i]; in: v[0] = 1;", "skips"),
        ("static int n = i;", "constant"),
        ("int v[i] = {0};", "variable-length"),
        ("void v;", "'void'"),
        ("int v[-1];", "positive"),
        ("long char v;", "not a type"),
        ("extern double i;", "conflicting types"),
        ("struct T { int m, m; };", "duplicate member"),
        ("return 1;", "cannot return a value"),
        ('_Static_assert(0, "no");', "assertion failed"),
    ],
)
def test_a_broken_constraint_gets_one_error(text, words):
    [error] = analyzed(f"{NAMES} void test(void) {{ {text} }}").reporter.diagnostics
    assert error.severity == "error"
    assert words in error.text


def test_warnings_can_be_silenced_or_made_errors():
    text = "void f(int n) { int unused; if (n = 1) return; }"
    names = [d.name for d in analyzed(text).reporter.in_order()]
    assert names == ["unused-variable", "parentheses"]
    assert len(analyzed(text, silenced=["parentheses"]).reporter.diagnostics) == 1
    assert analyzed(text, warnings=False).reporter.diagnostics == []
    assert analyzed(text, warnings_are_errors=True).reporter.failed
    assert not analyzed(text).reporter.failed


def test_forms_that_gcc_accepts_run_as_with_gcc():
    text = """#include <stdio.h>
    int n, found = &n != 0;
    const char *const first = "ab", *second = first;
    void main() { for (n = 0; second[n] != NULL; n++) {} printf("%d %d", n, found); return 3; }"""
    result = minic("run", "-w", "-", input=text)
    assert (result.stdout, result.returncode) == ("2 1", 0)  # void main() always gives 0


def test_symbols_are_kept_when_the_checker_stops():
    c = analyzed("int a; int main(void) {" + "".join(f"name{i} = 1;" for i in range(60)) + "}")
    assert "too many errors" in c.reporter.diagnostics[-1].text
    assert "a" in c.units[0].symbols.file_scope.symbols
