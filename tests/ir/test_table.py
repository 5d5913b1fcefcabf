"""Choosing passes, running them, recording them and verifying them."""

import re
import subprocess
import sys

import pytest

from minic.ir.passes.levels import choose_passes
from minic.ir.passes.manager import MOST_ROUNDS, Pass
from minic.ir.passes.table import PASSES
from tests.compile import environment, run, translated
from tests.ir.code import function_of, lines
from tests.tools import ROOT

SUM = "int main(void) { int s = 0; for (int i = 0; i < 10; i++) s += i; return s; }"


def names(*arguments):
    return [each.name for each in choose_passes(*arguments)]


def test_choosing():
    assert names(0, None, []) == []
    assert names(1, None, ["hoist"]) == [each.name for each in PASSES if each.name != "hoist"]
    assert names(2, None, ["fold"]) == ["copies", "loops"]
    assert names(0, ["dead", "fold"], []) == ["dead", "fold"]
    with pytest.raises(ValueError, match="no pass 'flod'"):
        names(1, ["flod"], [])


@pytest.mark.parametrize("level", [1, 2, 3])
def test_the_textbook_statement_becomes_two_instructions(level):
    c = translated((ROOT / "programs" / "position.c").read_text("utf-8"), level=level)
    assert lines(c.units[0].optimized.functions[0]) == ["t2 = j * 60.0", "p = i + t2", "return"]


def test_history_is_an_unbroken_chain_with_reasons():
    unit = translated("int f(int *a, int j) { return a[j] * a[j] + 0; }", level=1).units[0]
    current = lines(unit.tac.functions[0])
    for step in unit.history:
        assert lines(step.before) == current != lines(step.after)
        current = lines(step.after)
        before = [each for block in step.before.blocks for each in block.instructions]
        assert step.reasons and all(instruction in before for instruction, _ in step.reasons)
    assert current == lines(unit.optimized.functions[0])
    reasons = [reason for step in unit.history for _, reason in step.reasons]
    assert "t3 = j * 4 is already in t1" in reasons


def test_a_users_pass_runs_among_the_others():
    def triple(function, explain):
        found = [i for i in function.blocks[0].instructions if getattr(i, "op", "") == "^"]
        for instruction in found:
            instruction.op = "*"
            explain(instruction, "^ means times")
        return bool(found)

    source = "int f(int a) { return a ^ 1; }"
    passes = ["algebra", Pass("mine", "", triple), "copies", "dead"]
    assert lines(function_of(source, passes)) == ["return a"]


def test_a_pass_that_never_settles_is_stopped():
    restless = Pass("restless", "", lambda function, explain: True)
    assert len(translated(SUM, passes=[restless]).units[0].history) == MOST_ROUNDS


def test_the_passes_settle_well_within_the_bound():
    source = (ROOT / "benchmarks" / "programs" / "sorting.c").read_text("utf-8")
    history = translated(source, level=1, verify=False).units[0].history
    assert max(step.round for step in history) <= MOST_ROUNDS // 2


# SUM runs 2 assignments, 11 tests, 10 times a body of 4 with a goto, and a return.
@pytest.mark.parametrize(
    ("flags", "executed"),
    [
        (["-O0"], 2 + 11 + 10 * 5 + 1),
        (["--passes", "copies,jumps", "--no-pass", "jumps", "--verify"], 2 + 11 + 10 * 3 + 1),
        (["-O1"], 2 + 10 * 3 + 1),
    ],
)
def test_count_on_the_command_line(flags, executed):
    result = run(SUM, "--count", *flags)
    assert (result.returncode, result.stderr) == (
        45,
        f"executed {executed} three-address instructions\n",
    )


def test_an_unknown_pass_is_a_usage_error():
    result = run(SUM, "--passes", "flod")
    assert result.returncode == 2
    assert "there is no pass 'flod'" in result.stderr


def test_the_default_level_imports_no_analysis():
    command = [sys.executable, "-v", "-m", "minic", "run", ROOT / "programs" / "hello.c"]
    log = subprocess.run(command, capture_output=True, errors="replace", env=environment()).stderr
    assert set(re.findall(r"import 'minic\.ir\.((?:passes|analysis)\.\w+)'", log)) == {
        "passes.levels",
        "passes.manager",
        "passes.nests",
        "passes.constant_folding",
        "passes.temporaries",
        "analysis.uses",
    }
    assert "import 'minic.api'" not in log
