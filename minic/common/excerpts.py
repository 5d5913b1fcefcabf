"""A span in; its source line out, with a caret under it. Messages and run-time reports use it."""

from __future__ import annotations

import unicodedata

from minic.common.source import Sources, Span

_WIDEST = 160  # a longer source line is cut down to the part around the caret


def printable(text: str) -> str:
    """Control characters are shown escaped, so that they cannot command the terminal."""
    if text.isprintable():
        return text
    return "".join(
        c if c.isprintable() or unicodedata.category(c) == "Zs" else ascii(c)[1:-1] for c in text
    )


def _width(text: str) -> int:
    """In a terminal's columns. An accent takes none, and a Chinese character two."""
    spacing = [c for c in text if unicodedata.category(c) not in ("Mn", "Me")]
    return sum(2 if unicodedata.east_asian_width(c) in ("W", "F") else 1 for c in spacing)


def _displayed(text: str) -> str:
    shown = ""
    for i, piece in enumerate(text.split("\t")):
        if i > 0:  # a tab came before it
            shown += " " * (4 - _width(shown) % 4)
        shown += printable(piece)
    return shown


def excerpt(sources: Sources, span: Span) -> tuple[str, str]:
    """The source line, and the line that marks the span under it."""
    where = sources.locate(span[0])
    text, start = where.file.row_text(where.row), where.column - 1
    end = start + max(span[1] - span[0], 1)
    if len(text) > _WIDEST:
        cut = max(start - _WIDEST // 2, 0)
        lead = "..." if cut > 0 else ""
        text = lead + text[cut : cut + _WIDEST] + ("..." if len(text) > cut + _WIDEST else "")
        start, end = start - cut + len(lead), end - cut + len(lead)
    before, through = _width(_displayed(text[:start])), _width(_displayed(text[:end]))
    number = f"{where.line:5}"
    return (
        f"{number} | {_displayed(text)}".rstrip(),
        f"{' ' * len(number)} | {' ' * before}^{'~' * (through - before - 1)}",
    )
