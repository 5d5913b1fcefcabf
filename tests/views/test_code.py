"""The views of three-address code, against the textbook's examples, and of native code."""

import re
import subprocess

import llvmlite.binding as llvm
import pytest

from minic.common import targets
from minic.ir import tac
from minic.ir.passes.manager import Pass
from minic.native import building
from minic.views.llvm import Native
from minic.views.phases import reach, render
from minic.views.selection import Selection
from tests.compile import analyzed
from tests.tools import ROOT, need

# Windows's assembly also has a stack probe, and Apple's has other comments.
LINUX = targets.default() if targets.default().system == "linux" else targets.X86_64
MINUS = "int a, b, c;\nvoid f(void) { a = b * -c + b * -c; }\n"
LOOP = """\
int sum(int n)
{
    int s = 0;
    while (n > 0) {
        s = s + n;
        n = n - 1;
    }
    return s;
}
"""


def test_quadruples_and_triples(shown):
    (function,) = shown(MINUS, "tac")["functions"]
    assert [(q["op"], q["arg1"], q["arg2"], q["result"]) for q in function["quadruples"][:6]] == [
        ("minus", "c", None, "t1"), ("*", "b", "t1", "t2"), ("minus", "c", None, "t3"),
        ("*", "b", "t3", "t4"), ("+", "t2", "t4", "t5"), ("=", "t5", None, "a"),
    ]  # fmt: skip
    assert [(t["op"], t["arg1"], t["arg2"]) for t in function["triples"][:6]] == [
        ("minus", "c", None), ("*", "b", "(0)"), ("minus", "c", None),
        ("*", "b", "(2)"), ("+", "(1)", "(3)"), ("=", "a", "(4)"),
    ]  # fmt: skip


def test_a_triple_jumps_to_a_triple(shown):
    triples = shown(LOOP, "tac")["functions"][0]["triples"]
    test, leave, back, end = triples[1], triples[2], triples[-2], triples[-1]
    assert (test["op"], leave["op"], back["op"], end["op"]) == (">", "ifFalse", "goto", "return")
    assert (leave["arg1"], leave["arg2"], back["arg1"]) == ("(1)", f"({end['index']})", "(1)")


def test_the_dag_shares_a_repeated_value(shown):
    nodes = shown(MINUS, "dag")["functions"][0]["blocks"][0]["nodes"]
    (product,) = [node["id"] for node in nodes if node["label"] == "*"]
    assert [node["children"] for node in nodes if node["label"] == "+"] == [[product, product]]


def test_a_loop_and_its_data_flow(shown):
    (function,) = shown(LOOP, "cfg")["functions"]
    entry, test, body, end = (block["label"] for block in function["blocks"])
    assert [b["successors"] for b in function["blocks"]] == [[test], [body, end], [test], []]
    assert [b["immediate_dominator"] for b in function["blocks"]] == [None, entry, test, test]
    assert function["loops"] == [{"header": test, "blocks": [test, body]}]

    reaching, live, _ = shown(LOOP, "dataflow")["functions"][0]["analyses"]
    assert [set(b["in"]) for b in live["blocks"]] == [{"n"}, {"n", "s"}, {"n", "s"}, {"s"}]
    after_body = reaching["blocks"][2]["out"]
    assert [reaching["definitions"][d] for d in after_body] == ["s = t1", "n = t2"]


def test_a_pass_is_a_diff_with_its_reason_on_the_line(shown):
    def subtract(function, explain):
        sums = [i for b in function.blocks for i in b.instructions if getattr(i, "op", "") == "+"]
        for instruction in sums:
            assert isinstance(instruction, tac.Binary)
            explain(instruction, "for the test")
            instruction.op = "-"
        return bool(sums)

    options = {"passes": [Pass("mine", "sums become differences", subtract)]}
    lines = [" ".join(line.split()) for line in shown(LOOP, "passes", "text", options).splitlines()]
    assert "== mine, round 1: sums become differences" in lines
    assert [line for line in lines if line[:1] in ("+", "-")] == [
        "- t1 = s + n # for the test",
        "+ t1 = s - n",
    ]


