import pytest

from tests.lab.conftest import verdicts
from tests.tools import ROOT

EXAMPLES = ROOT / "programs/lab"


def test_binary_numerals(solve):
    numerals = [f"{n >> 3:b}.{n & 7:03b}" for n in range(0, 64, 5)]
    data = solve("attributes", EXAMPLES / "binary.attributes", inputs=["110.101", *numerals])
    values = [float(entry["values"]["value"]) for entry in data["inputs"]]
    assert values == [6.625, *(n / 8 for n in range(0, 64, 5))]
    assert (data["s_attributed"], data["l_attributed"], data["cycle"]) == (False, False, None)
    order = data["inputs"][0]["order"]
    assert all(order.index(a) < order.index(b) for a, b in data["inputs"][0]["dependences"])


def test_counting(solve):
    inputs = ["abc", "aabbcc", "aabbc", "abbcc", "acb"]
    data = solve("attributes", EXAMPLES / "anbncn.attributes", inputs=inputs)
    assert verdicts(data) == [True, True, False, False, False]
    assert data["s_attributed"] and data["l_attributed"]


def test_an_inherited_type(solve):
    data = solve("attributes", EXAMPLES / "declaration.attributes", inputs=["int a, integral"])
    assert data["inputs"][0]["actions"] == ["addtype(a, integer)", "addtype(integral, integer)"]
    assert (data["s_attributed"], data["l_attributed"]) == (False, True)


@pytest.mark.parametrize(
    "text",
    [
        "E -> E1 - num { E.v = E1.v - num.val } | num { E.v = num.val }",
        "E → E₁ - num    E.v := E₁.v − num.lexval\nE → num    E.v := num.lexval",
        "E -> E - num\n  E0.v = E1.v - num.value\nE -> num\n  E.v = num.value",
        "%token n = [0-9]+\nE->E1-n {\n  E.v = E1.v -\n n.val; // minus\n}\n |n {E.v=n.val}",
        "<e> ::= <e>1 - num { e.v = <e>1.v - num.val } | num { e.v = num.val }",
        "<e> ::= <e> - num { e0.v = <e>1.v - num.val }\n | num { <e>.v = num.val }",
        "E -> num {R.i = num.val} R {E.v = R.s}\n"
        "R -> - num {R1.i = R.i - num.val} R1 {R.s = R1.s} | ε {R.s = R.i}",
        "E -> T E' {E'.i = T.v; E.v = E'.s}\nT -> num {T.v = num.val}\n"
        "E' -> - T E1' {E1'.i = E'.i - T.v; E'.s = E1'.s}\n | {E'.s = E'.i}",
    ],
)
def test_ways_to_write_equations(solve, text):
    data = solve("attributes", text=text, inputs=["20 - 5-3"])
    assert (data["inputs"][0]["values"], data["warnings"]) == ({"v": "12"}, [])


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("2 ^ 3 ^ 2 - -1", "513"),
        ("-2 ** 2 + 7 div 2 * (7 % 4)", "5"),
        ("0.1 + 0.2 == 0.3 and not 1 > 2", "true"),
        ("1 / 3", "1/3"),
        ("[-7 div 2, -7 % 2]", "[-4, 1]"),
        ('"f(1).x"', "f(1).x"),
        ("if false then 1 / 0 else max(1, len('abc'))", "3"),
        ("'x' || 1 + 1 || \";}\"", "x2;}"),
        ("[1] + [2, real]", "[1, 2, real]"),
        ("new Node('+', newtemp(), newtemp())", "Node(+, t1, t2)"),
        ("__import__('os')", "__import__(os)"),
    ],
)
def test_expressions(solve, expression, value):
    data = solve("attributes", text=f"S -> a {{ S.v = {expression} }}", inputs=["a"])
    assert data["inputs"][0]["values"] == {"v": value}


