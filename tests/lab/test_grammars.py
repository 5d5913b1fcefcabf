"""`lab grammar`: the working that it shows, and what it emits."""

import subprocess
import sys

import pytest

from minic.formal.grammar.ll1 import ll1_table
from minic.lab.grammars.descent import recursive_descent
from tests.formal.samples import language, random_grammars, strings
from tests.lab.conftest import verdicts
from tests.tools import ROOT

EXAMPLES = ROOT / "programs/lab"
EXPR = EXAMPLES / "expr.grammar"


def test_the_textbooks_slr_table(solve):
    states = solve("grammar", EXPR)["methods"]["slr1"]["states"]
    assert states[0]["action"] == {"id": "s5", "(": "s4"}
    assert states[1]["action"] == {"+": "s6", "$": "acc"}
    assert states[4]["goto"] == {"E": 8, "T": 2, "F": 3}
    assert states[9]["action"] == {"+": "r1", "*": "s7", ")": "r1", "$": "r1"}


def test_the_textbooks_lalr_merges(solve):
    merges = solve("grammar", text="S->CC\nC->cC|d")["methods"]["lalr1"]["merges"]
    assert [states for states in merges if len(states) > 1] == [[3, 6], [4, 7], [8, 9]]


def test_a_conflict_that_merging_brings_is_named(lab):
    out = lab("grammar", EXAMPLES / "lr1-not-lalr.grammar", "--show", "LALR(1)").out
    assert "Merging brings a new conflict" in out
    assert "d • a" in out


def test_traces_and_derivations(solve):
    (parse,) = solve("grammar", EXPR, inputs=["id*id"])["inputs"]
    assert parse["leftmost"] == ["E", "T", "T * F", "F * F", "id * F", "id * id"]
    assert parse["rightmost"] == ["E", "T", "T * F", "T * id", "F * id", "id * id"]
    reductions = [step["action"][7:] for step in parse["trace"] if "reduce" in step["action"]]
    assert reductions == ["F -> id", "T -> F", "F -> id", "T -> T * F", "E -> T"]


@pytest.mark.parametrize("method", ["ll1", "lr0", "slr1", "lalr1", "lr1", "earley"])
def test_membership_does_not_depend_on_the_method(solve, method):
    path, inputs = EXAMPLES / "palindromes.grammar", ["0110", "", "01", "S", "$ 0", "2"]
    data = solve("grammar", path, "--method", method, inputs=inputs)
    assert verdicts(data) == [True, True] + [False] * 4


def test_precedence_picks_the_tree(solve):
    data = solve("grammar", EXAMPLES / "calculator.y", inputs=["-NUM-NUM*NUM"])
    assert data["methods"]["lalr1"]["conflicts"] == []
    assert data["inputs"][0]["leftmost"][1:3] == ["expr - expr", "- expr - expr"]


def test_a_search_without_a_find_says_how_far_it_went(lab):
    out = lab("grammar", EXAMPLES / "palindromes.grammar", "--max-length", 9).out
    assert "none found up to length 9" in out


def test_transformations_chain_and_read_back(lab, solve):
    text = lab("grammar", EXPR, "--transform", "left-recursion,left-factor").out
    assert "\nE -> T E'\nE' -> + T E' | ε\n" in text
    data = solve("grammar", text=text)
    assert (data["methods"]["ll1"]["conflicts"], data["warnings"]) == ([], [])


def test_the_emitted_parser_runs(lab, tmp_path):
    options = ("--transform", "left-recursion", "--emit", "parser", "-o", "p.py")
    assert lab("grammar", EXPR, *options).status == 0
    for text, status, start in (("id+(id*id)", 0, "accepted\nE\n  T"), ("id id", 1, "rejected")):
        done = subprocess.run(
            [sys.executable, tmp_path / "p.py", text], capture_output=True, text=True
        )
        assert (done.returncode, done.stdout[: len(start)]) == (status, start)


def test_emitted_parsers_accept_the_language():
    tables = [table for table in map(ll1_table, random_grammars(14, 300)) if not table.conflicts]
    assert len(tables) > 40
    for table in tables:
        module = {"__name__": "parser"}
        exec(recursive_descent(table), module)
        accepted = set()
        for word in strings("abc", 3):
            try:
                module["parse"](word)
            except module["ParseError"]:
                continue
            accepted.add(tuple(word))
        assert accepted == language(table.grammar, 3)


def test_no_parser_is_emitted_for_a_grammar_that_is_not_ll1(lab):
    result = lab("grammar", EXPR, "--emit", "parser")
    assert result.status == 1
    assert ":2: error: recursive descent needs an LL(1) grammar" in result.err


def test_an_exponential_automaton_leaves_the_other_answers(solve, monkeypatch):
    monkeypatch.setattr("minic.formal.grammar.lr1.MAX_STATES", 20)
    data = solve("grammar", EXPR, inputs=["id"])
    assert data["methods"]["lr1"]["conflicts"] is None
    assert "limit" in data["methods"]["lr1"]["refused"]
    assert (data["methods"]["lalr1"]["state_count"], data["inputs"][0]["accepted"]) == (12, True)
