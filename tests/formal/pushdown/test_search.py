import random
from itertools import pairwise

from minic.formal.pushdown.pda import PDA, Move, pda_of
from minic.formal.pushdown.search import search
from tests.formal.samples import grammar_of, language, random_grammars, strings


def is_accepting(pda, word, state, position, stack):
    return position == len(word) and (
        not stack if pda.accepting is None else state in pda.accepting
    )


def successors(pda, word, state, position, stack):
    for move in pda.moves:
        fits = stack and move.pop in ("", stack[0]) and word.startswith(move.read, position)
        if move.state == state and fits:
            yield move.target, position + len(move.read), move.push + stack[len(move.pop) :]


def accepts_with_a_low_stack(pda, word):
    seen = {(pda.start, 0, (pda.bottom,))}
    pending = list(seen)
    while pending:
        found = {d for d in successors(pda, word, *pending.pop()) if len(d[2]) < 7} - seen
        seen |= found
        pending += found
    return any(is_accepting(pda, word, *description) for description in seen)


def test_random_automata_against_a_plain_search():
    rng = random.Random(11)
    accepted = 0
    for _ in range(200):
        moves = [
            Move(
                *map(rng.choice, ["pq", ["a", "b", ""], ["Z", "Z", "X", "X", ""], "pqr"]),
                tuple(rng.choices("XZ", k=rng.randint(0, 2))),
            )
            for _ in range(7)
        ]
        pda = PDA("p", "Z", rng.choice([None, ("r",), ("q",)]), moves)
        for word in strings("ab", 3):
            outcome = search(pda, word)
            for before, after in pairwise(outcome.run):
                assert after[:3] in successors(pda, word, *before[:3])
            if outcome.accepted:
                assert is_accepting(pda, word, *outcome.run[-1][:3])
                accepted += 1
            else:
                assert outcome.accepted is False
                assert not accepts_with_a_low_stack(pda, word)
    assert accepted > 200


def test_the_automaton_of_a_grammar_has_its_language():
    for grammar in random_grammars(12, 100):
        accepted = {tuple(w) for w in strings("abc", 3) if search(pda_of(grammar), w).accepted}
        assert accepted == language(grammar, 3)


def test_a_search_at_its_bound_is_undecided():
    pda = pda_of(grammar_of("S:SS|a"))
    assert search(pda, "a" * 30, max_steps=100).accepted is None
    assert search(pda, "a" * 30).accepted is True
