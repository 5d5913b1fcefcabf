import random
import subprocess

import pytest

from minic.common.diagnostics import Reporter
from minic.common.options import Options
from minic.common.source import Sources
from minic.lexer.preprocessor import preprocess
from minic.lexer.tokens import tokenize
from tests.compile import analyzed
from tests.tools import need


def expanded(text, name="test.c", **options):
    reporter = Reporter(Sources())
    tokens = preprocess(reporter.sources.add(name, text), Options(**options), reporter, {})
    assert not reporter.errors, reporter.diagnostics
    return [token.text for token in tokens]


def by_gcc(text):
    command = [need("gcc"), "-E", "-P", "-std=c99", "-w", "-"]
    output = subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout
    reporter = Reporter(Sources())
    return [token.text for token in tokenize(reporter.sources.add("", output), reporter)]


@pytest.mark.parametrize(
    "text",
    [
        "#define A B\n#define B A\nA B",
        "#define f(a) a*g\n#define g(a) f(a)\nf(2)(9) f + g",
        '#define S(x) #x\n#define X(x) S(x)\n#define N 4\nS(N) X(N) S( a  "b\\n" \'"\' )',
        "#define C(a, b) a ## b\nC(x, y) C(, y) C(x,) C(,) C(1, 2) C(<, <=)",
        "#define V(a, ...) a(__VA_ARGS__) #__VA_ARGS__\nV(f, 1, (2, 3)) V(g,)",
        "#define E\n#define F() 1\nF E () F() F\n(\n)",
        "#if 0\n#bad\n'\n#elif defined X || !defined(Y)\nyes\n#else\nno\n#endif",
        '#line 70 "other.c"\n__LINE__ __FILE__\n__LINE__',
        "#define A 1\n#undef A\n#ifndef A\nA\n#endif",
        '#if __has_include(<stdio.h>) && !__has_include("no/such.h")\nyes\n#endif',
        "#ifdef __has_include\n#if defined __has_include\nyes\n#endif\n#endif",
        "#define H <math.h>\n#define HAS(h) __has_include(h)\n#define stdio no\n"
        "#if 0\n#elif __has_include(H) + HAS(H) + __has_include(<stdio.h>) == 3\nyes\n#endif",
    ],
)
def test_expansion_agrees_with_gcc(text):
    assert expanded(text) == by_gcc(text)


def test_conditions_agree_with_gcc():
    rng = random.Random(1)

    def condition(depth):
        if not depth:
            return rng.choice(["0", "1", "7", "3u", "-2", "'a'", "NAME", "~0u", "!5"])
        a, b = condition(depth - 1), condition(rng.randrange(depth))
        op = rng.choice("+ - * < > <= == != & | ^ && || ?".split())
        return f"({a} ? {b} : -1)" if op == "?" else f"{a} {op} {b}"

    text = "".join(f"#if {condition(3)}\nyes{i}\n#endif\n" for i in range(300))
    assert expanded(text) == by_gcc(text)


def test_the_date_can_be_fixed_and_an_impossible_one_is_ignored(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert expanded("__DATE__ __TIME__") == ['"Jan  2 1970"', '"00:00:00"']
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "9" * 30)
    assert len(expanded("__DATE__")[0]) == len('"Jan  2 1970"')


def test_includes_and_options(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "once.h").write_text("#pragma once\nbeside")
    (tmp_path / "lib/far.h").write_text("FAR GONE")
    text = '#include "once.h"\n#include "once.h"\n#define H <far.h>\n#include H'
    options = {"defines": ["FAR=2", "GONE"], "undefines": ["GONE"]}
    found = expanded(text, str(tmp_path / "a.c"), include_dirs=[str(tmp_path / "lib")], **options)
    assert found == ["beside", "2", "GONE"]


@pytest.mark.parametrize(
    ("directive", "words"),
    [
        ("#define F(a, a) a", "two macro parameters"),
        ("#define F(a) #b", "'#' must be followed"),
        ("#define F(a", "lacks its ')'"),
        ("#define F(a..., b) a", "names between commas"),
        ("#define J ## a", "each side"),
        ("#define 3", "name of a macro"),
        ("#if 1 +\n#endif", "needs an integer"),
        ("#if 1 / 0\n#endif", "divides by zero"),
        ("#if 1\n#else\n#else\n#endif", "cannot follow"),
        ("#endif", "no matching '#if'"),
        ("#error stop here", "stop here"),
        ("#pragma pack(3)", "takes 1, 2, 4"),
        ("#include <complex.h>", "complex numbers"),
        ("#include stdio.h", "angle brackets"),
        ("#line x", "line number"),
        ("#if __has_include(stdio.h)\n#endif", "needs a header"),
        ("#if __has_include(<stdio.h>\n#endif", "needs a header"),
        ("#if __has_include\n#endif", "needs a header"),
    ],
)
def test_checking_goes_on_after_a_bad_directive(directive, words):
    c = analyzed(f"{directive}\nvoid f(void) {{ break; }}")
    first, second = c.reporter.in_order()
    assert words in first.text
    assert "'break'" in second.text


def test_an_error_in_a_macro_points_at_the_use_and_notes_the_definition():
    c = analyzed("#define HALF(x) ((x) % 2.0)\n\nint a = HALF(3);")
    [error] = c.reporter.diagnostics
    assert [c.sources.locate(at.span[0]).line for at in (error, *error.notes)] == [3, 1]
