"""Each exercise of the answer key, respelt as books print it: the same answer, or a warning."""

import random
import re

import pytest

from minic.formal.regular.regex import unparse
from minic.lab.notation.automaton import read_automaton
from minic.lab.notation.grammar import read_grammar
from minic.lab.notation.inputs import as_sentence
from minic.lab.notation.pattern import read_pattern
from minic.lab.notation.pda import read_pda
from minic.lab.notation.signs import EPSILON_SIGNS
from tests.lab.test_answer_key import KEY

EPSILONS = [*sorted(EPSILON_SIGNS), "λ", "Λ", "∈", "€", "eps", "epsilon", "\\epsilon"]


def epsilons(text, rng):
    return text.replace("ε", rng.choice(EPSILONS))


def look_alike(text, rng):
    places = [found.start() for found in re.finditer("[ABETSac]", text)]
    places = [place for place in places if text.count(text[place]) > 1 and place > 0]
    if not places:
        return text
    place = rng.choice(places)
    twins = {"A": "ΑА", "B": "ΒВ", "E": "ΕЕ", "T": "ΤТ", "S": "Ѕ", "a": "а", "c": "с"}
    return text[:place] + rng.choice(twins[text[place]]) + text[place + 1 :]


GRAMMARS = [
    epsilons,
    look_alike,
    lambda text, rng: text.replace(" | ", rng.choice([" / ", "/"])),
    lambda text, rng: text + rng.choice([".", " ."]),
    lambda text, rng: re.sub(r"(?m)$", rng.choice([".", " ."]), text),
    lambda text, rng: text.replace("\n", ",\n") + ".",
    lambda text, rng: text.replace("->", rng.choice("→⟶")).replace("-", "–").replace("'", "’"),
]
PATTERNS = [
    epsilons,
    lambda text, rng: text.replace("|", rng.choice(["+", " + ", " +", "/", " / ", "∪", " U "])),
    lambda text, rng: re.sub(r"\(([^()]*[^\w()][^()]*)\)", r"[\1]", text),  # [01] is a class
    lambda text, rng: f"[{text}]" if "(" in text else text,
    lambda text, rng: text.replace("*", rng.choice(["∗", "^*", "⋆", "＊"])),
]


def respellings(kind, field, ways):
    """Each way alone, and then pairs of them."""
    rng = random.Random(kind)
    for case in KEY[kind]:
        for chosen in [*([way] for way in ways), *(rng.sample(ways[:3], 2) for _ in range(3))]:
            text = case[field]
            for way in chosen:
                text = way(text, rng)
            yield case[field], text


def test_grammars():
    def rules(text, doubts):
        return [production[:2] for production in read_grammar(text, doubts).productions]

    same = []
    for original, text in respellings("grammars", "text", GRAMMARS):
        doubts = []
        same.append(rules(text, doubts) == rules(original, []))
        assert same[-1] or doubts, text
    assert sum(same) > 0.8 * len(same)  # warning of everything would not do


def test_inputs_with_an_end_marker():
    for case in KEY["grammars"]:
        terminals = read_grammar(case["text"], []).terminals
        for text in case["accepts"]:
            assert as_sentence(text.replace("-", "−") + " $", terminals).strip() == text


@pytest.mark.parametrize("plus_is_union", [False, True])
def test_patterns(plus_is_union):
    unwarned = []
    for original, text in respellings("regexes", "pattern", PATTERNS):
        doubts = []
        found = unparse(read_pattern(text, [], plus_is_union, doubts))
        assert found == unparse(read_pattern(original, [], False, [])) or doubts, text
        if text != original:
            unwarned.append(not doubts)
    assert sum(unwarned) > 0.2 * len(unwarned)  # warning of everything would not do


@pytest.mark.parametrize(
    "heading", ["a={}", "x = {}", "Input {}", "input={}", "δ(q,{})", "δ(q, {})", "on {}", "'{}'"]
)
@pytest.mark.parametrize("caption", ["", "State", "Present state", "Q\\Σ", "Next state\nState"])
def test_headings(heading, caption):
    for case in KEY["automata"]:
        header, rows = case["text"].split("\n", 1)
        text = f"{caption}  {'  '.join(map(heading.format, header.split()))}\n{rows}"
        doubts = []
        assert (read_automaton(text, doubts), doubts) == (read_automaton(case["text"], []), [])


@pytest.mark.parametrize(
    "move", ["δ({},{})={}", "δ({}, {}) = {{{}}}", "({}, {}) → {}", "{} --{}--> {}", "{}, {} -> {}"]
)
@pytest.mark.parametrize("between", ["\n", "; ", ", "])
def test_lists_of_moves(move, between):
    for case in KEY["automata"]:
        header, *rows = (line.split() for line in case["text"].split("\n"))
        names = [row[0].strip("->*") for row in rows]
        final = [name for name, row in zip(names, rows, strict=True) if "*" in row[0]]
        moves = [
            move.format(name, symbol, target)
            for name, row in zip(names, rows, strict=True)
            for symbol, cell in zip(header, row[1:], strict=True)
            for target in cell.split(",")
            if target != "-"
        ]
        text = (
            f"Q = {{{', '.join(names)}}}, Σ = {{{', '.join(header)}}}\n"
            f"Initial state: {names[0]}\nF = {{{', '.join(final)}}}\n{between.join(moves)}"
        )
        doubts = []
        assert (read_automaton(text, doubts), doubts) == (read_automaton(case["text"], []), [])


def test_pdas():
    for case in KEY["pdas"]:
        for sign in EPSILONS:
            assert read_pda(case["text"].replace("ε", sign), []) == read_pda(case["text"], [])
