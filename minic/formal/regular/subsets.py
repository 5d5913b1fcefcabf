"""An NFA -> a DFA, by the subset construction (Rabin and Scott, 1959).

Each DFA state is a reachable, non-empty, ε-closed set of NFA states. They are named
A, B, C, ... in the order in which they are found.
"""

from attrs import frozen

from minic.formal.errors import LimitError
from minic.formal.regular.automata import DEAD, DFA, NFA

MAX_STATES = 10_000
MAX_MEMBERS = 3_000_000  # of all subsets together


@frozen
class Determinised:
    dfa: DFA
    subsets: list[frozenset[int]]  # the NFA states of each DFA state


def determinise(nfa: NFA) -> Determinised:
    subsets = [nfa.closure(nfa.starts)]
    numbers = {subsets[0]: 0}
    after_move: dict[frozenset[int], int] = {}  # saves taking the same closure again
    members = 0
    rows = []
    for subset in subsets:  # grows as new subsets turn up
        moves: dict[int, list[int]] = {}
        for state in subset:
            for symbol, targets in nfa.moves[state].items():
                moves.setdefault(symbol, []).extend(targets)
        row = [DEAD] * len(nfa.alphabet)
        for symbol in sorted(moves):
            moved = frozenset(moves[symbol])
            if moved not in after_move:
                closed = nfa.closure(moved)
                members += len(closed)
                if closed not in numbers:
                    numbers[closed] = len(subsets)
                    subsets.append(closed)
                after_move[moved] = numbers[closed]
            row[symbol] = after_move[moved]
        rows.append(row)
        if len(subsets) > MAX_STATES or members > MAX_MEMBERS:
            raise LimitError(
                f"the subset construction is over its limit of {MAX_STATES} DFA states "
                f"or {MAX_MEMBERS} NFA states in all subsets"
            )
    # When two rules match the same lexeme, the earlier one wins.
    accepting = {
        number: min(nfa.accepting[state] for state in final)
        for number, subset in enumerate(subsets)
        if (final := subset.intersection(nfa.accepting))
    }
    names = [_letters(number) for number in range(len(subsets))]
    return Determinised(DFA(nfa.alphabet, names, rows, accepting), subsets)


def _letters(number: int) -> str:
    """A to Z, then AA, AB, ..."""
    return (_letters(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)
