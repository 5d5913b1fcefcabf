"""`lab regex`, `lab automaton` and `lab pda`, as students write their exercises."""

import pytest

from tests.lab.conftest import verdicts
from tests.tools import ROOT

EXAMPLES = ROOT / "programs/lab"
ANBN = (EXAMPLES / "anbn.pda").read_text(encoding="utf-8")


def test_regular_definitions_with_or_without_braces(solve):
    definitions = ["--define", "digit -> [0-9]", "--define", "digits = digit digit*"]
    data = solve("regex", r"-?{digits}(\.digits)?", *definitions, inputs=["-1.50", "1.", "--", "7"])
    assert verdicts(data) == [True, False, False, True]


def test_plus_as_union(solve):
    data = solve("regex", "(a+b)*b", "--plus-is-union", inputs=["b", "ba"])
    assert verdicts(data) == [True, False]
    assert "--plus-is-union" in solve("regex", "(a+b)*b")["warnings"][0]["message"]


@pytest.mark.parametrize(
    ("one", "other", "string"),
    [
        ("(a|b)*", "(a*b*)*", None),
        ("a*", "a+", ""),
        ("(a|b)*abb", "(a|b)*bb", "bb"),
        ("a", "a|c", "c"),
    ],
)
def test_equivalence(solve, one, other, string):
    data = solve("regex", one, "--equivalent", other)
    assert (data["equivalent"], data["distinguishing"]) == (string is None, string)


def test_an_automaton_is_compared_with_a_pattern(solve):
    path = EXAMPLES / "second-last.automaton"
    assert solve("automaton", path, "--equivalent", "[01]*1[01]")["equivalent"]
    assert solve("automaton", path, "--equivalent", "[01]*10")["distinguishing"] == "11"


def test_the_empty_string_and_strangers(solve):
    data = solve("regex", "a*", inputs=["", "ε", "a a", "b"])
    assert verdicts(data) == [True, True, False, False]


def test_token_rules(solve):
    data = solve("regex", "--rules", EXAMPLES / "small.tokens", inputs=["if ifs<=1.E", "x1"])
    assert verdicts(data) == [False, True]
    assert [(token["kind"], token["text"]) for token in data["inputs"][0]["tokens"]] == [
        ("if", "if"),
        ("space", " "),
        ("id", "ifs"),
        ("relop", "<="),
        ("number", "1"),
        (None, "."),
        ("id", "E"),
    ]


def test_a_rule_that_never_wins_is_reported(lab):
    result = lab("regex", "--rules", text="id = [a-z]+\nif = if\n")
    assert result.err.startswith("exercise:2: warning: 'if' never gives a token")


@pytest.mark.parametrize(
    "text",
    [
        "0 1\n->p p p,q\n*q - -",
        "# ends in 1\nδ 0 1\n→ p {p} {p, q}\n* q ∅ {}",
        "State\t0\t1\n-> p\tp\tp, q\nq*\t–\t–",
        "| state | 0 | 1 |\n|---|---|---|\n| ->p | p | p,q |\n| *q | | |",
        "     | 0 | 1\n-----+---+----\n ->p | p | p,q\n  *q | - | -",
        "0,1\n->p p p,q\n*q - -",
        "0, 1, eps\n*q - - -\n->p p p,r -\nr - - q",
    ],
)
def test_ways_to_write_a_table(solve, text):
    data = solve("automaton", "--equivalent", "(0|1)*1", text=text)
    assert (data["equivalent"], data["warnings"]) == (True, [])


def test_symbols_may_be_words_or_a_hash(solve):
    data = solve(
        "automaton", text="letter digit\n->a b -\n*b b b", inputs=["letter digit", "digit"]
    )
    assert (verdicts(data), data["regex"]) == ([True, False], "{letter}({letter}|{digit})*")
    assert verdicts(solve("automaton", text="# a\n->p q p\n*q - -", inputs=["a#"])) == [True]


@pytest.mark.parametrize("digits", ["0,1,...,9", "0-9", "[0-9]", "0,1-8,9"])
def test_a_column_may_stand_for_several_symbols(solve, digits):
    text = f"ε +,- {digits}\n->p q q -\nq - - r\n*r - - r"
    assert solve("automaton", "--equivalent", "[+-]?[0-9]+", text=text)["equivalent"]


@pytest.mark.parametrize(
    ("written", "meant"), [("a³b^{2}", "aaabb"), ("ɛ|a", "a?"), ('"²"', "[²]"), ("-a", "[-]a")]
)
def test_ways_to_write_a_pattern(solve, written, meant):
    data = solve("regex", written, "--equivalent", meant)
    assert (data["equivalent"], data["warnings"]) == (True, [])


@pytest.mark.parametrize(
    "pattern", ["Σ*1", "0 U 1", "a*+b*", "'a'|'b'", "digit+", "d+.d+", "φ|a", "Λ|a", "0^2"]
)
def test_another_books_notation_is_not_misread_in_silence(solve, pattern):
    assert len(solve("regex", pattern)["warnings"]) == 1


