import random
import re

import pytest

from minic.formal.errors import LimitError, NotationError
from minic.formal.grammar.right_linear import right_linear
from minic.formal.regular.elimination import eliminate
from minic.formal.regular.equivalence import distinguish
from minic.formal.regular.minimise import minimise
from minic.formal.regular.pattern import parse_pattern
from minic.formal.regular.regex import unparse
from minic.formal.regular.subsets import determinise
from minic.formal.regular.thompson import thompson
from tests.formal.samples import language, random_pattern, strings

WORDS = strings("abc", 4)
_rng = random.Random(1)
PATTERNS = [random_pattern(_rng) for _ in range(120)]


def minimal(pattern):
    return minimise(determinise(thompson(parse_pattern(pattern))).dfa).dfa


def matched(pattern, words=WORDS):
    return [word for word in words if re.fullmatch(pattern, word)]


def test_the_textbooks_working_for_abb():
    result = determinise(thompson(parse_pattern("(a|b)*abb")))
    assert result.subsets == [
        {0, 1, 2, 4, 7},
        {1, 2, 3, 4, 6, 7, 8},
        {1, 2, 4, 5, 6, 7},
        {1, 2, 4, 5, 6, 7, 9},
        {1, 2, 4, 5, 6, 7, 10},
    ]
    assert minimise(result.dfa).rounds == [
        [[0, 1, 2, 3], [4]],
        [[0, 1, 2], [3], [4]],
        [[0, 2], [1], [3], [4]],
    ]


def test_every_stage_agrees_with_re():
    for pattern in PATTERNS:
        nfa = thompson(parse_pattern(pattern))
        dfa = determinise(nfa).dfa
        for stage in (nfa, nfa.without_epsilon(), dfa.as_nfa(), minimise(dfa).dfa.as_nfa()):
            assert list(filter(stage.accepts, WORDS)) == matched(pattern), pattern


def test_the_minimal_dfa_has_a_state_for_each_residual():
    """Myhill and Nerode. With n states, strings shorter than n reach and part them all."""
    small = [pattern for pattern in PATTERNS if len(minimal(pattern).moves) <= 3]
    assert len(small) > 30
    words = strings("abcd", 3)
    for pattern in small:
        residuals = {tuple(bool(re.fullmatch(pattern, u + v)) for v in words) for u in words[:21]}
        assert len(minimal(pattern).moves) == sum(map(any, residuals)), pattern


def test_a_printed_pattern_and_an_eliminated_automaton_keep_the_language():
    for pattern in PATTERNS:
        regex = parse_pattern(pattern)
        assert distinguish(minimal(unparse(regex)), minimal(pattern)) is None
        back = unparse(eliminate(minimal(pattern).as_nfa()).regex)
        assert matched(back.replace("ε", "()")) == matched(pattern), (pattern, back)


def test_the_right_linear_grammar_keeps_the_language():
    for pattern in (p for p in PATTERNS if "[" not in p and "." not in p):
        grammar = right_linear(thompson(parse_pattern(pattern)))
        assert {"".join(s) for s in language(grammar, 4)} == set(matched(pattern))


def test_the_distinguishing_string_is_a_shortest_one():
    words = strings("abcd\n", 3)
    for one, other in zip(PATTERNS[::2], PATTERNS[1::2], strict=True):
        found = distinguish(minimal(one), minimal(other))
        differing = set(matched(one, words)) ^ set(matched(other, words))
        if differing:
            assert len(found) == min(map(len, differing))
        if found is not None:
            assert bool(re.fullmatch(one, found)) != bool(re.fullmatch(other, found))


@pytest.mark.parametrize(
    ("one", "other"),
    [("(a|b)*", "(a*b*)*"), ("a(ba)*", "(ab)*a"), ("∅*", "ε"), ("a∅", "∅"), (r"\d", "[0-4]|[5-9]")],
)
def test_identities(one, other):
    assert distinguish(minimal(one), minimal(other)) is None


def test_the_empty_language_has_no_live_state():
    assert minimal("a∅").moves == []


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("(a|b", "never closed"),
        ("a)", "no '\\('"),
        ("*a", "nothing to repeat"),
        ("[z-a]", "backwards"),
        ("[ab", "never closed"),
        ('"ab', "never closed"),
        ("a\\", "backslash"),
        (r"\q", "not an escape"),
        (r"\x4", "hexadecimal"),
        ("{name}", "not defined"),
        ("a{3,2}", "backwards"),
        ("(" * 500 + ")" * 500, "nest"),
        ("((a{99}){99}){99}", "more than"),
        ("a" + "{0,}" * 3000, "nest"),
    ],
)
def test_faults(pattern, cause):
    with pytest.raises(NotationError, match=cause):
        parse_pattern(pattern)


def test_an_exponential_dfa_is_refused():
    assert len(minimal("(a|b)*a(a|b){7}").moves) == 256
    with pytest.raises(LimitError, match="10000"):
        minimal("(a|b)*a(a|b){30}")
