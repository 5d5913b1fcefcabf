import pytest

from minic.formal.errors import LimitError
from minic.formal.grammar import transform
from minic.formal.grammar.analysis import useless
from tests.formal.samples import grammar_of, language, random_grammars


def has_no_epsilon(grammar):
    is_used = any(grammar.start in p.rhs for p in grammar.productions)
    return all(p.rhs or (p.lhs == grammar.start and not is_used) for p in grammar.productions)


def has_no_unit(grammar):
    return not any(
        len(p.rhs) == 1 and p.rhs[0] in grammar.alternatives for p in grammar.productions
    )


def is_factored(grammar):
    return len({(p.lhs, p.rhs[:1]) for p in grammar.productions}) == len(grammar.productions)


@pytest.mark.parametrize(
    ("apply", "is_done"),
    [
        (transform.remove_useless, lambda grammar: not useless(grammar)),
        (transform.remove_epsilon, has_no_epsilon),
        (transform.remove_unit, has_no_unit),
        (transform.remove_left_recursion, lambda grammar: not transform.left_recursive(grammar)),
        (transform.left_factor, is_factored),
    ],
)
def test_the_language_is_kept_and_the_fault_is_gone(apply, is_done):
    for grammar in random_grammars(10, 150):
        result = apply(grammar)
        assert language(result, 4) == language(grammar, 4), grammar.productions
        assert is_done(result) or grammar.start in useless(grammar), grammar.productions


def test_the_textbooks_indirect_left_recursion():
    result = transform.remove_left_recursion(grammar_of("S:Aa|b A:Ac|Sd|"))
    assert list(map(str, result.productions)) == [
        "S -> A a",
        "S -> b",
        "A -> b d A'",
        "A -> A'",
        "A' -> c A'",
        "A' -> a d A'",
        "A' -> ε",
    ]


def test_left_recursion_is_seen_behind_a_nullable_symbol():
    assert transform.left_recursive(grammar_of("S:ABa|b A:|a B:Sc C:aC")) == ["S", "B"]


def test_an_exponential_result_is_refused():
    with pytest.raises(LimitError):
        transform.remove_epsilon(grammar_of("S:" + "AB" * 20 + " A:a| B:b|"))
