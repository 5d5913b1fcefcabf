"""Warnings about the cases of a `switch`."""

from __future__ import annotations

from minic.parser import ast
from minic.parser.ast import Stmt
from minic.sema.advice.reachability import can_be_jumped_to
from minic.sema.advice.warnings.conditions import range_of
from minic.sema.advice.warnings.restraint import is_from_macro, warn_if_written, warnings_in
from minic.sema.advice.warnings.shapes import may_not_return, place
from minic.sema.attributes import Context, equation
from minic.sema.types import Enum

_ON_PURPOSE = ("fall", "through", "thru", "no break", "nobreak", "intentional", "deliberate")
_SENTINELS = ("count", "max", "num", "last", "end", "total", "size")


@equation(ast.Switch, reads="cases subject.type")
def values_of_cases(cx: Context, node: ast.Switch) -> None:
    """A case that the value can never match, and an enum's constant that is forgotten."""
    subject, enum = node.subject, node.subject.type
    if cx.reporter.has_error_in(node.span):
        return
    if limits := range_of(subject):
        for key, case in node.cases.items():
            if key is not None and not limits[0] <= key <= limits[1]:
                text = f"this case is never chosen, since {cx.quote(subject)} cannot be {key}"
                help = f"its values go from {limits[0]} to {limits[1]}"
                if not warnings_in(cx, case.span):
                    warn_if_written(cx, case, "switch-outside-range", text, help)
    elif isinstance(enum, Enum) and None not in node.cases:
        constants = list(zip(enum.names, enum.constants, strict=True))
        if constants and any(word in constants[-1][0].lower() for word in _SENTINELS):
            constants.pop()  # it only counts the others
        missing = [f"'{name}'" for name, value in constants if value not in node.cases]
        if 0 < len(missing) <= len(node.cases) and not any(c.last for c in node.cases.values()):
            text = f"this switch has no case for {', '.join(missing[:3])}"
            warn_if_written(cx, subject, "switch", text, "add a case for each, or a 'default'")


@equation(
    ast.Switch,
    reads="scope body.breaks body.items.completes,labels,open_cases body.*.symbol",
)
def flow_of_cases(cx: Context, node: ast.Switch) -> None:
    """A statement before the first case, and a case that lacks its `break`."""
    items = node.body.items if type(node.body) is ast.Block else []
    around = node.scope.function.span
    if items and type(items[0]) is ast.ExpressionStatement and items[0].expression:
        text = "this comes before the first case, so it will never run"
        help = "move it above the 'switch', or into a case"
        cx.reporter.hold(around, "switch-unreachable", items[0].span, text, help)
    falls: list[Stmt] = []
    completes = False
    for n, item in enumerate(items):
        if type(item) is ast.Case and completes and _falls_by_mistake(cx, items, n):
            falls.append(items[n - 1])
        if completes or can_be_jumped_to(item):
            completes = item.completes
    if not node.body.breaks and len(falls) > 1:
        falls = [] if _accumulates(falls) else falls[:1]  # no `break` at all is one mistake
    for last in falls:
        text = "after this, the switch runs on into the next case"
        help = "add 'break;', or the comment /* fall through */ if that is meant"
        cx.reporter.hold(around, "implicit-fallthrough", _ending(last).span, text, help)


def _falls_by_mistake(cx: Context, items: list[Stmt], n: int) -> bool:
    last = _ending(items[n - 1])
    if type(last) in (ast.Case, ast.Label, ast.Block) or is_from_macro(cx, last):
        return False
    is_simple = type(last) is ast.ExpressionStatement
    if is_simple and (not last.expression or may_not_return(last.expression)):
        return False
    following = next((items[i] for i in range(n, len(items)) if type(items[i]) is not ast.Case), 0)
    if not following or type(following) is ast.Break or is_from_macro(cx, items[n]):
        return False
    if type(following) is ast.ExpressionStatement and not following.expression:
        return False
    sources = cx.reporter.sources
    start = last.span[1] if is_simple else last.span[0]
    remarks = sources.text((start, items[n].span[0])).lower()
    return not any(words in remarks for words in _ON_PURPOSE)


def _ending(statement: Stmt) -> Stmt:
    while type(statement) is ast.Block and statement.items:
        statement = statement.items[-1]
    return statement


def _accumulates(falls: list[Stmt]) -> bool:
    """`case 3: days += 28; case 2: days += 31;` and its like need no comment."""
    steps = [last.expression if type(last) is ast.ExpressionStatement else None for last in falls]
    kinds = {(s.op, place(s.target)) if type(s) is ast.Assign else ("=", "") for s in steps}
    return len(kinds) == 1 and min(kinds)[0] != "="
