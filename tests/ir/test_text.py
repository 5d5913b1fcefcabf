"""Three-address code as a language: what is printed reads back, and a mistake gets a message."""

import random
import re

import pytest

import minic as api
from benchmarks.fuzz_tac import mutant, try_out
from minic.common import targets
from minic.formal.grammar.lalr import lalr_table
from minic.formal.grammar.yacc import read_yacc
from minic.interpreter.captured import run_captured
from minic.views.phases import render
from tests.compile import analyzed, minic
from tests.tools import ROOT

EXAMPLE = (ROOT / "programs/squares.tac").read_text("utf-8")
SQUARES = "1 4 9 16 25 \n"


def typed(name, phase="tac", **options):
    path = ROOT / f"tests/c/{name}.c"
    c = analyzed(path.read_text(encoding="utf-8"), name=str(path), record=True, level=1, **options)
    return render(c, phase, form="typed")


def read(text, **options):
    return analyzed(text, name="test.tac", record=True, level=0, **options)


def test_the_grammar_has_no_conflict():
    assert not lalr_table(read_yacc((ROOT / "minic/ir/text/tac.y").read_text("utf-8"))).conflicts


@pytest.mark.parametrize(
    ("name", "phase", "target"),
    [
        ("address_constants", "optimized", targets.X86_64),
        ("bit_fields", "tac", targets.X86_64),
        ("gnu_declarations", "tac", targets.X86_64),
        ("long_double", "optimized", targets.X86_64),
        ("variadic", "optimized", targets.WINDOWS),
    ],
)
def test_what_is_printed_reads_back_and_means_the_same(name, phase, target):
    text = typed(name, phase, target=target)
    c = read(text, target=target)
    assert render(c, "tac", form="typed") == text
    assert run_captured(c, [], b"", None)[1] == (ROOT / f"tests/c/{name}.out").read_text("utf-8")


def test_it_is_compiled_like_c_and_with_c(tmp_path):
    (tmp_path / "structs.tac").write_text(typed("structs"))
    result = minic("run", "--checked", tmp_path / "structs.tac")
    assert (result.stdout, result.stderr) == ((ROOT / "tests/c/structs.out").read_text("utf-8"), "")
    (tmp_path / "f.tac").write_text("tac 1\nfunction f(n: int) -> int\nn = n * 2\nreturn n")
    (tmp_path / "main.c").write_text("int f(int); int main(void) { return f(21); }")
    assert api.compile([tmp_path / "main.c", tmp_path / "f.tac"]).run().status == 42


def test_it_is_optimised_and_shown():
    program = api.compile(EXAMPLE, name="squares.tac", level=1)
    assert program.run(interpret=True).stdout == SQUARES
    assert "t1 = i * 4" in program.show("tac", function="main")
    assert "goto again" in str(program.tac["main"])
    assert "goto again" not in str(program.optimized["main"])  # the test has moved to the bottom
    with pytest.raises(api.CompileError, match="its phases start at 'tac'"):
        program.show("ast")


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("x = x + 1", "'x' is uninitialized"),
        ("x = a[8]", "index 2 is outside 'a'"),
        ("x = 2147483647 + 1", "signed overflow"),
    ],
)
def test_the_interpreter_checks_it(line, fault):
    c = read(f"tac 1\nfunction main() -> int\nlocal x: int\nlocal a: [2]int\n{line}")
    assert re.match(f"test.tac:5:1: runtime error: {fault}", run_captured(c, [], b"", None)[2])


MISTAKES = {
    "n = m": "'m' is not declared",
    "n = n +": "this line ends too soon",
    "n = n @ 2": "stray '@'",
    "goto nowhere": "there is no label 'nowhere'",
    "n = x": "has operands that do not fit it: n is 'int', x is 'double'",
    "x = x % x": "has operands that do not fit it",
    "p = (*int) x": "has operands that do not fit it",
    "n = 3000000000": "3000000000 does not fit in 'int'",
    "n = t": "the temporary 't' can be read before it is set",
    "n = p->missing": "the type of this base has no such member",
    "n = *p bits 33": "a bit-field must lie inside an integer",
    "call f(x)": "this call does not agree with 'void f(int, double, int *)'",
    "f(n, x, p)": "this is no instruction",
    "va_start(p)": "has operands that do not fit it",
    "switch n {1: a, 1: a, default: a}": "has operands that do not fit it",
    "local n: int": "'n' is declared twice",
    "local s: struct point": "'struct point' is not declared",
    "global g: [2]int = {8: 1}": "an offset must be a whole number from 0 to 7",
    "global g: [0]int = {0: 1}": "this does not fit in 'g'",
    "function main()": "'main' must return an int",
    "function main(x: double) -> int": "'main' cannot have these parameters",
    "return p": "has operands that do not fit it: p is 'int *'",
    "b = b + b": "has operands that do not fit it: b is '_Bool'",
    "b = ~ b": "has operands that do not fit it: b is '_Bool'",
}


@pytest.mark.parametrize("line", MISTAKES)
def test_a_mistake_gets_one_message_at_its_line(line):
    heading = "tac 1\nfunction f(n: int, x: double, p: *int)\nlocal b: bool\ntemporary t: int"
    text = f"{heading}\na:\n{line}\n"
    (message,) = api.compile(text, name="f.tac").messages
    assert message.line == 6
    assert MISTAKES[line] in message.message


@pytest.mark.parametrize(
    ("text", "said"),
    [("t1 = a + b", "not typed"), ("tac 2", "version 1"), ('tac 1 "z80"', "is for z80")],
)
def test_the_heading(text, said):
    (message,) = api.compile(text, name="f.tac").messages
    assert said in message.message


def test_two_members_cannot_have_one_name():
    text = "tac 1\nstruct s size 8 align 4\na: int at 0\na: int at 4"
    (message,) = api.compile(text, name="f.tac").messages
    assert (message.line, message.message) == (4, "'a' is declared twice")


def test_mutants_give_no_traceback():
    generator = random.Random(1)
    assert {try_out(mutant(generator, EXAMPLE)) for _ in range(150)} == {True, False}
