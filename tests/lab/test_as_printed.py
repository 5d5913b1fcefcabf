"""Exercises as exam papers print them, through the command line."""

import pytest

from minic.lab.notation.grammar import read_grammar
from tests.lab.conftest import verdicts


@pytest.mark.parametrize(
    ("written", "meant", "warns"),
    [
        ("(x+y)+ --plus-is-union", "(x|y)(x|y)*", False),
        ("x++y --plus-is-union", "xx*|y", False),
        ("[(x+y)(x+y)]* --plus-is-union", "((x|y)(x|y))*", False),
        ("[x[x+y]*+y]y --plus-is-union", "(x(x|y)*|y)y", False),
        ("(x/y)*y", "(x|y)*y", True),
        ("xy+yx", "xyy*yx", True),
        ("x+y+", "xx*yy*", False),
        ("(x|∊)y", "x?y", False),
        ("(x|∈)y", "x?y", True),
        ("[a–z]+", "[a-z][a-z]*", False),
        ("[0-9]+/[0-9]+", r"\d\d*\/\d\d*", False),
        ("(a/b)", r"a\/b", True),
        ("(km/h)*", r"(km\/h)*", True),
        ("[(a)]", r"\(|a|\)", True),
        (r"(€|\$)[0-9]", r'("€"|"$")\d', True),
        (r"\left(0\cup1\right)^{*}⋅0", "(0|1)*0", False),
        ("{0,1}*{a,b}", "(0|1)*(a|b)", False),
        ("a{0,1}b", "a?b", False),
        ("r=a*", 'r"="a*', True),
        ("(a|b)*.", r"(a|b)*[^\n]", True),
        ("a∩b", '"a∩b"', True),
        ("(a|𝜆)b", "a?b", False),
        ("[+*/()]", r"\+|\*|\/|\(|\)", False),
    ],
)
def test_patterns(solve, written, meant, warns):
    data = solve("regex", *written.split(), "--equivalent", meant)
    assert (data["equivalent"], bool(data["warnings"])) == (True, warns)


@pytest.mark.parametrize(
    ("text", "sentence", "warns"),
    [
        ("S → aSa | bSb | ∊", "aa", False),
        ("S -> x S y | ε", "xy$", False),
        ("S -> x S y .\nS -> .", "xy", True),
        ("S → aSb | ε.", "ab", False),
        ("P -> x Ε'\nE' -> y E' | ε", "xy", True),
        ("S → XY / y\nX → x / ε\nY → z", "z", False),
        ("E → E+T / T\nT → T*F / F\nF → (E) / id", "id+id", True),
        ("S -> Aa/bAc/dc\nA -> d", "dc", True),
        ("T -> *FT / /FT / ε\nF -> x", "/x*x", False),
        ("E -> E / T\nE -> T\nT -> id", "id / id", False),
        ("S -> { L }\nL -> a", "{ a }", False),
        ("P -> B .\nB -> begin end", "begin end .", False),
        ("S → CC\nC → cc/ d", "ccd", True),
        ("S → aA | b A → aS | c", "aab", True),
        ("S → L=R S → R L → id R → L.", "id=id", True),
        ("T -> int | T -> T", "int -> int", True),
        ("E -> fun X -> E | X\nX -> x", "fun x -> x", True),
        ("P = {S → aA, A → b}.", "ab", True),
        ("(i) S −→ aS\n(ii) S ⇾ <ε>", "aa", False),
        ("P1: S → aS₁\nP2: S1 → b", "ab", False),
        ("$S \\rightarrow \\left( S \\right) \\mid \\epsilon$", "(())", False),
        ("E®E+E | id", "id+id", False),
        ("N -> S | D\nD -> 0 | 1\nS -> D.", "1 .", True),
        ("P -> begin x end .\nP -> x .", "x .", True),
        ("S -> a . | b .\nS -> S c .", "a . c .", True),
        ("S -> ,\nS -> x", ",", False),
        ("list -> [ items ]\nitems -> items x | x", "[ x ]", False),
        ("выражение -> а выражение | б", "а б", False),
    ],
)
def test_grammars(solve, text, sentence, warns):
    data = solve("grammar", text=text, inputs=[sentence])
    assert (verdicts(data), bool(data["warnings"])) == ([True], warns)


