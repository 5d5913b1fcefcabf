"""Runs a DFA's table over a text and cuts it into lexemes, taking the longest match each time.

Most lexemes end where the DFA gets stuck, so the main loop remembers nothing. When it gets
stuck in a state that does not accept, `_back_up` takes over with the method of Reps
("Maximal-munch tokenization in linear time", TOPLAS 20(2), 1998).

A cached table loads through this module alone, without the generator.
"""

from bisect import bisect_right
from collections.abc import Sequence
from typing import Any

# A state as the main loop sees it: for each column the next state's own row (None where there
# is no move), and last the kind that it accepts (None if it accepts nothing).
_Row = list[Any]


class Scanner:
    """State 0 starts.

    Code points from `bounds[i]` up to the next bound use column `columns[i]`; column 0 has no
    moves. `moves[state][column]` is a state or -1. `kinds[state]` names the rule that the state
    accepts, or is "".
    """

    __slots__ = ("_ascii", "_first", "bounds", "columns", "kinds", "moves")

    def __init__(
        self, bounds: list[int], columns: list[int], moves: list[list[int]], kinds: list[str]
    ) -> None:
        self.bounds = bounds
        self.columns = columns
        self.moves = moves
        self.kinds = kinds
        self._ascii = bytes(self._column(chr(code)) for code in range(128)).ljust(256, b"\0")
        rows: list[Any] = [[] for _ in moves]
        rows.append(None)  # what -1 indexes
        for row, targets, kind in zip(rows, moves, kinds, strict=False):
            row += [rows[target] for target in targets]
            row.append(kind or None)
        # A character that starts no lexeme is one itself, of kind "".
        stray: _Row = [None] * len(moves[0]) + [""]
        self._first: _Row = [row or stray for row in rows[0][:-1]]

    def to_data(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("bounds", "columns", "moves", "kinds")}

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "Scanner":
        return cls(data["bounds"], data["columns"], data["moves"], data["kinds"])

    def scan(self, text: str) -> tuple[list[str], list[int]]:
        """The kind and the end offset of every lexeme. Together the lexemes tile the text."""
        columns = self._translate(text)
        first = self._first
        kinds: list[str] = []
        ends: list[int] = []
        hopeless: set[tuple[int, int]] = set()
        start = 0
        while start < len(text):
            row = first[columns[start]]
            for position in range(start + 1, len(columns)):
                following = row[columns[position]]
                if following is not None:
                    row = following
                elif row[-1] is not None:
                    kinds.append(row[-1])
                    ends.append(position)
                    row = first[columns[position]]
                else:
                    break
            start = ends[-1] if ends else 0
            while start < position:
                kind, start = self._back_up(columns, start, hopeless)
                kinds.append(kind)
                ends.append(start)
        return kinds, ends

    def _back_up(
        self, columns: Sequence[int], start: int, hopeless: set[tuple[int, int]]
    ) -> tuple[str, int]:
        """The kind and end of the longest match at `start`.

        `hopeless` gathers the (state, position) pairs from which nothing was accepted, so that
        `/* /* /* ...` is not read to its end once for every opening.
        """
        kind, end = "", start + 1
        state, position = self.moves[0][columns[start]], start + 1
        since_accepting: list[tuple[int, int]] = []
        while state >= 0 and (state, position) not in hopeless:
            if self.kinds[state]:
                kind, end = self.kinds[state], position
                since_accepting.clear()
            else:
                since_accepting.append((state, position))
            state = self.moves[state][columns[position]]
            position += 1
        hopeless.update(since_accepting)
        return kind, end

    def walk(self, text: str, start: int) -> list[int]:
        """State 0, then the state after each character from `start` until the DFA is stuck.

        The lexeme ends at the last state that accepts; the scanner backs up over any others.
        """
        states = [0]
        for position in range(start, len(text)):
            state = self.moves[states[-1]][self._column(text[position])]
            if state < 0:
                break
            states.append(state)
        return states

    def edges(self, state: int) -> dict[int, str]:
        """The states that `state` moves to, each with a label such as `[0-9a-f]`."""
        from minic.formal.regular import charset

        ranges: dict[int, list[tuple[int, int]]] = {}
        limits = [*self.bounds[1:], charset.LAST + 1]
        for low, limit, column in zip(self.bounds, limits, self.columns, strict=True):
            if (target := self.moves[state][column]) >= 0:
                ranges.setdefault(target, []).append((low, limit - 1))
        return {t: charset.describe(charset.from_ranges(spans)) for t, spans in ranges.items()}

    def _column(self, char: str) -> int:
        return self.columns[bisect_right(self.bounds, ord(char)) - 1]

    def _translate(self, text: str) -> Sequence[int]:
        """The column of each character, and then column 0, which ends the last lexeme."""
        if text.isascii():
            return text.encode().translate(self._ascii) + b"\0"
        known = {char: self._column(char) for char in set(text)}
        return [known[char] for char in text] + [0]
