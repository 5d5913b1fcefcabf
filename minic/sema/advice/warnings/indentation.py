"""Warnings about code whose layout shows a structure that it does not have."""

from __future__ import annotations

from itertools import pairwise

from minic.common.source import Expansion
from minic.parser import ast
from minic.parser.ast import Stmt
from minic.sema.advice.warnings.shapes import (
    JUMPS,
    LONGEST,
    changed_by,
    is_empty_statement,
    last_body,
)
from minic.sema.attributes import Context, equation

_GUARDS = (ast.If, ast.While, ast.For)
_TAB_WIDTHS = (2, 4, 8)


@equation(ast.Block, reads="inner_scope")
def statement_after_body(cx: Context, node: ast.Block) -> None:
    """A second statement that seems to belong to an `if` or a loop without braces."""
    for guard, after in pairwise(node.items):
        if is_empty_statement(after) or type(after) in (ast.Label, ast.Case):
            continue
        body = guard
        while type(body) in _GUARDS:
            keyword, body = last_body(body)
            if type(body) is ast.Block or is_empty_statement(body) or _macro_at(cx, guard):
                continue
            if (macro := _macro_at(cx, after)) and macro is _macro_at(cx, body):
                name, help = "multistatement-macros", "put the macro's body in do { ... } while (0)"
                text = f"the '{keyword}' controls only the first statement"
                text += f" of the macro '{macro.macro}'"
            elif _misleads(cx, guard, body, after):
                name = "misleading-indentation"
                text = f"this is laid out as a part of the '{keyword}',"
                text += " which controls only one statement"
                help = f"put '{{' and '}}' around all that the '{keyword}' should control,"
                help += " or move this line out"
            else:
                continue
            cx.reporter.hold(node.inner_scope.function.span, name, after.span, text, help)
            break


def _macro_at(cx: Context, statement: Stmt) -> Expansion | None:
    start, _ = statement.span
    return cx.reporter.sources.expansion_around((start, start + 1))


def _misleads(cx: Context, guard: Stmt, body: Stmt, after: Stmt) -> bool:
    sources = cx.reporter.sources
    # What stands before each of the three on its line.
    head, first, second = (sources.line_around(each.span)[0] for each in (guard, body, after))
    if body.span[0] >= after.span[0] - len(second):  # they share a line: `if (a) b; c;`
        is_set_apart = not head.strip() or not first.strip()
        # A loop that prints, and then a line's end or a result, is often written so.
        is_store = type(after) is ast.ExpressionStatement and bool(changed_by(after.expression))
        could_belong = is_store or (type(guard) is ast.If and type(after) not in _GUARDS)
        if not is_set_apart or not could_belong or type(body) in (*JUMPS, *_GUARDS):
            return False
    elif (first + second).strip() or not _lines_up(second, first, head):
        return False
    lines = sources.text((guard.span[0], after.span[0])).split("\n")
    return not any(line.lstrip().startswith("#") for line in lines)


def _lines_up(line: str, wrong: str, right: str) -> bool:
    """Whether a line starts under the wrong one, and no usual width of a tab puts it right."""
    misleads = False
    for width in _TAB_WIDTHS:
        own, inner, outer = (len(each.expandtabs(width)) for each in (line, wrong, right))
        if own == outer != inner:
            return False
        misleads |= own == inner > outer
    return misleads


@equation(ast.If, reads="scope")
def dangling_else(cx: Context, node: ast.If) -> None:
    """An `else` that stands under an outer `if`, though it belongs to the nearest one."""
    inner, sources = node.then, cx.reporter.sources
    if node.otherwise or type(inner) is ast.Block or node.span[1] - node.span[0] > LONGEST:
        return
    while type(inner) in (ast.While, ast.For):
        inner = inner.body
    if type(inner) is not ast.If or not inner.otherwise:
        return
    span = sources.find_word("else", (inner.then.span[1], inner.otherwise.span[0]))
    outer, nearest, own = (sources.line_around(s)[0] for s in (node.span, inner.span, span))
    if sources.text(span) == "else" and own == outer != nearest and not own.strip():
        text = "this 'else' belongs to the nearest 'if', not to the one that it stands under"
        help = "put '{' and '}' around the inner 'if'"
        cx.reporter.hold(node.scope.function.span, "dangling-else", span, text, help)
