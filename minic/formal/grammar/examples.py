"""Short inputs that lead a parser to a given cell of its table, to illustrate conflicts.

A place is a nonterminal that the parser may expect, with the LR state in which it does so.
Dijkstra's algorithm finds the shortest context u _ v of each place, where u _ v comes of the
start symbol. A second search for each lookahead t keeps to contexts in which v begins with t.
"""

import heapq
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from minic.formal.grammar.grammar import END, Grammar, Symbols
from minic.formal.grammar.ll1 import PredictionConflict
from minic.formal.grammar.lr0 import Automaton, Item
from minic.formal.grammar.table import Conflict

MAX_LENGTH = 200  # a grammar's shortest sentence can be exponentially long

Place = tuple[int, str]


class Example(NamedTuple):
    """The parser has read `before`, which it holds as the symbols `stack`, and sees `after`."""

    stack: Symbols
    before: Symbols
    after: Symbols

    def size(self) -> int:
        return len(self.before) + len(self.after)

    def around(self, inner: "Example") -> "Example":
        return Example(
            self.stack + inner.stack, self.before + inner.before, inner.after + self.after
        )


_NO_CONTEXT = Example((), (), ())


class Shortest:
    """The shortest strings of terminals that symbols derive."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._known: dict[str, dict[str, Symbols]] = {}  # by first terminal; "" for any
        self._solve("", {terminal: (terminal,) for terminal in grammar.terminals})

    def of(self, symbols: Symbols, first: str = "") -> Symbols | None:
        """The shortest that `symbols` derive, or the shortest that begins with `first`."""
        if first not in self._known:
            self._solve(first, {first: (first,)})
        known = self._known[first]
        if not first:
            if not all(symbol in known for symbol in symbols):
                return None
            return tuple(terminal for symbol in symbols for terminal in known[symbol])
        found = []
        for after, symbol in enumerate(symbols, 1):
            if symbol in known and (rest := self.of(symbols[after:])) is not None:
                found.append(known[symbol] + rest)
            if self._known[""].get(symbol) != ():
                break
        return min(found, key=len, default=None)

    def _solve(self, first: str, known: dict[str, Symbols]) -> None:
        self._known[first] = known
        number_of: dict[str, int] = {}  # of two strings as short, the earlier production's wins
        changed = True
        while changed:
            changed = False
            # Grammars are written top down, so going backwards needs fewer rounds.
            for number, (lhs, rhs, *_) in reversed(list(enumerate(self._grammar.productions))):
                string = self.of(rhs, first)
                to_beat = (len(known[lhs]), number_of[lhs]) if lhs in known else (MAX_LENGTH, 0)
                if string is not None and (len(string), number) < to_beat:
                    known[lhs], number_of[lhs], changed = string, number, True


class Examples:
    """Without an automaton, as for LL(1), every place has state 0."""

    def __init__(
        self, grammar: Grammar, shortest: Shortest, automaton: Automaton | None = None
    ) -> None:
        self._grammar = automaton.grammar if automaton else grammar
        self._automaton = automaton
        self._shortest = shortest
        self._root = (0, self._grammar.start)
        # For each place, the places directly inside it and what surrounds them there.
        self._inside: dict[Place, list[tuple[Place, Example]]] = {}
        # The places inside others, by the symbols that come after them.
        self._followed_by: dict[Symbols, list[tuple[Place, Place, Example]]] = {}
        # For each item of each state, the places where its production began.
        self._origins: dict[tuple[int, Item], list[tuple[Place, Example]]] = {}
        self._explore()
        self._contexts = {"": self._search([(self._root, _NO_CONTEXT)], keep_after=False)}

    def contexts(self, lookahead: str = "") -> dict[Place, Example]:
        """The shortest context of each place, or the shortest that has `lookahead` next."""
        if lookahead not in self._contexts:
            self._contexts[lookahead] = self._search(self._seeds(lookahead), keep_after=True)
        return self._contexts[lookahead]

    def for_prediction(self, conflict: PredictionConflict) -> Example | None:
        place, terminal = (0, conflict.nonterminal), conflict.terminal
        if conflict.kind != "FIRST/FIRST":
            return self.contexts(terminal).get(place)
        rest = self._shortest.of((conflict.nonterminal,), terminal)
        context = self.contexts().get(place)
        return context.around(Example((), (), rest)) if context and rest else None

    def for_conflict(self, conflict: Conflict) -> Example | None:
        """A sentence in which a reduction is right, or else one in which the shift is.

        LR(0) and SLR(1) also reduce on terminals that cannot come next. If no action of the
        conflict is ever right, the example ends with the terminal, and is no sentence.
        """
        terminal = conflict.terminal
        reducing: list[Example] = []
        shifting: list[Example] = []
        hopeless: list[Example] = []
        for number, dot in conflict.items:
            rest = self._grammar.productions[number].rhs[dot:]
            for place, inner in self._origins.get((conflict.state, (number, dot)), []):
                context = self.contexts()[place]
                if rest:
                    shifting.append(context.around(inner))
                elif place in self.contexts(terminal):
                    reducing.append(self.contexts(terminal)[place].around(inner))
                else:
                    after = () if terminal == END else (terminal,)
                    hopeless.append(context.around(inner)._replace(after=after))
        return min(reducing or shifting or hopeless, key=Example.size, default=None)

    def _explore(self) -> None:
        splits = [self._splits(production.rhs) for production in self._grammar.productions]
        places = [self._root]
        self._inside[self._root] = []
        for place in places:  # grows on the way
            for number in self._grammar.alternatives[place[1]]:
                state, rhs = place[0], self._grammar.productions[number].rhs
                for dot, (split, gap) in enumerate(splits[number]):
                    self._origins.setdefault((state, (number, dot)), []).append((place, split))
                    if gap:
                        inner = (state, rhs[dot])
                        self._inside[place].append((inner, gap))
                        self._followed_by.setdefault(rhs[dot + 1 :], []).append((place, inner, gap))
                        if inner not in self._inside:
                            self._inside[inner] = []
                            places.append(inner)
                    if self._automaton and dot < len(rhs):
                        state = self._automaton.states[state].goto[rhs[dot]]

    def _splits(self, rhs: Symbols) -> list[tuple[Example, Example | None]]:
        """For each dot, the body cut there, and also with a gap if a nonterminal is next."""
        splits = []
        for dot in range(len(rhs) + 1):
            before, after = self._shortest.of(rhs[:dot]), self._shortest.of(rhs[dot:])
            if before is None or after is None:
                return []
            gap = None
            if dot < len(rhs) and rhs[dot] in self._grammar.alternatives:
                gap = Example(rhs[:dot], before, self._shortest.of(rhs[dot + 1 :]) or ())
            splits.append((Example(rhs[:dot], before, after), gap))
        return splits

    def _seeds(self, lookahead: str) -> Iterator[tuple[Place, Example]]:
        """The contexts in which the production around a place supplies the lookahead."""
        if lookahead == END:
            yield self._root, _NO_CONTEXT
            return
        for following, uses in self._followed_by.items():
            if after := self._shortest.of(following, lookahead):
                for outer, inner, gap in uses:
                    yield inner, self.contexts()[outer].around(gap._replace(after=after))

    def _search(
        self, seeds: Iterable[tuple[Place, Example]], keep_after: bool
    ) -> dict[Place, Example]:
        found: dict[Place, Example] = {}
        heap = [(context.size(), place, context) for place, context in seeds]
        heapq.heapify(heap)
        while heap:
            size, place, context = heapq.heappop(heap)
            if place in found:
                continue
            found[place] = context
            for inner, gap in self._inside[place]:
                if inner not in found and not (keep_after and gap.after):
                    heapq.heappush(heap, (size + gap.size(), inner, context.around(gap)))
        return found
