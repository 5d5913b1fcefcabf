"""Warnings about code whose layout shows a structure that it does not have."""

from __future__ import annotations

from itertools import pairwise

from minic.parser import ast
from minic.parser.ast import Stmt
from minic.sema.advice.warnings.shapes import LONGEST, changed_by
from minic.sema.attributes import Context, equation

_GUARDS = (ast.If, ast.While, ast.For)
_JUMPS = (ast.Return, ast.Break, ast.Continue, ast.Goto)
_TAB_WIDTHS = (2, 4, 8)


@equation(ast.Block, reads="inner_scope")
def statement_after_body(cx: Context, node: ast.Block) -> None:
    """A second statement that seems to belong to an `if` or a loop without braces."""
    for guard, after in pairwise(node.items):
        inner = guard
        while type(inner) in _GUARDS:
            is_else = type(inner) is ast.If and inner.otherwise
            keyword = "else" if is_else else type(inner).__name__.lower()
            inner = (inner.otherwise or inner.then) if type(inner) is ast.If else inner.body
            if type(inner) is not ast.Block and (found := _misleads(cx, guard, inner, after)):
                name, text, help = (part.replace("KEYWORD", keyword) for part in found)
                cx.reporter.hold(node.inner_scope.function.span, name, after.span, text, help)
                break


def _misleads(cx: Context, guard: Stmt, body: Stmt, after: Stmt) -> tuple[str, str, str] | None:
    sources = cx.reporter.sources
    if _is_empty(body) or _is_empty(after) or type(after) in (ast.Label, ast.Case):
        return None
    starts = [(each.span[0], each.span[0] + 1) for each in (guard, body, after)]
    if sources.expansion_around(starts[0]):
        return None
    macro = sources.expansion_around(starts[2])
    if macro and macro is sources.expansion_around(starts[1]):
        text = f"the 'KEYWORD' controls only the first statement of the macro '{macro.macro}'"
        return "multistatement-macros", text, "put the macro's body in do { ... } while (0)"
    head, first, second = (sources.line_around(start)[0] for start in starts)
    if starts[1][0] > starts[2][0] - len(second) - 1:  # `if (a) b; c;`
        is_set_apart = not head.strip() or not first.strip()
        # A loop that prints, and then a line's end or a result, is often written so.
        is_store = type(after) is ast.ExpressionStatement and bool(changed_by(after.expression))
        could_belong = is_store or (type(guard) is ast.If and type(after) not in _GUARDS)
        misleads = is_set_apart and could_belong and type(body) not in (*_JUMPS, *_GUARDS)
    else:
        misleads = not (first + second).strip() and _lines_up(second, first, head)
    between = sources.text((starts[0][0], starts[2][0])) if misleads else ""
    if not misleads or any(line.lstrip()[:1] == "#" for line in between.split("\n")):
        return None
    text = "this is laid out as a part of the 'KEYWORD', which controls only one statement"
    help = "put '{' and '}' around all that the 'KEYWORD' should control, or move this line out"
    return "misleading-indentation", text, help


def _is_empty(statement: Stmt) -> bool:
    return type(statement) is ast.ExpressionStatement and not statement.expression


def _lines_up(line: str, wrong: str, right: str) -> bool:
    """Whether a line starts under the wrong one, and no usual width of a tab puts it right."""
    columns = [[len(each.expandtabs(n)) for each in (line, wrong, right)] for n in _TAB_WIDTHS]
    is_ever_right = any(a == c != b for a, b, c in columns)
    return not is_ever_right and any(a == b > c for a, b, c in columns)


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
