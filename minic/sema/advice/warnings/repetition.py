"""Warnings about a loop or a recursion that cannot end, or that goes on too long."""

from __future__ import annotations

from minic.common.diagnostics import count
from minic.parser import ast
from minic.parser.ast import Expr, Node
from minic.sema.advice.help.hiding import hidden_by
from minic.sema.advice.warnings.restraint import is_from_macro, warn_if_it_runs, warnings_in
from minic.sema.advice.warnings.shapes import (
    LONGEST,
    changed_by,
    is_comparison,
    is_same_object,
    library_function,
    may_not_return,
    place,
    sure_to_run,
    walk,
)
from minic.sema.attributes import Context, equation
from minic.sema.symbols import Symbol
from minic.sema.types import innermost

_PLAIN = (ast.Name, ast.Number, ast.Character, ast.Unary, ast.Binary, ast.Logical)


def _ends_only_by_its_test(cx: Context, loop: ast.Stmt) -> bool:
    body = loop.body
    if not loop.condition or body.breaks or body.returns or body.gotos:
        return False
    is_short = loop.span[1] - loop.span[0] < LONGEST
    return is_short and not cx.reporter.has_error_in(loop.span)


_LOOP = "scope body.breaks,returns,gotos condition.*.symbol body.*.symbol"


@equation(ast.While, ast.DoWhile, reads=_LOOP)
@equation(ast.For, reads=f"{_LOOP} step.*.symbol,type")
def condition_never_changes(cx: Context, node: ast.Stmt) -> None:
    """`for (j = 0; j < n; i++)`, and a `while` that lacks its `i++`."""
    step = getattr(node, "step", None)
    counter = changed_by(step)
    if counter and is_comparison(node.condition) and is_same_object(counter, node.condition.left):
        return  # as in nearly every `for`
    if not _ends_only_by_its_test(cx, node):
        return
    tested = list(walk(node.condition))
    names = [each for each in tested if type(each) is ast.Name]
    if not all(type(each) in _PLAIN for each in tested) or not all(n.symbol for n in names):
        return
    names = [name for name in names if name.symbol.kind != "constant"]
    variables = {name.name: name.symbol for name in names}
    if not names or any(v.static or "volatile" in v.type.qualifiers for v in variables.values()):
        return
    is_count = is_comparison(node.condition) and node.condition.op not in ("==", "!=")
    is_shared = any(variable.address_taken for variable in variables.values())
    if any(_may_end(each, variables, is_count, is_shared) for each in walk(step, node.body)):
        return
    if is_from_macro(cx, node.condition):
        return
    name = names[0]
    if _is_unset_before(node, name.symbol) or warnings_in(cx, node.span):
        return  # the unset variable, a stray ';' or the like has its own warning
    listed = " or ".join(f"'{each}'" for each in variables)
    text = f"nothing in this loop changes {listed}, so once it repeats it never ends"
    help, note = "change what the condition tests in each round", None
    for variable in variables.values():
        help, note = hidden_by(variable, node.scope.function, node.span) or (help, note)
    cx.warning("for-loop-analysis", name.span, text, help, note)


def _is_unset_before(loop: ast.Stmt, variable: Symbol) -> bool:
    """Whether it has no initializer, and is first mentioned in the loop's test or body."""
    start, _ = min(loop.condition.span, loop.body.span)
    is_new = variable.first_use is not None and variable.first_use[0] >= start
    return is_new and variable.kind == "variable" and variable.initials is None


def _may_end(node: Node, variables: dict[str, Symbol], is_count: bool, is_shared: bool) -> bool:
    """Whether this may change one of the variables, even through a pointer, or end the program.

    A loop such as `while (running)` often ends by a call of the program's own, which calls exit().
    One that `is_count`, such as `while (i < n)`, does not.
    """
    target = node.operand if type(node) is ast.AddressOf else changed_by(node)
    if type(target) is ast.Name and target.symbol is variables.get(target.name):
        return True
    if type(node) is ast.Call:
        return may_not_return(node) or (not library_function(node) and (is_shared or not is_count))
    if is_shared and type(node) is ast.Name and node.symbol and node.symbol.kind == "variable":
        return not innermost(node.symbol.type).is_arithmetic
    return False


