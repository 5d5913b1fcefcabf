"""A finite automaton whose states and symbols are names -> an NFA.

The readers of tables, of lists of moves and of JFLAP's files all fill one in.
"""

import re

from attrs import Factory, define

from minic.formal.errors import NotationError
from minic.formal.regular import charset
from minic.formal.regular.automata import NFA, Alphabet
from minic.lab.notation.description import Settings
from minic.lab.notation.doubts import Doubts

_PERHAPS_EPSILON = {"e", "E", "^", "∧", "ε*", "null", "lambda"}


@define
class NamedNFA:
    """A move is a state, what it reads or "" for ε, and its target."""

    states: list[str] = Factory(list)
    symbols: list[str] = Factory(list)
    starts: list[str] = Factory(list)
    accepting: list[str] = Factory(list)
    moves: list[tuple[str, str, str]] = Factory(list)

    def _ends(self) -> list[str]:
        return [state for source, _, target in self.moves for state in (source, target)]

    def nfa(self) -> NFA:
        """States and symbols that only a move names come after those that are listed."""
        reads = [*self.symbols, *(read for _, read, _ in self.moves)]
        symbols = tuple(filter(None, dict.fromkeys(reads)))
        is_characters = all(len(symbol) == 1 for symbol in symbols)
        nfa = NFA(Alphabet(symbols, tuple(map(charset.single, symbols)) if is_characters else ()))
        named = [*self.states, *self.starts, *self._ends(), *self.accepting]
        number = {name: nfa.add_state(name) for name in dict.fromkeys(named)}
        nfa.starts = [number[name] for name in self.starts]
        nfa.accepting = {number[name]: 0 for name in self.accepting}
        for state, read, target in dict.fromkeys(self.moves):
            if read:
                nfa.moves[number[state]].setdefault(symbols.index(read), []).append(number[target])
            else:
                nfa.epsilon[number[state]].append(number[target])
        return nfa

    def take(self, settings: Settings, doubts: Doubts) -> None:
        """Adds the start and accepting states, and holds the moves against the rest."""
        known = {*self.states, *self._ends()}
        for name, marked in (("start", self.starts), ("accept", self.accepting)):
            for state in settings.members(name):
                if state not in marked:
                    marked.append(state)
                if state not in known:
                    message = f"no move names the state {state}"
                    doubts.append(NotationError(message, settings.line(name)))
        reads = {read for _, read, _ in self.moves if read}
        for name, used in (("states", known), ("symbols", reads)):
            listed = settings.members(name)
            strays = sorted(used.difference(listed))
            if listed and strays:
                message = f"the moves also use {', '.join(strays)}, which this line does not list"
                doubts.append(NotationError(message, settings.line(name)))

    def check_symbols(self, line: int, doubts: Doubts) -> None:
        """Doubts about a symbol that may be meant as ε, or as several symbols."""
        symbols = {*self.symbols, *(read for _, read, _ in self.moves)}
        for symbol in sorted(symbols):
            if symbol in _PERHAPS_EPSILON and symbols <= {"", symbol, *"ab01"}:
                message = f"{symbol} is read as an input symbol; write ε or eps"
            elif re.fullmatch(r"[Σ∑]|\w(?:[/|+]\w)+", symbol):
                message = f"{symbol} is read as one symbol; for several, write them as in 0,1"
            else:
                continue
            doubts.append(NotationError(message, line))
