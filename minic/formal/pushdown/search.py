"""A PDA and an input -> accepted, rejected or undecided, with a run that shows it.

A search through whole stacks never ends if ε-moves can push for ever. But what happens above
a stack symbol does not depend on what lies below it. So the search works on calls: "in state
q, at position i, X is on top". It finds once, for each call, the states and positions in
which X is gone, and hands them to every caller. This is Lang's tabulation (ICALP 1974), a
relative of Earley's algorithm. There are finitely many calls, so only the bound on the work
can leave an input undecided.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from attrs import frozen

from minic.formal.grammar.grammar import Symbols
from minic.formal.pushdown.pda import PDA, Move

MAX_STEPS = 1_000_000
MAX_RUN = 2_000

_Call = tuple[str, int, str]  # state, position, top of the stack


class _Item(NamedTuple):
    """Within `call`, the automaton has come to `state` and `position`, with `rest` still to pop."""

    call: _Call | None
    rest: Symbols
    state: str
    position: int


class Description(NamedTuple):
    """An instantaneous description, and the move that led to it. The top of the stack is first."""

    state: str
    position: int
    stack: Symbols
    move: Move | None


@frozen
class Outcome:
    accepted: bool | None  # None is undecided
    run: list[Description]  # an accepting one, or else one that reads as far as any
    is_whole: bool  # false if the run is cut off at MAX_RUN moves


def search(pda: PDA, word: Sequence[str], max_steps: int = MAX_STEPS) -> Outcome:
    table = _Table(pda, word)
    best = table.agenda[0]
    accepted: bool | None = False
    for item in table.agenda:  # grows on the way
        if item.position == len(word) and _accepts(pda, item):
            accepted, best = True, item
            break
        if item.position > best.position:
            best = item
        if table.steps > max_steps:
            accepted = None
            break
        table.process(item)

    run = [Description(pda.start, 0, (pda.bottom,), None)]
    for move in table.moves_to(best):
        if len(run) > MAX_RUN:
            return Outcome(accepted, run, is_whole=False)
        _, position, stack, _ = run[-1]
        stack = move.push + (stack[1:] if move.pop else stack)
        run.append(Description(move.target, position + 1 if move.read else position, stack, move))
    return Outcome(accepted, run, is_whole=True)


def _accepts(pda: PDA, item: _Item) -> bool:
    if pda.accepting is None:
        return item.call is None and not item.rest
    return item.state in pda.accepting


class _Table:
    def __init__(self, pda: PDA, word: Sequence[str]) -> None:
        self.word = word
        self.moves: dict[tuple[str, str], list[Move]] = {}
        for move in pda.moves:
            self.moves.setdefault((move.state, move.pop), []).append(move)
        self.agenda = [_Item(None, (pda.bottom,), pda.start, 0)]
        # How each item was first reached: by a move, or as a caller and the end of its call.
        self.reasons: dict[_Item, tuple[Move | _Item, ...]] = {self.agenda[0]: ()}
        self.callers: dict[_Call, list[_Item]] = {}
        self.returns: dict[_Call, list[_Item]] = {}
        self.steps = 0

    def process(self, item: _Item) -> None:
        if item.rest:
            call = (item.state, item.position, item.rest[0])
            if call not in self.callers:
                self.begin(call)
            self.callers[call].append(item)
            for end in self.returns[call]:
                self.resume(item, end)
        elif item.call:
            self.returns[item.call].append(item)
            for caller in self.callers[item.call]:
                self.resume(caller, item)

    def begin(self, call: _Call) -> None:
        state, position, top = call
        self.callers[call], self.returns[call] = [], []
        ahead = self.word[position] if position < len(self.word) else ""
        for move in self.moves.get((state, top), []) + self.moves.get((state, ""), []):
            if move.read in ("", ahead):
                rest = move.push if move.pop else (*move.push, top)
                self.add(
                    _Item(call, rest, move.target, position + 1 if move.read else position), move
                )

    def resume(self, caller: _Item, end: _Item) -> None:
        self.add(_Item(caller.call, caller.rest[1:], end.state, end.position), caller, end)

    def add(self, item: _Item, *reason: Move | _Item) -> None:
        self.steps += 1
        if item not in self.reasons:
            self.reasons[item] = reason
            self.agenda.append(item)

    def moves_to(self, item: _Item) -> Iterator[Move]:
        """The moves from the start: those of each open call's first caller, then its own."""
        pending: list[Move | _Item] = [item]
        while item.call:
            item = self.callers[item.call][0]
            pending.append(item)
        while pending:
            entry = pending.pop()
            if isinstance(entry, Move):
                yield entry
            else:
                pending += reversed(self.reasons[entry])
