"""Help for a warning whose real cause is an inner declaration that hides an outer variable."""

from __future__ import annotations

from minic.common.diagnostics import Note
from minic.common.source import Span
from minic.sema.symbols import FunctionInfo, Symbol


def hidden_by(outer: Symbol, function: FunctionInfo, within: Span) -> tuple[str, Note] | None:
    """The help and the note, if a declaration within that span hides the variable."""
    for inner in reversed(function.variables):
        if inner.hides is outer and within[0] <= inner.span[0] < within[1]:
            text = f"this declares a second '{inner.name}', which hides the first"
            return to_use_the_outer(inner), Note(inner.span, text)
    return None


def to_use_the_outer(inner: Symbol) -> str:
    mend = "remove its declaration" if inner.initials is None else "leave out its type"
    return f"the inner '{inner.name}' is another variable; to use the outer one there, {mend}"
