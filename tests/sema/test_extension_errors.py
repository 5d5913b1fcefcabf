"""A slip in an equation, or a missing step after the checker, gets its place and its mend."""

import copy
import os
import subprocess
import sys

import pytest

from minic import pipeline
from minic.common import operators
from minic.common.extending import ExtensionError
from minic.formal.attributes.audit import audit
from minic.ir.lowering import expressions, statements
from minic.parser import ast
from minic.sema import equation_errors, evaluation
from minic.sema.attributes import C
from minic.sema.conversions import promotion
from minic.sema.types import INT
from tests.compile import analyzed, translated
from tests.tools import ROOT


@pytest.fixture
def grammar(monkeypatch):
    """C's grammar with room for more equations, of which only those are audited."""
    extended, added = copy.copy(C), copy.copy(C)
    added._equations, added._attributes, added.malformed = {}, {}, []
    added._declared = {owner: [*attributes] for owner, attributes in C._declared.items()}
    extended.written = lambda kind: [*C.written(kind), *added.written(kind)]
    extended.kinds_of = lambda: C.kinds_of() | added.kinds_of()
    monkeypatch.setattr(evaluation, "C", extended)
    monkeypatch.setattr(evaluation, "cached_table", lambda *_: audit(added))
    monkeypatch.setattr(evaluation, "evaluator", evaluation.evaluator.__wrapped__)
    return added


def reads_a_child(cx, node):
    test = node.condition
    return test.value


def reads_an_unknown(cx, node):
    return node.condition.colour


def sets_a_known(cx, node):
    node.body.loop = None


def sets_an_unknown(cx, node):
    node.depth = 1


def reads_in_a_helper(cx, node):
    return promotion(node.condition)


def misspells(cx, node):
    return node.conditon


def lacks_the_context(node):
    pass


def does_nothing(cx, node):
    pass


@pytest.mark.parametrize(
    ("rule", "declared", "text", "mend"),
    [
        (reads_a_child, {}, "reads condition.value, but", 'condition.value to its reads="'),
        (reads_an_unknown, {}, "no field and no attribute", "declare 'colour'"),
        (sets_a_known, {"reads": "body.loop"}, "sets body.loop", 'to its defines="'),
        (sets_an_unknown, {}, "sets depth", "declare 'depth'"),
        (reads_in_a_helper, {}, "'type' of Name before", 'reads="'),
        (misspells, {}, "reads conditon", "did you mean 'condition'?"),
        (lacks_the_context, {}, "two parameters", "(cx, node)"),
        (does_nothing, {"reads": "loop, scope"}, "has a ','", "spaces alone"),
        (
            does_nothing,
            {"defines": "returns", "reads": "returns"},
            "defines itself",
            "take returns",
        ),
        (does_nothing, {"reads": "depth"}, "not declared", "declare 'depth'"),
        (does_nothing, {"reads": "test.type"}, "'test' is no child", "condition, body"),
        (does_nothing, {"defines": "body.loop"}, "defined twice", "'enter_loop'"),
        (does_nothing, {"defines": "body.scope", "reads": "body.breaks"}, "each other", "split"),
    ],
)
def test_a_slip_in_an_equation(grammar, rule, declared, text, mend):
    grammar.equation(ast.While, **declared)(rule)
    with pytest.raises(ExtensionError) as caught:
        analyzed("void f(int n) { while (n) n--; }")
    problem, help = str(caught.value).split("\n")
    assert problem.startswith(f"{__file__}:{rule.__code__.co_firstlineno}: error: ")
    assert text in problem
    assert mend in help


@pytest.mark.parametrize(
    ("declare", "expected"),
    [
        (lambda g: g.equation(does_nothing), "for no kind of node"),
        (lambda g: g.equation(reads="type")(does_nothing), "for no kind of node"),
        (lambda g: g.equation(ast.While, reads=["loop"])(does_nothing), "in one string"),
        (lambda g: g.equation(ast.Stmt)(does_nothing), "in Stmt: .* would never run"),
        (lambda g: g.synthesized("body", ast.While), "'body' is both a field and an attribute"),
        (lambda g: g.synthesized("loop", ast.While), "'loop' is both inherited and synthesized"),
        (lambda g: g.inherited("break", ast.While), "'break' is no name in Python"),
    ],
)
def test_a_slip_in_a_declaration(grammar, declare, expected):
    with pytest.raises(ExtensionError, match=expected):
        declare(grammar)
        analyzed("int n;")


def forgets_to_set(cx, node):
    return INT


def sets_no_type(cx, node):
    node.type = "int"


def misuses_the_reporter(cx, node):
    cx.error("no span")


@pytest.mark.parametrize(
    ("rule", "line", "expected"),
    [
        (forgets_to_set, 0, "did not set the 'type' of Comma"),
        (sets_no_type, 0, "set the 'type' of Comma to 'int', which is no type"),
        (misuses_the_reporter, 1, "failed with TypeError"),
    ],
)
def test_the_equation_at_fault_is_blamed_and_not_its_reader(
    grammar, monkeypatch, rule, line, expected
):
    monkeypatch.setitem(C._equations, ast.Comma, [])
    grammar.equation(ast.Comma, defines="type")(rule)
    with pytest.raises(ExtensionError, match=f"'{rule.__name__}' {expected}") as caught:
        analyzed("int f(int n) { return (n, 1) + 2; }")
    assert str(caught.value).startswith(f"{__file__}:{rule.__code__.co_firstlineno + line}: ")