def test_the_alphabet_can_be_defined(solve):
    data = solve("regex", "Σ*1", "--define", "Σ = 0|1", inputs=["01", "10"])
    assert (verdicts(data), data["warnings"]) == ([True, False], [])


@pytest.mark.parametrize("move", ["δ(q0, e, Z) = (q2, Z)", "δ(q0, b, aa) = (q1, ε)"])
def test_another_books_moves_are_not_misread_in_silence(solve, move):
    assert [warning["line"] for warning in solve("pda", text=ANBN + move)["warnings"]] == [10]


def test_the_textbooks_eight_states(lab):
    rows = "->A B F\nB G C\n*C A C\nD C G\nE H F\nF C G\nG G E\nH G C"
    out = lab("automaton", "--show", "minimal", text="0 1\n" + rows).out
    assert "Unreachable, so left out: D." in out
    assert "{A, E} {B, H} {F} {G} {C}" in out


@pytest.mark.parametrize("pattern", ["(a|b)*abb", "a?b*|ε", "∅", "ε", "#a|,|-"])
@pytest.mark.parametrize("what", ["nfa", "epsilon-free", "dfa", "minimal"])
def test_an_emitted_table_reads_back(lab, solve, pattern, what):
    table = lab("regex", pattern, "--emit", what).out
    assert solve("automaton", "--equivalent", pattern, text=table)["equivalent"]


@pytest.mark.parametrize(
    ("command", "text", "message"),
    [
        ("automaton", "", "1: error: a table needs"),
        ("automaton", "->p p\n*q q", "1: error: the first line must list"),
        ("automaton", "a b\n->p p\n", "2: error: state p needs a cell for each of a, b"),
        ("automaton", "a\n->p q\n", "2: error: state q has no row"),
        ("automaton", "a\n*p p\n", "2: error: no state is marked as the start"),
        ("automaton", "a\n->p p\np p", "3: error: state p has two rows"),
        ("automaton", "a a\n->p p p", "1: error: the input symbol a is listed twice"),
        ("automaton", "start: p\np a q\nq b p", "2: error: this is no table; if each line is a"),
        ("automaton", "q0,a,q1\nq1,b,q0", "1: error: this is no table; if each line is a move"),
        ("automaton", "State a b\np p q\nq q p", "2: error: no state is marked as the start"),
        ("pda", ANBN.replace("stack: Z", ""), "1: error: a line such as 'stack: Z'"),
        ("pda", ANBN + "δ(q0, a) = (q0, a)", "10: error: expected start:"),
        ("pda", ANBN + "δ(q0, a, Z) = q0", "10: error: a move gives a state"),
        ("pda", ANBN + "start: q1", "10: error: 'start:' is given twice"),
    ],
)
def test_faults_name_their_line(lab, command, text, message):
    result = lab(command, text=text)
    assert (result.status, result.out) == (1, "")
    assert f"exercise:{message}" in result.err


@pytest.mark.parametrize(
    "text",
    [
        "Start state: p\nStack: Z0\nFinal states: {f}\nd(p,a,Z0)={(p,aZ0)}\ndelta(p,a,a)=(p,aa)\n"
        "(p,b,a) -> (q,λ)\nδ(q,b,a) = {(q,eps), (q,eps)}  // pop\nδ(q,ε,Z0) = (f,Z0)",
        "start: s\naccept: f\nδ(s,ε,ε) = (p,$)\nδ(p,a,ε) = (p,a)\nδ(p,b,a) = (q,ε)\n"
        "δ(q,b,a) = (q,ε)\nδ(q,ε,$) = (f,ε)",
    ],
)
def test_ways_to_write_a_pda(solve, text):
    data = solve("pda", text=text, inputs=["aabb", "aab", "abb", "ba"])
    assert (verdicts(data), data["warnings"]) == ([True, False, False, False], [])


def test_a_run_is_shown_as_instantaneous_descriptions(lab):
    out = lab("pda", "--input", "ab", text=ANBN).out
    steps = ["(q0, ab, Z)", "⊢  (q0, b, aZ)", "⊢  (q1, ε, Z)", "⊢  (q2, ε, Z)"]
    assert sorted(steps, key=out.index) == steps


def test_endless_pushing_does_not_hide_the_answer(solve):
    text = ANBN + "δ(q0, ε, Z) = (q0, Z Z)"
    assert verdicts(solve("pda", text=text, inputs=["aabb", "aab"])) == [True, False]


def test_an_undecided_input_is_not_called_rejected(lab):
    out = lab("pda", "--from-grammar", "--input", "a" * 250 + "b", text="S -> S S | a").out
    assert "undecided" in out
    assert "rejected" not in out


def test_an_emitted_pda_reads_back(lab, solve):
    text = lab("grammar", "--emit", "pda", text="<a list> ::= ( <a list> , 'λ' ) | id").out
    assert verdicts(solve("pda", text=text, inputs=["((id,λ),λ)", "(id)"])) == [True, False]
