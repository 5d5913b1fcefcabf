"""`lab tac`. The figures named are those of Aho, Lam, Sethi and Ullman, second edition."""

import pytest

from minic.ir.listing import listing
from minic.ir.registers.target_code import target_code
from minic.lab.tac.fewest import chromatic_number
from minic.lab.tac.study import TacStudy
from minic.lab.translation.study import TranslationStudy
from tests.lab.machines import NAMES, Exercise, run_code, run_target
from tests.tools import ROOT

EXAMPLES = ROOT / "programs/lab"


def field(data, name):
    return [block[name] for block in data["blocks"]]


def test_the_identity_matrix_has_the_blocks_and_loops_of_figure_8_9(solve):
    data = solve("tac", EXAMPLES / "identity.3ac")
    assert data["leaders"] == [1, 2, 3, 10, 12, 13]
    assert field(data, "last") == [1, 2, 9, 11, 12, 17]
    assert field(data, "rules") == [[1], [2], [2], [3], [3], [2]]
    assert field(data, "successors") == [[1], [2], [2, 3], [1, 4], [5], [5]]
    assert field(data, "exits") == [False] * 5 + [True]
    assert [loop["blocks"] for loop in data["loops"]] == [[1, 2, 3], [2], [5]]
    assert data["live_at_exit"] == ["i", "j"]
    assert field(data, "live_in") == [[], ["i"], ["i", "j"], ["i", "j"], ["j"], ["i", "j"]]


def test_quicksort_has_the_graph_of_figure_9_3_and_the_code_of_figure_9_5(solve):
    passes = ["--passes", "cse,gcse,copies,dead"]
    data = solve("tac", EXAMPLES / "quicksort.3ac", "--live-out", "", *passes)
    assert data["leaders"] == [1, 5, 9, 13, 14, 23]
    assert field(data, "successors") == [[1], [1, 2], [2, 3], [4, 5], [1], []]
    assert [loop["blocks"] for loop in data["loops"]] == [[1], [1, 2, 3, 4], [2]]
    # x has gone into t3, or t3 into x. a[t1] is read again, since B5 may have changed it.
    code = "; ".join(data["optimized"]).replace("x =", "t3 =").replace("= x", "= t3")
    assert code.endswith(
        "a[t2] = t5; a[t4] = t3; goto B2; B6:; t14 = a[t1]; a[t2] = t14; a[t1] = t3; exit"
    )


def test_the_reaching_definitions_of_figure_9_15_pass_by_pass(solve):
    text = """i = m - 1; j = n; a = u1
        L2: i = i + 1; j = j - 1; if c goto L4
        a = u2
        L4: i = u3; if c goto L2"""
    passes = solve("tac", text=text)["analyses"]["reaching definitions"]["iterations"]

    def bits(sets):
        return ["".join(str(int(f"d{n}" in each)) for n in range(1, 8)) for each in sets]

    assert bits(passes[0]["out"]) == ["1110000", "0011100", "0001110", "0010111"]
    assert bits(passes[1]["in"]) == ["0000000", "1110111", "0011110", "0011110"]
    assert bits(passes[1]["out"]) == ["1110000", "0011110", "0001110", "0010111"]
    assert passes[2:] == [passes[1]]


def test_next_uses_ssa_and_what_is_live_at_the_exit(solve):
    text = "t1 = a - b\nif t1 goto L\na = t1 + b\nL: d = a + a"
    data = solve("tac", "--live-out", "d", text=text)
    first = {use["name"]: (use["live"], use["next"]) for use in data["next_uses"][:3]}
    assert first == {"t1": (True, 2), "a": (True, None), "b": (True, None)}
    assert data["phis"] == [
        {"block": "B3", "variable": "a", "result": "a_2", "arguments": {"B1": "a_0", "B2": "a_1"}}
    ]
    assert field(data, "live_out")[-1] == ["d"]
    assert field(solve("tac", text=text), "live_out")[-1] == ["a", "b", "d"]


def test_appels_loop_needs_two_registers(solve):
    text = "a ← 0\nL1: b ← a + 1\nc ← c + b\na ← b * 2\nif a < 9 goto L1\nreturn c"
    data = solve("tac", "--live-out", "", text=text)
    assert sorted(map(sorted, data["interference"])) == [["a", "c"], ["b", "c"]]
    assert (data["fewest_registers"], data["k"]) == (2, 2)
    assert data["registers"]["a"] == data["registers"]["b"] != data["registers"]["c"]
    assert solve("tac", "--live-out", "", "--registers", 1, text=text)["registers"]["c"] is None


def test_the_fewest_registers_are_also_given_with_nothing_live_at_the_exit(lab):
    text = "a = 1; b = 2; c = a + b; d = c + c; return d"
    report = " ".join(lab("tac", "--show", "registers", text=text).out.split())
    assert "no spill: 4." in report and "the fewest is 2." in report


def test_a_call_is_written_as_the_machine_has_it(solve):
    assert solve("tac", text="x = call f, 0")["target"][0] == "CALL f, R1"


def test_the_dag_says_what_a_call_or_a_pointer_may_change(lab):
    texts = "call f, 0", "*p = 1", "a[i] = 1"
    reports = [lab("tac", "--show", "dag", text=text).out for text in texts]
    assert ["taken to change" in report for report in reports] == [True, True, False]


def test_a_pointer_with_a_subscript_needs_two_registers(lab):
    result = lab("tac", "--registers", 1, text="p = q + 4\nx = p[i]")
    assert result.err == "exercise:2: error: the address in 'x = p[i]' needs 2 registers at once\n"


