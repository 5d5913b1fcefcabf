"""Every exercise of the course's answer key, through the command line."""

import json
from pathlib import Path

import pytest

COURSE = Path(__file__).parent / "course"
KEY = json.loads((COURSE / "exercises.json").read_text(encoding="utf-8"))


def cases(kind):
    return pytest.mark.parametrize("case", KEY[kind], ids=lambda case: case["name"])


def answer(solve, case, *arguments):
    data = solve(*arguments, text=case.get("text"), inputs=case["accepts"] + case["rejects"])
    expected = [(text, text in case["accepts"]) for text in case["accepts"] + case["rejects"]]
    assert [(entry["input"], entry["accepted"]) for entry in data["inputs"]] == expected
    return data


@cases("grammars")
def test_grammar(solve, case):
    data = answer(solve, case, "grammar")
    assert set(data["nullable"]) == set(case["nullable"])
    assert set(data["useless"]) == set(case.get("useless", []))
    assert data["warnings"] == []
    if "ambiguous" in case:
        assert len(data["ambiguous"].split()) == len(case["ambiguous"].split())
    if "useless" in case:
        return
    for sets in ("first", "follow"):
        assert {a: set(s) for a, s in data[sets].items()} == {
            a: set(s) for a, s in case[sets].items()
        }
    for method, result in data["methods"].items():
        assert (not result["conflicts"]) == case[method]
        if method != "ll1":
            assert result["state_count"] == case["lr1_states" if method == "lr1" else "lr0_states"]


@cases("grammars")
def test_the_pda_of_a_grammar(solve, case):
    answer(solve, case, "pda", "--from-grammar")


@cases("regexes")
def test_regex(solve, case):
    data = answer(solve, case, "regex", case["pattern"])
    assert data["minimal"]["state_count"] == case["minimal_states"]


@cases("automata")
def test_automaton(solve, case):
    data = answer(solve, case, "automaton")
    assert data["dfa"]["state_count"] == case["dfa_states"]
    assert data["minimal"]["state_count"] == case["minimal_states"]
    answer(solve, {**case, "text": None}, "regex", data["regex"])
    answer(solve, {**case, "text": data["grammar"]}, "grammar")


@cases("pdas")
def test_pda(solve, case):
    answer(solve, case, "pda")


def test_the_fragment(solve):
    data = solve("grammar", COURSE / "fragment.txt", inputs=["void main(){ID=NUM;}"])
    counts = [len(data[name]) for name in ("productions", "nonterminals", "terminals")]
    assert counts == [60, 23, 36]
    for method, states in (("lalr1", 101), ("lr1", 195)):
        (conflict,) = data["methods"][method]["conflicts"]
        assert data["methods"][method]["state_count"] == states
        assert (conflict["kind"], conflict["terminal"]) == ("shift/reduce", "else")
    assert data["ambiguous"] == "void main ( ) { if ( ID ) if ( ID ) ; else ; }"
    assert data["inputs"][0]["accepted"]
