"""When a warning keeps quiet: about what a macro wrote, and where an error says more."""

from __future__ import annotations

from minic.common.source import Span
from minic.parser import ast
from minic.sema.attributes import Context


def is_from_macro(cx: Context, node: ast.Node) -> bool:
    """A statement's closing ';' need not be the macro's."""
    start, end = node.span
    if isinstance(node, ast.Stmt):
        end -= 1
    return cx.reporter.sources.expansion_around((start, end)) is not None


def warn_if_it_runs(
    cx: Context, node: ast.Node, name: str, span: Span, text: str, help: str
) -> None:
    """Warns unless the node never runs, or its line gets an error. It reads `disabled_by`."""
    if not node.disabled_by:
        warn_unless_error(cx, name, span, text, help)


def warn_if_written(
    cx: Context, node: ast.Node, name: str, text: str, help: str, at: Span | None = None
) -> None:
    """Warns unless a macro wrote the node, or its line gets an error."""
    if not is_from_macro(cx, node):
        warn_unless_error(cx, name, at or node.span, text, help)


def warn_unless_error(cx: Context, name: str, span: Span, text: str, help: str) -> None:
    cx.reporter.hold(cx.reporter.sources.whole_lines(span), name, span, text, help)


def warnings_in(cx: Context, span: Span) -> list[str]:
    """The names of those that this text has had so far. A second would often be an echo."""
    said = [*cx.reporter.diagnostics, *(held for held, _ in cx.reporter.held)]
    return [each.name for each in said if span[0] <= each.span[0] < span[1]]