@pytest.mark.parametrize(
    "text",
    [
        "L -> x { , x }",
        'list ::= "x" ( "," "x" )*',
        "<n> ::= [ - ] d",
        "E -> T { (+|-) T }\nT -> id | ( E )",
        "name -> letter { letter | digit }",
        "S -> if E then S [ else S ] | x\nE -> y",
        "block -> begin stmt* end\nstmt -> x",
        "program -> { stmt }\nstmt -> x",
        "number -> digit+",
        "call -> id ( args )\nargs -> [ expr ]\nexpr -> expr + id | id",
    ],
)
def test_ebnf_that_was_not_asked_for(text):
    doubts = []
    read_grammar(text, doubts)
    assert any("--ebnf" in doubt.message for doubt in doubts)


@pytest.mark.parametrize("text", ["S -> XY | z\nX -> x", "S -> aB | z", "<s> ::= <t> a | z"])
def test_a_capital_without_a_rule_is_useless(solve, text):
    data = solve("grammar", "--transform", "useless", text=text)
    assert [production["rhs"] for production in data["productions"]] == [["z"]]


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("M = ({p,q}, {0,1}, δ, q, {p})\nδ(q,0)=p, δ(p,1)=p", "01*"),
        ("a = b\n->p p q -\n*q - - q", "a*=b*"),
        ("I=0, I=1\n->p q -\n*q - q", "01*"),
    ],
)
def test_automata(solve, text, pattern):
    data = solve("automaton", "--equivalent", pattern, text=text)
    assert (data["equivalent"], data["warnings"]) == (True, [])


def test_a_quoted_capital_is_not_useless(solve):
    data = solve("grammar", "--transform", "useless", text="S -> 'Y' | z")
    assert data["terminals"] == ["Y", "z"]


def test_left_factoring_names_a_hidden_prefix(lab):
    result = lab("grammar", "--transform", "left-factor", text="T -> S\nS -> A x | a y\nA -> a b")
    assert result.err.startswith("exercise:2: warning: S -> A x and S -> a y can both start with a")


@pytest.mark.parametrize(
    ("action", "done"),
    [
        ("{print 7}", "print(7)"),
        ("{ print '+' }", "print(+)"),
        ("{print(+)}", "print(+)"),
        ("{print -}", "print(-)"),
        ("{printf(7);}", "printf(7)"),
        ("{write “a”}", "write(a)"),
        ("{print id.name}", "print(x)"),
    ],
)
def test_output_actions(lab, action, done):
    result = lab("attributes", "--input", "x$", text=f"S → id {action}")
    assert done in result.out.partition("x$: accepted")[2]
    assert result.err == ""


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("S → S1 % id {S•val = S1•val ÷ id•val}\nS → id {S•val = id•val}.", "4"),
        ("E -> E % T {E.v = E.v - T.v}\nE -> T {E.v = T.v}\nT -> Num {T.v = Num.val}", "6"),
        ("E -> E % E {E.v = E.v - E.v}\nE -> num {E.v = num.val}", "6"),
    ],
)
def test_schemes(solve, text, value):
    (entry,) = solve("attributes", text=text, inputs=["8%2"])["inputs"]
    assert list(entry["values"].values()) == [value]


def test_a_new_nonterminal_is_not_taken_for_a_subscripted_one(lab, solve):
    text = lab("grammar", "--transform", "cnf", text="S -> X₁ X₁ X₁\nX₁ -> a").out
    assert verdicts(solve("grammar", text=text, inputs=["aaa", "aa"])) == [True, False]


def test_an_inherited_attribute_needs_its_subscript(lab):
    text = "D -> L {L.t = 1}\nL -> L x {L.t = L.t}\nL -> x {print(L.t)}"
    assert "occurs more than once" in lab("attributes", text=text).err


def test_a_folded_page_hides_the_transformed_grammar(lab):
    options = ("--transform", "left-recursion", "--fold", "--format", "html")
    shown, _, folded = lab("grammar", *options, text="S -> S a | b").out.partition("<details>")
    assert ("S a | b" in shown, "b S&#x27;" in shown, "b S&#x27;" in folded) == (True, False, True)


def test_braces_around_a_nonterminal_are_no_action(solve):
    text = "S -> { print E ; } {S.v = 1}\nE -> a"
    assert verdicts(solve("attributes", text=text, inputs=["{ print a; }"])) == [True]


def test_a_terminal_whose_value_is_read_takes_numbers(solve, lab):
    data = solve("attributes", text="S → id1 + id2 {S.v = id1.value + id2.value}", inputs=["5+12"])
    assert data["inputs"][0]["values"] == {"v": "17"}
    assert "%token" in lab("attributes", "--input", "5", text="S → id {print(id.name)}").out
