"""What is done to which nest. That the results are gcc's is up to tests/c/loop_nests.c too."""

import json
import subprocess
import sys

import pytest

from minic.codegen.outlining import outline_nests
from minic.common.link_names import NEST
from minic.common.source import NOWHERE
from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.loops.nests import Loop, Refusal
from minic.ir.loops.polynomials import number, symbol
from minic.ir.loops.transformations import interchange, strip_mine
from minic.ir.passes.nests import PARTS
from minic.views.phases import render
from tests.compile import analyzed, interpreted, minic, translated
from tests.ir.running import FEATURES, feature
from tests.tools import ROOT, need

PRODUCT = """for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) {
    double sum = 0;
    for (int k = 0; k < n; k++) sum += a[i][k] * b[k][j];
    c[i][j] = sum;
}"""
COLUMNS = "for (int j = 1; j < n; j++) for (int i = 1; i < n; i++)"


def program(body):
    return f"""int g(int); volatile int port; double total;
    void f(int n, double a[][900], double b[][900], double c[][900], double *v, int *to) {{
        {body}
    }}"""


def nest(body, **options):
    c = analyzed(program(body), record=True, **options)
    return json.loads(render(c, "loops", "json"))["nests"][0]


def done(body, **options):
    return {each["pass"] for each in nest(body, **options)["decisions"] if each["done"]}


@pytest.mark.parametrize(
    ("body", "passes"),
    [
        (PRODUCT, {"expand", "distribute", "interchange", "jam"}),
        (f"{COLUMNS} a[i][j] = b[i][j];", {"interchange"}),
        (f"{COLUMNS} v[i * n + j] = 0;", {"interchange"}),
        (f"{COLUMNS} a[i][j] = a[i - 1][j - 1];", {"interchange"}),
        (f"{COLUMNS} v[j] += a[j][i];", {"jam"}),
        (f"{COLUMNS} for (int k = 0; k < n; k++) c[j][k] += a[j][i] * b[i][k];", {"tile", "jam"}),
        ("for (int j = 0; j < n; j++) for (int i = j; i < n; i++) a[i][j] = 0;", {"interchange"}),
        ("for (int j = 0; j != n; j++) for (int i = n; i != 0; i--) a[i][j] = 0;", {"interchange"}),
        (f"{COLUMNS} a[j][i] = b[j][i];", set()),
    ],
)
def test_what_is_done(body, passes):
    assert done(body) == passes


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        (f"{COLUMNS} a[i][j] = a[i + 1][j - 1];", "no better order is allowed"),
        (f"{COLUMNS} total += a[i][j];", "no better order is allowed"),
        (f"{COLUMNS} a[i][j] = g(i);", "it calls 'g'"),
        (f"{COLUMNS} a[i][j] = port;", "volatile"),
        (f"{COLUMNS} {{ if (a[i][j] < 0) break; a[i][j] = 0; }}", "one test at its top"),
        (f"{COLUMNS} a[i][j] = v[to[i]];", "not known where this points"),
        (f"{COLUMNS} {{ a[i][j] = 0; n--; }}", "the bound of j is neither fixed"),
        (
            "for (int j = 0; j < 901; j++) for (int i = 0; i < n; i++) a[i][j] = 0;",
            "outside its row",
        ),
        ("for (unsigned j = 99; j >= 0; j--) for (int i = 0; i < n; i++) a[i][j] = 0;", "wraps"),
        ("for (int j = 0; j < 4; j++) for (int i = 0; i < 4; i++) a[i][j] = 0;", "promises"),
        (f"static int small[10][10]; {COLUMNS} small[i][j] = 0;", "too small"),
        (f"static int rows[40][40]; {COLUMNS} rows[i][j] = 0;", "too small"),
        (f"static int m[300][300], t[300][300]; {COLUMNS} t[i][j] = m[j][i];", "too small"),
        ("for (int j = 0; j != n; j += 2) for (int i = 0; i < n; i++) a[i][j] = 0;", "nears"),
        ("for (int j = 0; j < n; j++) {" + "for (int i = 0; i < n; i++);" * 12 + "}", "too large"),
    ],
)
def test_why_a_nest_is_left_alone(body, reason):
    found = nest(body)
    assert not found["transformed"]
    assert reason in found["reason"]


def test_it_speaks_in_the_programs_own_words():
    text = """typedef struct { double *data; } Matrix;
    void f(int n, Matrix *m, double *out, int *at) {
        static int j;
        { double sum; }
        for (j = 0; j < n; j++) {
            double sum = 0;
            for (int i = 0; i < n; i++) sum += m[1].data[i * n + j];
            out[j] = sum;
        }
        for (int i = 0; i < n; i++)
            for (int k = 0; k < at[i]; k++) out[k] = 0;
    }"""
    lines = [line.strip() for line in render(analyzed(text), "loops", "text").splitlines()]
    assert "(=)     flow    sum is written, and later read" in lines
    assert "interchange: j moves inside i" in lines
    assert "m[1].data and out do not overlap" in lines
    reason = lines.index("line 11: k < at[i]") - 1
    assert lines[reason].startswith("left alone: the bound of k is")


