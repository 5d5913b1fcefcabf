"""Errors and warnings as data: the phases report them, and `views.messages` prints them."""

from collections.abc import Hashable
from typing import NoReturn

from minic.common import limits
from minic.common.options import Options
from minic.common.source import Sources, Span
from minic.common.tuples import NamedTuple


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

    def __init__(self, sources: Sources, options: Options | None = None) -> None:
        self.sources = sources
        self.diagnostics: list[Diagnostic] = []
        self.errors = 0
        # One mistake gets one message, so what an earlier phase had to guess is held in doubt.
        self.doubtful: list[Span] = []  # text that was repaired or skipped
        self.doubtful_names: set[str] = set()  # names that such text may have declared
        self.lost_header = False  # an #include failed, and it may have declared any name
        self.said: set[Hashable] = set()  # the causes that have had their message in this file
        self.excused: list[Span] = []  # text that `__extension__` shields from -pedantic
        self.held: list[tuple[Diagnostic, Span]] = []  # see `hold`
        self._severity = (options or Options()).severity
        self._has_fatal_warning = False
        self._at: dict[int, Diagnostic] = {}  # a place gets one message

    @property
    def failed(self) -> bool:
        return self.errors > 0 or self._has_fatal_warning

    def doubts(self, span: Span) -> bool:
        """Whether the span touches text whose meaning is only a guess."""
        spans = self.doubtful
        return bool(spans) and any(start <= span[1] and span[0] < end for start, end in spans)

    def doubts_name(self, name: str) -> bool:
        """Whether an earlier error may have cost this name its declaration."""
        return not name or self.lost_header or name in self.doubtful_names

    def has_error_in(self, span: Span) -> bool:
        return self.errors > 0 and (
            self.doubts(span)
            or any(not d.name and span[0] <= d.span[0] <= span[1] for d in self.diagnostics)
        )

    def first_time(self, cause: Hashable) -> bool:
        """True once for each cause, so that all its effects share one message."""
        is_first = cause not in self.said
        self.said.add(cause)
        return is_first

    def hold(self, around: Span, name: str, span: Span, text: str, help: str) -> None:
        """A warning that waits for the end of the file, and goes if `around` gets an error."""
        if len(self.held) < 20 * limits.MESSAGES:  # far more than can be shown
            self.held.append((Diagnostic("warning", span, text, help, name=name), around))

    def finish_file(self) -> None:
        for warning, around in sorted(self.held, key=lambda held: (held[0].span[0], held[1])):
            if not self.has_error_in(around):
                self.report(warning)
        self.held.clear()
        self.said.clear()

    def report(self, diagnostic: Diagnostic) -> None:
        """Reports a diagnostic that was prepared before it was known to be needed."""
        _, span, text, help, notes, name = diagnostic
        note = notes[0] if notes else None
        if name:
            self.warning(name, span, text, help, note)
        else:
            self.error(span, text, help, note)

    def error(self, span: Span, text: str, help: str = "", note: Note | None = None) -> None:
        """Reports an error, unless it may only be the echo of an earlier one."""
        earlier = self._at.get(span[0])
        if self.doubts((span[0], span[0])) or (earlier and not earlier.name):
            return
        if earlier in self.diagnostics:  # the error says more than a warning at the same place
            self.diagnostics.remove(earlier)
        self._add(Diagnostic("error", span, text, help, self._notes(span, note)))
        if self.errors >= limits.MESSAGES:
            last = max(diagnostic.span for diagnostic in self.diagnostics)
            self.fatal(last, f"too many errors; stopping after the first {limits.MESSAGES}")

    def fatal(self, span: Span, text: str, help: str = "") -> NoReturn:
        self._add(Diagnostic("error", span, text, help))
        raise Stop

    def warning(
        self, name: str, span: Span, text: str, help: str = "", note: Note | None = None
    ) -> None:
        severity = self._severity(name)
        if not severity or not self.sources.is_users(span) or self.doubts(span):
            return
        earlier = self._at.get(span[0])
        if earlier and (earlier.severity == "error" or severity == "warning"):
            return
        if earlier in self.diagnostics:
            self.diagnostics.remove(earlier)
        must_be_seen = severity == "error" and not self.failed  # it alone stops the compilation
        if must_be_seen or len(self.diagnostics) - self.errors < limits.MESSAGES:
            self._has_fatal_warning |= severity == "error"
            self._add(Diagnostic(severity, span, text, help, self._notes(span, note), name))

    def take_back(self, kept: int) -> None:
        """Forgets all diagnostics but the first few, because their file is to be read again."""
        del self.diagnostics[kept:]
        self._at = {diagnostic.span[0]: diagnostic for diagnostic in self.diagnostics}
        self.errors = sum(not diagnostic.name for diagnostic in self.diagnostics)
        self._has_fatal_warning = any(d.name and d.severity == "error" for d in self.diagnostics)

    def in_order(self) -> list[Diagnostic]:
        """The diagnostics by position, whichever phase found them."""
        return sorted(self.diagnostics, key=lambda diagnostic: diagnostic.span[0])

    def _add(self, diagnostic: Diagnostic) -> None:
        self._at[diagnostic.span[0]] = diagnostic
        self.diagnostics.append(diagnostic)
        if not diagnostic.name:
            self.errors += 1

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