@equation(
    ast.For,
    reads="disabled_by condition.right.value body.breaks,returns,gotos"
    " body.*.type,addressed,symbol",
)
def loop_passes_the_end(cx: Context, node: ast.For) -> None:
    """`for (i = 0; i <= 5; i++) a[i] = 0;` for an `int a[5]`"""
    test = node.condition
    if type(test) is not ast.Binary or test.op not in ("<", "<="):
        return
    if type(test.left) is not ast.Name or type(test.right.value) is not int:
        return
    counter, bound = test.left.name, test.right.value
    if not _adds_one(cx, node.step, counter) or not _ends_only_by_its_test(cx, node):
        return
    last = bound - 1 if test.op == "<" else bound
    is_read_into = "scanf" in cx.reporter.sources.text(node.body.span)  # else `&a[n]` is sound

    def overruns(each: Node) -> bool:
        if type(each) is not ast.Index or place(each.index) != counter:
            return False
        length = each.array.type.length if each.array.type.is_array else None
        if not length or length == 1:  # the old way to write a flexible array member
            return False
        return bool(last > length if each.addressed and not is_read_into else last >= length)

    def has_fixed_rounds(inner: Node) -> bool:
        """Unlike `for (j = i; j < 5; j++)`, which has none when `i` is at its last."""
        return all(place(each) != counter for each in walk(inner.start, inner.condition))

    index = sure_to_run(node.body, overruns, has_fixed_rounds)
    if index and not any(_steers(each, counter) for each in walk(node.body)):
        array: Expr = index.array
        has = f"{cx.quote(array)} has {count(array.type.length, 'element')}"
        text = f"this loop takes '{counter}' up to {last}, which is out of bounds: {has}"
        help = f"its indexes go from 0 to {array.type.length - 1}; start at 0 and write"
        help += f" '{counter} < {array.type.length}', or make the array larger"
        warn_if_it_runs(cx, node, "array-bounds", test.span, text, help)


def _adds_one(cx: Context, step: Expr | None, i: str) -> bool:
    text = "".join(cx.reporter.sources.text(step.span).split()) if step else ""
    return text in (f"{i}++", f"++{i}", f"{i}+=1", f"{i}={i}+1")


def _steers(node: Node, counter: str) -> bool:
    """Whether this may keep a round from reaching the index, or give the name another value."""
    if type(node) is ast.Declared:
        return node.name == counter
    target = node.operand if type(node) is ast.AddressOf else changed_by(node)
    is_changed = target is not None and place(target) == counter
    return is_changed or type(node) in (ast.Continue, ast.Break) or may_not_return(node)


@equation(ast.FunctionDefinition, reads="symbol body.*.symbol")
def endless_recursion(cx: Context, node: ast.FunctionDefinition) -> None:
    symbol = node.symbol
    if not symbol.last_use or symbol.last_use < node.span or cx.reporter.has_error_in(node.span):
        return

    def recurs(each: Node) -> bool:
        return type(each) is ast.Call and each.callee.symbol is symbol

    def may_leave(each: Node) -> bool:
        """Any other function of the program may be one that calls exit()."""
        if type(each) is ast.Return:
            return not sure_to_run(each, recurs)
        is_unknown = type(each) is ast.Call and not recurs(each) and not library_function(each)
        return (
            is_unknown or may_not_return(each) or type(each) in (ast.Goto, ast.Break, ast.Continue)
        )

    for item in node.body.items:
        call = sure_to_run(item, recurs)
        is_simple = type(item) in (ast.Return, ast.ExpressionStatement, ast.Declaration)
        if not (call and is_simple) and any(map(may_leave, walk(item))):
            return
        if call:
            text = f"'{symbol.name}' calls itself on every path, so it never returns"
            help = "before this call, test for the simplest case and return without calling"
            return cx.warning("infinite-recursion", call.span, text, help)