def test_no_loop_moves_inside_strips_that_start_at_its_counter():
    i, j = symbol("i"), symbol("j")
    strips, strip = strip_mine(Loop("j", (j - i, -j + 99), (), NOWHERE, number(100)), 8)
    outer = Loop("i", (i, -i + 99), (strips._replace(body=(strip,)),), NOWHERE, number(100))
    with pytest.raises(Refusal, match="the bounds of j depend on i"):
        interchange(outer, ())


def test_direction_vectors():
    found = nest(f"{COLUMNS} a[i][j] = a[i + 1][j - 1] + a[i + 1][j];")["dependences"]
    assert sorted((d["kind"], "".join(d["directions"])) for d in found) == [
        ("anti", "=<"),
        ("flow", "<>"),
    ]


@pytest.mark.parametrize("name", ["expand", "distribute", "interchange", "jam"])
def test_a_pass_can_be_switched_off(name):
    assert name not in done(PRODUCT, skipped_passes=[name])


def is_transformed(**options):
    [function] = translated(program(PRODUCT), **options).units[0].optimized.functions
    return any(block.label.startswith(NEST) for block in function.blocks)


def test_the_innermost_loops_load_no_pointer_to_a_row():
    text = """void f(int n, char **b, char **c) {
        for (int i = 0; i < n; i++) for (int k = 0; k < n; k++) {
            char *to = c[i], *from = b[k];
            for (int j = 0; j < n; j++) to[j] += from[j];
        }
    }"""
    nest, _ = outline_nests(translated(text).units[0].optimized).functions
    loops = FlowGraph(nest).loops
    innermost = [a for a in loops if not any(b.blocks < a.blocks for b in loops)]
    code = [each for loop in innermost for block in loop.blocks for each in block.instructions]
    assert {str(each.dest.type) for each in code if isinstance(each, tac.Load)} == {"char"}


@pytest.mark.parametrize(
    ("n", "last", "pays"), [(60, "n", True), (60, "i", False), (200, "i", True)]
)
def test_rows_are_compared_only_before_enough_work(n, last, pays):
    text = f"""void f(double **a, double **b, double **c) {{
        enum {{ n = {n} }};
        for (int i = 0; i < n; i++) for (int j = 0; j < {last}; j++)
            for (int k = 0; k < {last}; k++) c[i][j] += a[i][k] * b[k][j];
    }}"""
    found = json.loads(render(analyzed(text), "loops", "json"))["nests"][0]
    assert found["transformed"] == pays


@pytest.mark.parametrize(
    ("element", "n", "body", "is_jammed"),
    [
        ("double", "300", "v[j] += a[i][j];", False),
        ("double", "400", "v[j] += a[i][j];", True),
        ("short", "n", "v[j] += a[i][j];", True),
        ("int", "700", "v[i] += a[i][j] * b[j][i];", True),
        ("double", "300", "for (int k = 0; k < 300; k++) c[i][j] += a[i][k] * b[k][j];", True),
    ],
)
def test_only_a_few_sums_are_left_to_llvm(element, n, body, is_jammed):
    text = f"""{element} a[900][900], b[900][900], c[900][900], v[900];
    void f(int n) {{ for (int i = 0; i < {n}; i++) for (int j = 0; j < {n}; j++) {body} }}"""
    assert ("4 at a time" in render(analyzed(text), "loops", "text")) == is_jammed


def test_when_it_runs():
    assert is_transformed(level=2)
    assert is_transformed(level=1, passes=["jam"])
    assert not is_transformed(level=1)
    for options in {"skipped_passes": ["loops"]}, {"skipped_passes": PARTS}, {"counting": True}:
        assert not is_transformed(**options)
        assert not nest(PRODUCT, **options)["transformed"]


def test_saved_code_is_not_reordered_again():
    c = translated(program(f"{COLUMNS} a[i][j] = 0;"))
    again = translated(render(c, "optimized", form="typed"), name="saved.tac")
    [function] = again.units[0].optimized.functions
    assert sum(block.label.startswith(NEST) for block in function.blocks) == 1


@pytest.mark.slow
def test_the_feature_program_is_really_transformed_and_reads_back():
    text, expected = feature("loop_nests")
    c = translated(text, include_dirs=[str(FEATURES)])
    nests = json.loads(render(c, "loops", "json"))["nests"]
    assert {each["function"] for each in nests if not each["transformed"]} == {"skewed", "main"}
    typed = render(c, "optimized", form="typed")
    assert interpreted(typed, name="nests.tac").stdout == expected


@pytest.mark.slow
def test_the_other_passes_can_follow_it():
    passes = "loops,fold,algebra,cse,gcse,copies,dead,invert,jumps,hoist,induction"
    result = minic("run", FEATURES / "loop_nests.c", "--verify", "-g", "--passes", passes)
    assert result.stdout == feature("loop_nests")[1]


@pytest.mark.slow
def test_random_nests_agree_with_gcc(tmp_path):
    need("gcc")
    script = [sys.executable, ROOT / "benchmarks" / "nests.py", "--keep", tmp_path]
    seeds = ["--count", "30", "--minic-flags=--verify"]
    result = subprocess.run([*script, *seeds], capture_output=True, text=True, timeout=600)
    assert "30 agreed, 0 failed" in result.stdout, result.stdout + result.stderr
    assert result.stdout.count(": transformed") >= 6
