"""Warnings about the cases of a `switch`."""

from __future__ import annotations

from minic.common.spelling import words
from minic.parser import ast
from minic.parser.ast import Stmt
from minic.sema.advice.reachability import can_be_jumped_to
from minic.sema.advice.warnings.conditions import range_of
from minic.sema.advice.warnings.restraint import is_from_macro, warn_if_written, warnings_in
from minic.sema.advice.warnings.shapes import LONGEST, is_empty_statement, may_not_return, place
from minic.sema.attributes import Context, equation
from minic.sema.types import Enum

_ON_PURPOSE = ("fall", "through", "thru", "no break", "nobreak", "intentional", "deliberate")
_SENTINELS = ("count", "max", "num", "last", "end", "total", "size")


@equation(ast.Switch, reads="scope cases subject.type")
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
        missing = [name for name, value in constants if value not in node.cases]
        if not 0 < len(missing) <= len(node.cases) or any(c.last for c in node.cases.values()):
            return
        if listed := [f"'{name}'" for name in missing if not _is_tested_before(cx, node, name)]:
            text = f"this switch has no case for {', '.join(listed[:3])}"
            warn_if_written(cx, subject, "switch", text, "add a case for each, or a 'default'")


def _is_tested_before(cx: Context, switch: ast.Switch, constant: str) -> bool:
    """As `QUIT` is in `while ((choice = next()) != QUIT) switch (choice) ...`."""
    start = max(switch.scope.function.span[0], switch.span[0] - LONGEST)
    before = cx.reporter.sources.text((start, switch.span[0])).replace("!=", "==")
    return any(words(operand)[:1] == [constant] for operand in before.split("==")[1:])


@equation(
    ast.Switch,
    reads="scope cases body.breaks body.items.completes,labels,open_cases body.*.symbol",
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
        is_meant = _accumulates(falls) or _counts_down(node)
        falls = [] if is_meant else falls[:1]  # no `break` at all is one mistake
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
    following = next(
        (items[i] for i in range(n, len(items)) if type(items[i]) is not ast.Case), None
    )
    if not following or _only_leaves(following) or is_from_macro(cx, items[n]):
        return False
    start = last.span[1] if is_simple else last.span[0]
    remarks = cx.reporter.sources.text((start, items[n].span[0])).lower()
    return not any(phrase in remarks for phrase in _ON_PURPOSE)


def _only_leaves(statement: Stmt) -> bool:
    is_bare_return = type(statement) is ast.Return and not statement.result
    return is_bare_return or type(statement) is ast.Break or is_empty_statement(statement)


def _ending(statement: Stmt) -> Stmt:
    while type(statement) is ast.Block and statement.items:
        statement = statement.items[-1]
    return statement


def _accumulates(falls: list[Stmt]) -> bool:
    """`case 3: days += 28; case 2: days += 31;` and its like need no comment."""
    steps = [last.expression if type(last) is ast.ExpressionStatement else None for last in falls]
    kinds = {(step.op, place(step.target)) for step in steps if type(step) is ast.Assign}
    return len(kinds) == 1 and all(type(step) is ast.Assign and step.op != "=" for step in steps)


def _counts_down(switch: ast.Switch) -> bool:
    """Nor do cases from 12 down to 1 that each add a line, as in a song's verses."""
    keys = [key for key in switch.cases if key is not None]
    return len(keys) > 2 and keys == list(range(len(keys), 0, -1))
