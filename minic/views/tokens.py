"""The tokens that the parser got: as a table, and as preprocessed text."""

from __future__ import annotations

from functools import cache
from itertools import groupby

from minic.lexer.tokens import Token, c_scanner
from minic.views.columns import aligned
from minic.views.selection import Json, Selection, View


def kind_of(token: Token) -> str:
    return "punctuator" if token.kind == "digraph" else token.kind


class Tokens(View):
    def __init__(self, selection: Selection) -> None:
        self.selection = selection
        self.tokens = [token for token in selection.unit.tokens or () if selection.has(token.span)]

    def macro_of(self, token: Token) -> str | None:
        """The macro whose use in the source made the token."""
        expansion = self.selection.sources.expansion_around(token.span)
        return expansion.macro if expansion else None

    def text(self) -> list[str]:
        rows = [("position", "kind", "lexeme")]
        for token in self.tokens:
            macro = self.macro_of(token)
            lexeme = f"{token.spelling:12}  (from {macro})" if macro else token.spelling
            rows.append((self.selection.position(token.span), kind_of(token), lexeme))
        return aligned(rows)

    def json(self) -> Json:
        return {
            "tokens": [
                {"kind": kind_of(token), "text": token.spelling}
                | self.selection.place(token.span)
                | {"macro": self.macro_of(token)}
                for token in self.tokens
            ]
        }


class Preprocessed(Tokens):
    def lines(self) -> list[tuple[str, tuple[int, int]]]:
        """A line of text for each line of the source that has tokens, with its span."""
        sources = self.selection.sources

        def start_of(token: Token) -> int:
            expansion = sources.expansion_around(token.span)
            # The arguments of a macro may stand on later lines than its name.
            return starts.get(expansion, token.start) if expansion else token.start

        def row_of(token: Token) -> int:
            start = start_of(token)
            return start - sources.locate(start).column

        starts = {expansion: start for start, expansion in sources.expansions.items()}
        lines = []
        for _, group in groupby(self.tokens, row_of):
            tokens = list(group)
            start = start_of(tokens[0])
            where = sources.locate(start)
            row = where.file.row_text(where.row)
            indent = row[: len(row) - len(row.lstrip(" \t"))].expandtabs(4)
            lines.append((indent + _joined(tokens), (start, max(t.end for t in tokens))))
        return lines

    def text(self) -> list[str]:
        return [text for text, _ in self.lines()]

    def json(self) -> Json:
        place = self.selection.place
        return {"lines": [{"text": text, **place(span)} for text, span in self.lines()]}


def _joined(tokens: list[Token]) -> str:
    """Spaced as in the source, and also where a macro has left `-` next to `-`."""

    @cache
    def merges(left: str, right: str) -> bool:
        return left + right == ".." or c_scanner().scan(left + right)[1][0] != len(left)

    pieces, previous = [], ""
    for token in tokens:
        spaced = previous and (token.after or merges(previous, token.spelling))
        previous = token.spelling
        pieces.append(" " + previous if spaced else previous)
    return "".join(pieces)
