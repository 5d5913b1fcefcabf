import random
import re

import pytest

from minic.formal.errors import NotationError
from minic.lab.notation.grammar import read_grammar
from tests.formal.samples import language, strings
from tests.lab.conftest import verdicts

# How each notation writes a sequence, a choice, repetition, an option and at least one.
NOTATIONS = {
    "s = {} .": ["{} {}", "({} | {})", "{{ {} }}", "[ {} ]", "{0} {{ {0} }}"],
    "s = {} ;": ["{}, {}", "({} | {})", "{{ {} }}", "(/ {} /)", "{{ {} }}-, ''"],
    "s ::= {}": ["{} {}", "({} | {})", "({})*", "({})?", "({})+"],
    "re": ["{}{}", "(?:{}|{})", "(?:{})*", "(?:{})?", "(?:{})+"],
}


def written(rng, notation, depth=3):
    if depth == 0 or rng.random() < 0.1:
        return ("{}" if notation == "re" else '"{}"').format(rng.choice("ab"))
    form = NOTATIONS[notation][rng.choice([0, 0, 1, 1, 2, 3, 4])]
    return form.format(written(rng, notation, depth - 1), written(rng, notation, depth - 1))


@pytest.mark.parametrize("notation", list(NOTATIONS)[:3])
def test_the_expansion_agrees_with_re(notation):
    for seed in range(40):
        text, doubts = notation.format(written(random.Random(seed), notation)), []
        pattern = written(random.Random(seed), "re")
        found = language(read_grammar(text, doubts, ebnf=True), 4)
        assert found == {tuple(s) for s in strings("ab", 4) if re.fullmatch(pattern, s)}, text
        assert all("twice" in doubt.message for doubt in doubts), text


@pytest.mark.parametrize(
    ("text", "good", "bad"),
    [
        ("L -> x { , x }", "x , x", "x x"),
        ("<n> ::= [ - ] <d>+\n<d> ::= 0 | 1 | ... | 9", "-15", "-"),
        ("E -> T { (+|-) T }\nT -> F { * F }\nF -> ( E ) | id", "(id-id)*id", "id id"),
        ("(* pairs *) two bits = 2 * one bit ;\none bit = '0' | '1' ;", "01", "0"),
        ("name ::= [a-c] ([a-c] | '0'..'2')*", "a2b", "2"),
        ("S -> id ( [ S ] )", "id(id())", "id"),
        ("n ::= [+-]? [01]+ '.'", "-10.", "+-1."),
        ("s -> return [ x ] ;", "return ;", "return"),
        ("l -> x [ , x ] ...", "x , x , x", "x ..."),
        ('s = 2 * "a" ;', "a a", "a"),
        ("S → a{bS}c", "abacc", "abc"),
        ('s = "if" s\n  ["else" s]\n  | "." .', "if . else .", "else"),
    ],
)
def test_readings(solve, text, good, bad):
    data = solve("grammar", "--ebnf", text=text, inputs=[good, bad])
    assert verdicts(data) == [True, False]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('s = "a" .\nt = { "b" .', 2, "never closed"),
        ('s = "a" ] .', 1, "closes nothing"),
        ('s = t - "a" ;', 1, "exceptions"),
        ('s = "a", ? any ? ;', 1, "special sequences"),
        ("s = " + "[" * 200, 1, "nest"),
        ('s ::= "a"{2,3}', 1, "counts"),
        ("words", 1, "no rule"),
    ],
)
def test_faults_name_their_line(text, line, cause):
    with pytest.raises(NotationError, match=cause) as caught:
        read_grammar(text, [], ebnf=True)
    assert caught.value.line == line
