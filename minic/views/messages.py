"""Diagnostics in; text in gcc's style, or JSON, out."""

from __future__ import annotations

import os
import unicodedata
from typing import Any, TextIO

from minic.diagnostics import Diagnostic
from minic.source import Sources, Span

_COLOURS = {"error": "1;31", "warning": "1;35", "note": "1;36", "help": "1;32", "place": "1"}
_WIDEST = 160  # a longer source line is cut down to the part around the caret


def wants_colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def printable(text: str) -> str:
    """Control characters are shown escaped, so that they cannot command the terminal."""
    if text.isprintable():
        return text
    return "".join(
        c if c.isprintable() or unicodedata.category(c) == "Zs" else ascii(c)[1:-1] for c in text
    )


def _width(text: str) -> int:
    return sum(
        0
        if unicodedata.category(c) in ("Mn", "Me")
        else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def _displayed(text: str) -> str:
    shown = ""
    for i, piece in enumerate(text.split("\t")):
        shown += " " * (4 - _width(shown) % 4) * (i > 0) + printable(piece)
    return shown


def excerpt(sources: Sources, span: Span) -> tuple[str, str]:
    """The source line, and the line that marks the span under it."""
    where = sources.locate(span[0])
    text, start = where.file.row_text(where.row), where.column - 1
    end = start + max(span[1] - span[0], 1)
    if len(text) > _WIDEST:
        cut = max(start - _WIDEST // 2, 0)
        lead = "..." * (cut > 0)
        text = lead + text[cut : cut + _WIDEST] + "..." * (len(text) > cut + _WIDEST)
        start, end = start - cut + len(lead), end - cut + len(lead)
    before, through = _width(_displayed(text[:start])), _width(_displayed(text[:end]))
    number = f"{where.line:5}"
    return (
        f"{number} | {_displayed(text)}".rstrip(),
        f"{' ' * len(number)} | {' ' * before}^{'~' * (through - before - 1)}",
    )


def as_text(diagnostic: Diagnostic, sources: Sources, colour: bool = False) -> str:
    def paint(text: str, role: str) -> str:
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if colour else text

    def located(span: Span, severity: str, text: str) -> list[str]:
        line, marks = excerpt(sources, span)
        margin, bar, caret = marks.partition("|")
        place = paint(printable(f"{sources.locate(span[0])}:"), "place")
        return [
            f"{place} {paint(f'{severity}:', severity)} {printable(text)}",
            line,
            margin + bar + paint(caret, severity),
        ]

    name = f" [-W{diagnostic.name}]" if diagnostic.name else ""
    lines = located(diagnostic.span, diagnostic.severity, diagnostic.text + name)
    if diagnostic.help:
        lines.append(f"{paint('help:', 'help')} {printable(diagnostic.help)}")
    for note in diagnostic.notes:
        lines += located(note.span, "note", note.text)
    return "\n".join(lines)


def as_json(diagnostic: Diagnostic, sources: Sources) -> dict[str, Any]:
    def place(span: Span) -> dict[str, Any]:
        where = sources.locate(span[0])
        return {"file": where.name, "line": where.line, "column": where.column}

    return {
        "severity": diagnostic.severity,
        **place(diagnostic.span),
        "message": diagnostic.text,
        "help": diagnostic.help or None,
        "name": diagnostic.name or None,
        "notes": [{**place(note.span), "message": note.text} for note in diagnostic.notes],
    }