def test_children_in_the_wrong_order(monkeypatch):
    build = ast.While.__init__
    monkeypatch.setattr(ast.While, "__init__", lambda self, span, a, b: build(self, span, b, a))
    with pytest.raises(ExtensionError, match=r"actions\.py: .*'condition' of While .* not Block"):
        analyzed("void f(int n) { while (n) { n--; } }")


OWN_EQUATION = """
@equation(ast.While, reads={})
def show(cx, node):
    print({})

minic.compile("void f(void) {{ while (1 + 1); }}")
"""
OWN_KIND = """
@ast.node
class Wrapper(ast.Node):
    part: "{}"

tree = Wrapper((0, 0), Wrapper((0, 0), None))
tree.scope, tree.disabled_by = "outer", None
evaluator().evaluate(tree, None)
print(getattr(tree.part, "scope", None))
"""


@pytest.mark.parametrize(
    ("code", "before", "after", "printed"),
    [
        (OWN_EQUATION, ['""', "0"], ['"condition.value"', "node.condition.value"], ["0", "2"]),
        (OWN_KIND, ["object"], ["Wrapper | None"], ["None", "outer"]),
    ],
    ids=["equation", "kind"],
)
def test_an_edit_in_a_file_of_ones_own_is_planned_afresh(tmp_path, code, before, after, printed):
    imports = (
        "import minic.sema.checker\nfrom minic.parser import ast\n"
        "from minic.sema.attributes import equation\nfrom minic.sema.evaluation import evaluator\n"
    )
    script = tmp_path / "mine.py"
    env = os.environ | {"MINIC_CACHE_DIR": str(tmp_path), "PYTHONPATH": str(ROOT)}
    for version, expected in zip([before, after], printed, strict=True):
        script.write_text(imports + code.format(*version))
        output = subprocess.check_output([sys.executable, script], env=env, text=True)
        assert output.strip() == expected


def test_a_file_of_equations_that_nothing_imports(monkeypatch):
    equation_errors.check_imports()
    monkeypatch.delitem(sys.modules, "minic.sema.advice.warnings.formats")
    with pytest.raises(ExtensionError, match=r"formats\.py: .*never run\n.*advice.checks\.py"):
        equation_errors.check_imports()


@pytest.mark.parametrize(
    ("lowering", "expected"),
    [
        (lambda b, node: statements.statement(b, node.body), r"cannot leave .*\n.*_body\("),
        (lambda b, node: statements._body(b, node), r"'break' block of While.*\n.*b\.join\("),
    ],
)
def test_a_loop_that_is_lowered_without_its_way_out(monkeypatch, lowering, expected):
    monkeypatch.setitem(statements._STATEMENTS, ast.While, lowering)
    with pytest.raises(ExtensionError, match=rf"test_extension_errors\.py:\d+: .*{expected}"):
        translated("void f(int n) { while (n) break; }")


def test_a_lowering_that_returns_nothing(monkeypatch):
    monkeypatch.setitem(expressions._VALUES, ast.Unary, does_nothing)
    with pytest.raises(ExtensionError, match="lowering of Unary returns nothing"):
        translated("int f(int n) { return -n; }")


@pytest.mark.parametrize(
    ("table", "kind", "decorator"),
    [
        (statements._STATEMENTS, ast.While, "lowers"),
        (expressions._VALUES, ast.Unary, "gives_value"),
    ],
)
def test_a_node_with_no_lowering(monkeypatch, table, kind, decorator):
    monkeypatch.delitem(table, kind)
    expected = rf"lowering.\w+\.py:\d+: .* no lowering\n.*@{decorator}\(ast.{kind.__name__}\)"
    with pytest.raises(ExtensionError, match=expected):
        translated("void f(int n) { while (n) n = -n; }")


def test_an_operator_that_is_not_described(monkeypatch):
    monkeypatch.delitem(operators.BINARY, "^")
    with pytest.raises(ExtensionError, match=r"common.operators\.py: .*'\^'.*\n.*BINARY"):
        analyzed("int f(int n) { return n ^ 1; }")


@pytest.mark.parametrize(
    ("flags", "type", "file"),
    [({"integers_only": False}, "double", "instructions"), ({"overflows": True}, "int", "checks")],
)
def test_an_operator_with_no_code(monkeypatch, flags, type, file):
    monkeypatch.setitem(operators.BINARY, "^", operators.BINARY["^"]._replace(**flags))
    c = translated(f"{type} f({type} n) {{ return n ^ n; }}", checked=True, level=0, verify=False)
    with pytest.raises(ExtensionError, match=rf"{file}\.py:\d+: .*'\^' has no code .*'{type}'"):
        pipeline.generate(c, whole_program=False)