def test_the_fewest_registers_can_be_more_than_any_clique_has():
    ring = {n: {(n - 1) % 5, (n + 1) % 5} for n in range(5)}
    wheel = {n: others | {"hub"} for n, others in ring.items()} | {"hub": set(ring)}
    assert [chromatic_number(graph) for graph in ({}, ring, wheel)] == [0, 3, 4]


def test_unreachable_blocks_and_a_cycle_with_two_ways_in(solve):
    data = solve("tac", "--live-out", "", text="goto A\ngoto B\nB: goto A\nA: print q")
    assert field(data, "live_in") == [["q"]] * 4
    data = solve("tac", text="if a goto B\nA: x = 1\nB: y = 1\ngoto A")
    assert (data["reducible"], data["loops"]) == (False, [])


def test_optimised_and_target_code_compute_what_python_does():
    for seed in range(12):
        exercise = Exercise(seed)
        translation = TranslationStudy(exercise.text, [], width=4, start=100)
        text = "\n".join(translation.lines(translation.quads))
        study = TacStudy(text, [], live_out=list(NAMES), registers=1 + seed % 6)
        optimized = [line.text for line in listing(study.optimized[0])]
        target = [line.text for line in target_code(study.allocation.function)]
        assert run_code(optimized) == run_target(target) == exercise.expected(), text


@pytest.mark.parametrize(
    ("text", "optimized"),
    [
        ("x = t1", "x = t1"),
        ("x = read; y = read", "x = read; y = read"),
        ("t1 = 7 / 2; x = t1 * 0.5", "x = 1.5"),
        ("t1 = inttofloat(60); t2 = rate * t1; x = t2 + i", "t2 = rate * 60.0; x = t2 + i"),
        ("t1 = 2 ** 3; x = y ** 2; z = t1", "x = y * y; z = 2 ** 3"),
        ("p = &y; y = 1; *q = 2; x = y", "p = &y; y = 1; *q = 2; x = y"),
    ],
)
def test_the_optimiser_with_no_declarations(solve, text, optimized):
    assert sorted(solve("tac", text=text)["optimized"]) == sorted([*optimized.split("; "), "exit"])


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("(1) I := 1\n(2) T₁ : = 4 × I\n(3) IF T1 ≤ 20 GO TO (2)\n(4) PRINT I", ""),
        ("100: i = 1\n101: t = a[i] + 1\n102: if (t = 3) then goto 101\n103: halt", ""),
        ("0 read(i)\n1 t = addr(A) – 4\n2 ifZ t goto 1\n3 write(i)", ""),
        ("i = 1;\nL1:\n t = call f, 0; // again\n ifFalse t goto L1;\n return", ""),
        ("(1) i = n   (3) if i < n goto (2)\n(2) i = n   (4) return i", ""),
        ("1. i = 1\nL1 2. i++\n3. if not i goto L2 else goto L1\nL2 4. ...", ""),
        ("i = 1\nagain\ni = 2\nif i goto again\nexit", ""),
        ("i = 1\nStep 7: i = 2\nif i goto Step 7\nexit", ""),
        ("i = 1\nLABEL up\ni = 2\nIF i=0 THEN up ELSE end\nLABEL end\nRETURN i", ""),
        ("func begin f\nlabel .L0\ncall p(i)\nif i goto .L0\nfunc end f", ""),
        ("BeginFunc 8;\n_L0: _t0 = LCall _f;\nIfZ _t0 Goto _L0;\nEndFunc;", ""),
        ("i = 1 ; first value\nL: i = 2 ; return value\nif i goto L\nexit ; it's 2", "comment"),
        ("B0: i = read\nB1: i = 1\nif i goto B1\nB2: exit", "named anew"),
        ("i = 1\ni = i - 1\nif i goto 2\nexit", "counted from 1"),
        ("1) i = 1\n2) i = 2 x i\n3) if i goto 2\n4) exit", "read as *"),
        ("1) I = 1\n2) i = i\n3) if i goto 2\n4) exit", "two names"),
        ("1) i = 1\n2) i = 1\n3) if i goto 2\n4) goto 9", "taken for the exit"),
    ],
)
def test_as_printed(solve, text, warning):
    data = solve("tac", text=text)
    assert (data["leaders"], field(data, "successors")) == ([1, 2, 4], [[1], [1, 2], []])
    assert [warning in each["message"] for each in data["warnings"]] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 1\ngoto L9", "2: error: column 6: there is no label 'L9'"),
        ("1. x = 1\n3. goto 2", "2: error: column 9: there is no statement 2"),
        ("L: x = 1\nL: goto L", "2: error: column 9: more than one statement is called L"),
        ("1. x = y +\n2. z = 1", "1: error: column 10: expected an operand after '+'"),
        ("1. x =\n2. z = 1", "1: error: column 6: expected an operand after '='"),
        ("if a < b then x = 1", "1: error: column 15: expected 'goto'"),
        ("while (a) x = 1", "1: error: column 1: 'while' is not three-address code"),
        ("a + b", "1: error: column 3: 'a + b' is no statement"),
        ("x = 0x8000000000000000", "1: error: column 5: '0x8000000000000000' is too large"),
        ("x = 1e999", "1: error: column 5: '1e999' is too large"),
        ("x = 1\n" * 501, "501: error: there are over 500 statements"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_located(lab, text, message):
    result = lab("tac", text=text)
    assert (result.status, result.out) == (1, "")
    assert result.err.startswith(f"exercise:{message}")
