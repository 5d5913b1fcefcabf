"""The options that ask for one more algorithm, in each format, and the report's layout."""

import pytest

from tests.tools import ROOT

LAB = ROOT / "programs/lab"


@pytest.mark.parametrize(
    ("arguments", "shown", "field"),
    [
        ("regex (a|b)*abb --show followpos", "{1, 2, 3, 6}", '"followpos"'),
        ("regex --rules @words.l --buffer 4 --input 12.x+y", "retract over", '"retract"'),
        ("grammar @expr.grammar --method precedence --input id+id", "TRAILING", '"functions"'),
        ("grammar @chomsky.grammar --method cyk --input baaba", "{S, A, C}", '"cells"'),
        ("grammar @strong-ll3.grammar --lookahead 3", "Strong LL(3): yes", '"strong_ll"'),
        ("grammar @anbn.grammar --transform gnf --show stages", "a S T_b | a T_b", '"stages"'),
        ("pda @anbn.pda --same-as @anbn.grammar", "up to length 12", '"equivalent": null'),
        ("grammar @list.ebnf", "list_1", '"list_1"'),
    ],
)
def test_the_working_is_in_every_format(lab, arguments, shown, field):
    words = [str(LAB / word[1:]) if word[0] == "@" else word for word in arguments.split()]
    for format, expected in (("text", shown), ("html", shown), ("json", field)):
        result = lab(*words, "--format", format)
        out = " ".join(result.out.split())  # where a line breaks depends on the files' paths
        assert (result.status, result.err, expected in out) == (0, "", True), format


@pytest.mark.parametrize(
    ("command", "model", "text", "equivalent", "distinguishing"),
    [
        ("automaton", "second-last-moves.automaton", "0 1\n->p p p,q\n*q - -", False, "1"),
        ("automaton", "ends-in-1.jff", "0 1\n->p p q\n*q p q", True, None),
        ("grammar", "anbn.grammar", "S -> a S b | ε", False, ""),
        ("grammar", "anbn.pda", "S -> a S b | a b | S S", False, "a b a b"),
        ("grammar", "anbn.grammar", "S -> a T\nT -> S b | b", None, None),
    ],
)
def test_same_as(solve, command, model, text, equivalent, distinguishing):
    data = solve(command, "--same-as", LAB / model, text=text)
    assert (data["equivalent"], data["distinguishing"]) == (equivalent, distinguishing)


def test_automata_over_words_are_compared(solve, tmp_path):
    (tmp_path / "model").write_text("letter digit\n->a b -\n*b b b")
    data = solve("automaton", "--same-as", "model", text="letter digit\n->a b -\n*b b -")
    assert data["distinguishing"] == "letter digit"


def test_a_fault_in_the_model_names_the_model(lab, tmp_path):
    (tmp_path / "model").write_text("S -> a\nno arrow")
    assert lab("grammar", "--same-as", "model", text="S -> a").err.startswith("model:2: error")


def test_declarations_settle_operator_precedence(solve):
    text = "%left +\n%left *\nE -> E + E | E * E | id"
    data = solve("grammar", "--method", "precedence", text=text, inputs=["id+id*id"])
    assert data["precedence"]["relations"]["+"] == {"+": ">", "*": "<", "id": "<", "$": ">"}
    assert data["inputs"][0]["trace"][-1]["action"] == "accept"


def test_operator_precedence_needs_an_operator_grammar(lab):
    result = lab("grammar", "--method", "precedence", "--input", "a", text="S -> a\nS -> S S")
    assert result.err.startswith("exercise:2: error: operator precedence needs an operator grammar")


def test_shared_item_sets_are_shown_once_with_their_kernels_marked(lab):
    for parts in ("slr1", "lr0,slr1"):
        out = lab("grammar", "--show", parts, text="S -> a").out
        assert (out.count("▸ S' -> • S\n"), out.count("      S -> • a\n")) == (1, 1)


@pytest.mark.parametrize("part", ["lookahead", "stages", "equivalence", "inputs"])
def test_a_part_that_needs_an_option_says_so(lab, part):
    assert "This needs" in lab("grammar", "--show", part, text="S -> a").out


def test_a_page_can_start_folded(lab):
    page = lab("grammar", "--format", "html", "--fold", text="S -> a").out
    assert "<details open" not in page
    assert "LL(1)" not in page.split("</nav>")[1].split("<details>")[0]
