"""The interpreter finds what --checked finds, in its words, and what that misses."""

import re

import pytest

from tests.compile import interpreted, run
from tests.ir.test_checks import FAULTS, LEGAL, program
from tests.ir.test_misuses import HELPERS, IDIOMS, MISUSES, SOUND, UNSET
from tests.tools import ROOT

MORE_FAULTS = {
    "struct { int a : 3, b : 20, c : 8; } s; s.a = 1; return s.c;": rf"'s\.c' {UNSET}",
    "int a[1]; global[0] = a[0]; return global[0];": rf"'a\[0\]' {UNSET}",
    "int a[1]; a[0] |= 1; return a[0] & 2;": rf"'a\[0\]' {UNSET}",
    "int *far[1] = {global + 999}; return *far[0];": "index 999 is outside 'global'",
    "double d = 1e10; return d;": r"the number 1e\+10 does not fit in 'int'",
    'printf("%d", 1.5);': "printf: the argument for '%d' should be an integer",
    'printf("%d %d", 1);': "printf: there is no argument for '%d'",
    'scanf("%d");': "scanf: there is no argument for '%d'",
    "return second(1);": "va_arg: the call has no more arguments",
    "return second(1, 2.5);": "va_arg: the next argument should be an integer",
    "return ((int (*)())at)(global);": "'at' takes 2 arguments, but this call gives 1",
    "return ((int (*)(double))abs)(1);": "an argument of 'abs' should be an integer",
    "((void (*)(void))global)();": "where there is no function",
    "static jmp_buf b; mark(b); longjmp(b, 1);": "the function that called setjmp has returned",
    "jmp_buf b; longjmp(b, 1);": "longjmp: this jmp_buf was never given to setjmp",
}
ALL_FAULTS = FAULTS | MISUSES | MORE_FAULTS
MORE_HELPERS = """
int second(int n, ...) { va_list list; va_start(list, n); return va_arg(list, int); }
void mark(jmp_buf place) { setjmp(place); }
int main"""


def with_helpers(body):
    return program(body).replace("int main", HELPERS + MORE_HELPERS)


@pytest.mark.parametrize("body", ALL_FAULTS)
def test_faults(body):
    result = interpreted(with_helpers(body), warnings=False, level=len(body) % 2)
    expected = ALL_FAULTS[body].replace("<stdin>", "test.c")
    assert result.status == 101
    assert re.search(f"runtime error: .*{expected}", result.stderr.splitlines()[0])


@pytest.mark.parametrize("level", [0, 1])
def test_legal_code_passes(level, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", "set")
    for body, printed in ((LEGAL, "-2147483648 inf"), (SOUND, "1 2 3 4")):
        result = interpreted(with_helpers(body), level=level)
        assert (result.status, result.stdout, result.stderr) == (0, f"before\n{printed}", "")


@pytest.mark.parametrize("body", IDIOMS)
def test_sound_idioms_pass(body):
    result = interpreted(with_helpers(body), warnings=False, level=len(body) % 2)
    assert (result.status, result.stderr) == (0, "")


def test_the_whole_report_is_that_of_checked():
    text = (ROOT / "tests/traps/factorial.c").read_text("utf-8")
    native, ours = run(text, "--checked", "-w"), interpreted(text)
    assert (ours.status, ours.stdout) == (native.returncode, native.stdout)
    assert ours.stderr == native.stderr.replace("<stdin>", "test.c")


def test_deep_recursion_is_reported_and_folded():
    source = """int odd(int);
        int even(int n) { return n ? !odd(n - 1) : 0; }
        int odd(int n) { return !even(n - 1); }
        int main(void) { return even(200000) + even(1); }"""
    lines = interpreted(source).stderr.splitlines()
    depth = re.match(r"test.c:[23]:\d+: .*stack overflow: the recursion is (\d+) calls", lines[0])
    assert int(depth[1]) > 200_000
    assert re.fullmatch(r"  \.\.\. \d+ more calls \.\.\.", lines[9])
    assert lines[-1] == "  in even(), called from main() at test.c:4"


def test_recursion_through_a_cast_pointer_may_be_deep():
    source = """int (*next)(int);
        unsigned down(unsigned n) { return n ? next(n - 1) + 1 : 0; }
        int main(void) { next = (int (*)(int))down; return down(50000) / 1000; }"""
    assert interpreted(source).status == 50


def test_an_unset_value_does_not_keep_a_long_chain_of_calls():
    source = """int walk(int n) { int a[1]; if (n) walk(n - 1); else if (a[0]) return 1; }
        int main(void) { walk(%d); }"""
    assert len(interpreted(source % 5).fault.calls) == 7
    assert interpreted(source % 500).stderr.splitlines()[-1] == "  in walk()"


def test_recursion_through_the_library_is_reported_too():
    source = """#include <stdlib.h>
        int a[2];
        int order(const void *x, const void *y) { qsort(a, 2, 4, order); return 0; }
        int main(void) { return order(a, a); }"""
    assert "stack overflow: the recursion is" in interpreted(source).stderr


def test_leaks_are_listed_as_by_checked():
    text = program(
        "for (int i = 0; i < 3; i++) malloc(10);\nfree(malloc(1)); calloc(2, 4); return 7;"
    )
    native, ours = run(text, "--checked"), interpreted(text)
    assert "never freed" in ours.stderr
    assert ours.status == 7
    assert native.stderr.replace("<stdin>", "test.c").endswith(ours.stderr)
    assert interpreted(text, silenced=["memory-leak"]).stderr == ""
