"""Errors and warnings as data: the phases report them, and `views.messages` prints them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, NoReturn

from minic import limits
from minic.source import Sources, Span


class Note(NamedTuple):
    span: Span
    text: str


class Diagnostic(NamedTuple):
    severity: str  # "error" or "warning"
    span: Span
    text: str
    help: str = ""
    notes: tuple[Note, ...] = ()
    name: str = ""  # a warning's name, as in -Wno-NAME


class Stop(Exception):
    """The compilation cannot go on. The reason has been reported."""


class Reporter:
    """Collects the diagnostics of one compilation."""

    def __init__(
        self,
        sources: Sources,
        *,
        warnings: bool = True,
        warnings_are_errors: bool = False,
        silenced: Iterable[str] = (),
    ) -> None:
        self.sources = sources
        self.diagnostics: list[Diagnostic] = []
        self.errors = 0
        self.doubtful: list[Span] = []  # text that the parser repaired or skipped
        self._warnings = warnings
        self._warnings_are_errors = warnings_are_errors
        self._silenced = frozenset(silenced)
        self._seen: set[tuple[Span, str]] = set()

    @property
    def failed(self) -> bool:
        return self.errors > 0 or (self._warnings_are_errors and bool(self.diagnostics))

    def error(self, span: Span, text: str, help: str = "", note: Note | None = None) -> None:
        """Reports an error, unless it may only be the echo of a syntax error."""
        if any(start <= span[0] <= end for start, end in self.doubtful):
            return
        self._add(Diagnostic("error", span, text, help, self._notes(span, note)))
        self.errors += 1
        if self.errors >= limits.MESSAGES:
            last = max(diagnostic.span for diagnostic in self.diagnostics)
            self.fatal(last, f"too many errors; stopping after the first {limits.MESSAGES}")

    def fatal(self, span: Span, text: str, help: str = "") -> NoReturn:
        self._add(Diagnostic("error", span, text, help))
        self.errors += 1
        raise Stop

    def warning(
        self, name: str, span: Span, text: str, help: str = "", note: Note | None = None
    ) -> None:
        if not self._warnings or name in self._silenced or not self.sources.is_users(span):
            return
        if any(start <= span[0] <= end for start, end in self.doubtful):
            return
        if len(self.diagnostics) - self.errors < limits.MESSAGES:
            severity = "error" if self._warnings_are_errors else "warning"
            self._add(Diagnostic(severity, span, text, help, self._notes(span, note), name))

    def in_order(self) -> list[Diagnostic]:
        """The diagnostics by position, whichever phase found them."""
        return sorted(self.diagnostics, key=lambda diagnostic: diagnostic.span[0])

    def _add(self, diagnostic: Diagnostic) -> None:
        # A macro that uses its argument twice would otherwise repeat the message.
        if (diagnostic.span, diagnostic.text) not in self._seen:
            self._seen.add((diagnostic.span, diagnostic.text))
            self.diagnostics.append(diagnostic)

    def _notes(self, span: Span, note: Note | None) -> tuple[Note, ...]:
        notes = [note] if note else []
        expansion = self.sources.expansion_around(span)
        if expansion and self.sources.is_users(expansion.definition):
            notes.append(
                Note(expansion.definition, f"in the macro '{expansion.macro}', defined here")
            )
        return tuple(notes)


def count(number: int, noun: str) -> str:
    """`1 argument`, `2 arguments`."""
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
