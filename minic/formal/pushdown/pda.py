"""A nondeterministic pushdown automaton, and the one that a grammar gives."""

from typing import NamedTuple

from attrs import frozen

from minic.formal.grammar.grammar import Grammar, Symbols, spelling


class Move(NamedTuple):
    """δ(state, read, pop) holds (target, push). "" is ε, and `push` has the new top first."""

    state: str
    read: str
    pop: str
    target: str
    push: Symbols


@frozen
class PDA:
    start: str
    bottom: str
    accepting: Symbols | None  # None to accept by empty stack
    moves: list[Move]

    @property
    def states(self) -> list[str]:
        used = [state for move in self.moves for state in (move.state, move.target)]
        return list(dict.fromkeys([self.start, *used, *(self.accepting or ())]))

    @property
    def input_symbols(self) -> list[str]:
        return list(dict.fromkeys(move.read for move in self.moves if move.read))

    @property
    def stack_symbols(self) -> list[str]:
        used = [symbol for move in self.moves for symbol in (move.pop, *move.push) if symbol]
        return list(dict.fromkeys([self.bottom, *used]))

    def rivals(self) -> tuple[Move, Move] | None:
        """Two moves that can apply at once, or None if the automaton is deterministic."""
        for index, one in enumerate(self.moves):
            for other in self.moves[:index]:
                overlap = ((one.read, other.read), (one.pop, other.pop))
                if one.state == other.state and all(a == b or "" in (a, b) for a, b in overlap):
                    return other, one
        return None


def pda_of(grammar: Grammar) -> PDA:
    """One state; the stack holds what is left of a leftmost derivation."""
    moves = [
        Move("q", "", production.lhs, "q", production.rhs) for production in grammar.productions
    ]
    moves += [Move("q", spelling(terminal), terminal, "q", ()) for terminal in grammar.terminals]
    return PDA("q", grammar.start, None, moves)
