"""Finite automata. States and input symbols are numbers; their names are only for people."""

from collections.abc import Iterable, Sequence

from attrs import Factory, define, frozen

from minic.formal.regular import charset
from minic.formal.regular.charset import CharSet

# The missing move of a DFA. The dead state is never stored, and never counted.
DEAD = -1


@frozen
class Alphabet:
    """Each symbol is a class of characters or, when `classes` is empty, the word that names it."""

    names: tuple[str, ...]
    classes: tuple[CharSet, ...] = ()

    @classmethod
    def of_classes(cls, classes: Sequence[CharSet]) -> "Alphabet":
        return cls(tuple(map(charset.describe, classes)), tuple(classes))

    def __len__(self) -> int:
        return len(self.names)

    def find(self, text: str) -> int | None:
        """The symbol that a character or word of the input belongs to."""
        if not self.classes:
            return self.names.index(text) if text in self.names else None
        found = (n for n, chars in enumerate(self.classes) if charset.contains(chars, text))
        return next(found, None)

    def label(self, symbols: Sequence[int]) -> str:
        """One label for parallel edges: `a, b` or `[0-9a-f]`."""
        names = [self.names[symbol] for symbol in symbols]
        if not self.classes or (len(names) <= 3 and all(len(name) == 1 for name in names)):
            return ", ".join(names)
        ranges = (span for symbol in symbols for span in self.classes[symbol])
        return charset.describe(charset.from_ranges(ranges))


@define
class NFA:
    alphabet: Alphabet
    names: list[str] = Factory(list)
    moves: list[dict[int, list[int]]] = Factory(list)  # state -> symbol -> states
    epsilon: list[list[int]] = Factory(list)
    starts: list[int] = Factory(list)
    accepting: dict[int, int] = Factory(dict)  # state -> the number of the rule that it accepts

    def add_state(self, name: str | None = None) -> int:
        state = len(self.names)
        self.names.append(str(state) if name is None else name)
        self.moves.append({})
        self.epsilon.append([])
        return state

    def closure(self, states: Iterable[int]) -> frozenset[int]:
        """The ε-closure: every state that `states` reach without reading."""
        reached = set(states)
        pending = list(reached)
        while pending:
            for target in self.epsilon[pending.pop()]:
                if target not in reached:
                    reached.add(target)
                    pending.append(target)
        return frozenset(reached)

    def move(self, states: Iterable[int], symbol: int) -> frozenset[int]:
        return frozenset(target for state in states for target in self.moves[state].get(symbol, ()))

    def run(self, word: Iterable[str]) -> list[frozenset[int]]:
        """The states before each symbol and after the last. An empty set ends the run early."""
        history = [self.closure(self.starts)]
        for text in word:
            symbol = self.alphabet.find(text)
            moved = () if symbol is None else self.move(history[-1], symbol)
            history.append(self.closure(moved))
            if not moved:
                break
        return history

    def accepts(self, word: Iterable[str]) -> bool:
        return not self.run(word)[-1].isdisjoint(self.accepting)

    def is_deterministic(self) -> bool:
        choices = (len(targets) > 1 for row in self.moves for targets in row.values())
        return len(self.starts) == 1 and not any(self.epsilon) and not any(choices)

    def without_epsilon(self) -> "NFA":
        """δ'(q, a) = closure(move(closure(q), a)); q accepts if its closure does."""
        result = NFA(self.alphabet, starts=self.starts)
        for name in self.names:
            state = result.add_state(name)
            closure = self.closure([state])
            for symbol in range(len(self.alphabet)):
                if moved := self.move(closure, symbol):
                    result.moves[state][symbol] = sorted(self.closure(moved))
            if not closure.isdisjoint(self.accepting):
                result.accepting[state] = 0
        return result


@define
class DFA:
    """State 0 starts."""

    alphabet: Alphabet
    names: list[str]
    moves: list[list[int]]  # state -> symbol -> state or DEAD
    accepting: dict[int, int]  # state -> the number of the rule that it accepts

    def step(self, state: int, text: str) -> int:
        symbol = self.alphabet.find(text)
        return DEAD if state == DEAD or symbol is None else self.moves[state][symbol]

    @property
    def start(self) -> int:
        """The minimal DFA of the empty language has no state but the dead one."""
        return 0 if self.moves else DEAD

    def as_nfa(self) -> NFA:
        moves = [{a: [to] for a, to in enumerate(row) if to != DEAD} for row in self.moves]
        starts = [0] if moves else []
        return NFA(self.alphabet, self.names, moves, [[] for _ in moves], starts, self.accepting)