def test_diffs_account_for_every_line_of_a_long_function(shown):
    body = "".join(f"    x = x * {i} + 2 * {i};\n" for i in range(2, 500))
    text = f"int f(int x) {{\n{body}    return x;\n}}\n"
    before, after = (
        len(shown(text, p)["functions"][0]["instructions"]) for p in ("tac", "optimized")
    )
    runs = shown(text, "passes")["runs"]
    assert before + sum(len(run["added"]) - len(run["removed"]) for run in runs) == after < before
    assert len(runs[0]["removed"]) == 2 * 498  # each `2 * i` and the sum that uses it


def instructions(assembly):
    lines = (" ".join(re.split("#|//", line)[0].split()) for line in assembly.splitlines())
    return [line for line in lines if line and line[0] != "." and not line.endswith(":")]


@pytest.mark.parametrize("name", ["linked_list", "dot_product"])
@pytest.mark.parametrize("level", [0, 2])
def test_the_assembly_is_what_build_writes_and_it_runs(shown, tmp_path, name, level):
    text = (ROOT / f"programs/{name}.c").read_text("utf-8")
    assembly = shown(text, "asm", "text", {"level": level, "target": LINUX})
    (built,) = building.compile_separately(analyzed(text, level=level, target=LINUX), "assembly")
    assert instructions(assembly) == instructions(built.decode())
    (tmp_path / "a.s").write_text(assembly)
    subprocess.run([need("gcc"), "a.s", "-lm"], cwd=tmp_path, check=True)
    output = subprocess.run([tmp_path / "a.out"], capture_output=True, text=True).stdout
    assert output == (ROOT / f"programs/{name}.out").read_text("utf-8")


def test_recursion_is_inlined_as_in_a_build(shown):
    text = "int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }\n"
    (built,) = building.compile_separately(analyzed(text, level=2, target=LINUX), "assembly")
    assembly = shown(text, "asm", "text", {"level": 2, "target": LINUX}, function="fib")
    assert instructions(assembly) == instructions(built.decode().partition("overflow.stack:")[0])


def test_expressions_that_start_together_keep_their_own_assembly():
    text = "int g(void);\nint f(int a) { return g() * a; }\n"
    c = analyzed(text, record=True, level=0)
    reach(c, c.units[0], "llvm")
    base, rows = c.units[0].file.base, Native(Selection(c, c.units[0])).assembly
    sources = {
        row.text.split()[0]: text[row.span[0] - base : row.span[1] - base]
        for row in rows
        if row.text
    }
    assert [sources[name] for name in sources if name in ("callq", "bl")] == ["g()"]
    assert [sources[name] for name in sources if name in ("imull", "mul")] == ["g() * a"]


@pytest.mark.parametrize("checked", [False, True])
def test_llvm_ir_is_valid_before_and_after(shown, checked):
    text = 'char *s = "x, !dbg !1";\n' + (ROOT / "programs/quicksort.c").read_text("utf-8")
    options = {"level": 2, "checked": checked}
    before, after = (shown(text, "llvm", "text", options, before=b) for b in (True, False))
    for module in (before, after):
        llvm.parse_assembly(module).verify()
        assert "!DI" not in module
        assert "x, !dbg !1" in module
    assert " phi " in after
    assert " phi " not in before


def test_native_code_keeps_its_place_through_line_directives(shown):
    text = 'int f(int a, int b)\n{\n#line 70 "other.c"\n    return a / b;\n}\n'
    for phase, field in (("asm", "lines"), ("llvm", "after")):
        lines = shown(text, phase, options={"level": 2})[field]
        places = [(x["file"], x["line"]) for x in lines if re.search(r"\b[is]div", x["text"])]
        assert places == [("other.c", 70)]


@pytest.mark.parametrize(
    "phase", ["tac", "optimized", "cfg", "dag", "llvm", "asm", "ast", "tokens"]
)
def test_a_function_is_shown_alone(shown, phase):
    text = "int one(void) { return 4321; }\nint two(void) { return 8765; }\n"
    for choice in ({"function": "two"}, {"line": 2}):
        output = shown(text, phase, "text", {"level": 2}, **choice)
        assert "8765" in output
        assert "4321" not in output


@pytest.mark.parametrize("target", targets.TARGETS, ids=lambda target: target.name)
def test_one_functions_assembly_on_each_target(target):
    c = analyzed(
        "int f(int n) { return n + 1; }\nint g(void) { return 2; }", record=True, target=target
    )
    first, *rest = render(c, "asm", function="f").splitlines()
    assert first.lstrip("_").startswith("f:")
    assert "line 1: int f" in "".join(rest)
    assert rest[-1].split()[0] in ("ret", "retq")