@pytest.mark.parametrize(
    ("rule", "printed"),
    [
        ("E -> E1 - T {print('-')} | T", "95-2-"),
        ("E -> {print('-')} E1 - T | T", "--952"),
        ("E->E-{print('-')}T|T", "9-5-2"),
        ("E -> T R\nR -> '-' T {print('-')} R | ε", "95-2-"),
    ],
)
def test_an_action_runs_where_it_stands(solve, rule, printed):
    data = solve("attributes", text=rule + "\nT -> num {print(num.val)}", inputs=["9-5-2"])
    assert data["inputs"][0]["actions"] == [f"print({char})" for char in printed]


def test_temporaries_are_numbered_from_the_inside_out(solve):
    text = "E -> E1 + id {E.t = newtemp(); gen(E.t, E1.t, id.name)} | id {E.t = id.name}"
    data = solve("attributes", text=text, inputs=["a+b+c"])
    assert data["inputs"][0]["actions"] == ["gen(t1, a, b)", "gen(t2, t1, c)"]


def test_a_cycle_is_named_without_an_input(solve):
    text = """S -> A { A.i = A.s }
              A -> x { A.s = 1 } | B { A.s = B.s; B.i = A.i }
              B -> b { B.s = B.i }"""
    data = solve("attributes", text=text, inputs=["x", "b"])
    assert set(data["cycle"]) == {"A.i", "B.i", "B.s", "A.s"}
    assert verdicts(data) == [True, None]


def test_dependences_of_different_trees_do_not_add_up_to_a_cycle(solve):
    """Knuth's correction: merging the two alternatives of A would give a false alarm."""
    text = """S -> A { A.i = A.t; A.j = A.s; S.v = A.s + A.t }
              A -> a { A.s = A.i; A.t = 1 } | b { A.s = 2; A.t = A.j }"""
    data = solve("attributes", text=text, inputs=["a", "b"])
    assert data["cycle"] is None
    assert [entry["values"]["v"] for entry in data["inputs"]] == ["2", "4"]


def test_an_inherited_value_is_copied_down_by_default(solve):
    text = "S -> L { L.k = 5; S.v = L.v }\nL -> L1 a { L.v = L1.v + L.k } | a { L.v = L.k }"
    data = solve("attributes", text=text, inputs=["a" * 1500])
    assert data["inputs"][0]["values"] == {"v": "7500"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "S -> A { S.v = A.v }\nA -> a { A.v = 1 }\n | b",
            "3: error: in A -> b: no equation defines A.v",
        ),
        ("S -> a { S.v = 1; S.v = 2 }", "1: error: in S -> a: S.v is defined twice"),
        ("S -> A { S.v = A.w }\nA -> a", "1: error: A.w is read, but no equation"),
        ("S -> a { S.v = 1\n S.w = B.v }", "2: error: B.v: there is no B"),
        ("S -> S a { S.v = S.v }", "1: error: S.v: S occurs more than once"),
        ("S -> A { A.v = 1 }\nA -> a { A.v = 2 }", "2: error: A.v is inherited in one"),
        ("S -> S1 a { S1.i = 1 } | a", "1: error: the start symbol cannot inherit"),
        ("S -> a\nS -> S(1) a { S.v = S(1).v }", "2: error: S(1).v: a subscript has no"),
        ("S -> S a   S(1).v = S(2).v", "1: error: S(1).v: a subscript has no"),
        ("S -> a { S.v = 1 + }", "1: error: expected a value"),
        ("S -> a { S.v = 1", "1: error: this '{' is never closed"),
        ("S -> a { S.v = 1 / 0 }", "1: error: in S.v = 1 / 0: division by zero"),
        ("S -> a { S.v = a.text * 2 }", "1: error: in S.v = a.text * 2: * needs numbers"),
        ("S -> a { S.v = 9 ^ 9 ^ 9 }", "1: error: in S.v = 9 ^ 9 ^ 9: a number is over the limit"),
    ],
)
def test_faults_name_their_line(lab, text, message):
    result = lab("attributes", "--input", "a", text=text)
    assert result.status == 1
    assert f"exercise:{message}" in result.err
