"""Warnings about the parts of a declaration that have no effect, or the wrong one."""

from __future__ import annotations

from collections.abc import Iterator

from minic.parser import ast
from minic.sema.advice.warnings.restraint import warn_unless_error
from minic.sema.advice.warnings.shapes import LONGEST, changed_by, children, walk
from minic.sema.attributes import Context, equation
from minic.sema.symbols import Symbol
from minic.sema.types import compatible


@equation(ast.InitDeclarator, ast.CompoundLiteral, reads="symbol initials")
def excess_initializers(cx: Context, node: ast.Node) -> None:
    if not node.initializer or node.initials is None or not node.symbol.excess:
        return
    span, type = node.symbol.excess
    text = f"too many initializers for '{type}', so the excess is ignored"
    help = "remove the excess values, or make room for more elements"
    if type.is_array and type.element.is_integer and cx.reporter.sources.text(span).endswith('"'):
        text = f"the string is too long for '{type}', so its end is cut off, with its '\\0'"
        help = "make the array larger, or leave its size out"
    cx.warning("excess-initializers", span, text, help)


@equation(ast.InitDeclarator)
def misplaced_packed(cx: Context, node: ast.InitDeclarator) -> None:
    for attribute in node.gnu_attributes or ():
        if attribute.name == "packed":
            text = "'packed' has no effect here"
            help = "write it straight after the struct's '}'"
            cx.warning("attributes", attribute.span, text, help)


@equation(ast.FunctionDefinition, reads="symbol body.inner_scope")
def parameters_of_main(cx: Context, node: ast.FunctionDefinition) -> None:
    """Those that the system could not pass at all are errors."""
    parameters = node.body.inner_scope.function.parameters if node.symbol.name == "main" else []
    help = "write 'int main(void)' or 'int main(int argc, char *argv[])'"
    if len(parameters) == 1 and parameters[0].type.is_integer:
        text = "'main' takes no parameters or two, not one"
        warn_unless_error(cx, "main", parameters[0].span, text, help)
    strings = cx.char.pointer.pointer
    for each in parameters[1:]:
        if not compatible(each.type, strings, qualifiers=False):
            text = f"'{each.name}' receives an array of strings, so its type must be 'char **'"
            warn_unless_error(cx, "main", each.span, f"{text}, not '{each.type}'", help)


@equation(
    ast.InitDeclarator, reads="symbol initials initializer.*.type,value,symbol,members,addressed"
)
def read_in_own_initializer(cx: Context, node: ast.InitDeclarator) -> None:
    """`int n = 2 * n;` and `int a[2] = {a[1], 0};`. A part that has its value already passes."""
    symbol = node.symbol
    if not symbol.first_use or not node.initials or symbol.static or symbol.address_taken:
        return
    if node.span[1] - node.span[0] > LONGEST:
        return
    targets = [changed_by(each) for each in walk(node.initializer)]
    if any(target and _offset_in(symbol, target) is not None for target in targets):
        return
    filled = 0  # bytes
    for part, expr, _ in node.initials:
        for read, offset in _parts_read(symbol, expr):
            if offset >= filled:
                return _used_too_soon(cx, symbol, read)
        filled = max(filled, part.offset + part.type.size)


def _parts_read(symbol: Symbol, node: ast.Node) -> Iterator[tuple[ast.Node, int]]:
    offset = _offset_in(symbol, node)
    if offset is None:
        for child in children(node):
            yield from _parts_read(symbol, child)
    elif not node.addressed and not node.type.is_array:
        yield node, offset


def _offset_in(symbol: Symbol, node: ast.Node) -> int | None:
    """Where a part such as `s.a[2]` starts within the variable, if it is one of its parts."""
    if type(node) is ast.Member and node.op == ".":
        whole, step = node.operand, sum(member.offset for member in node.members)
    elif type(node) is ast.Index and node.array.type.is_array and type(node.index.value) is int:
        whole, step = node.array, node.index.value * node.type.size
    else:
        return 0 if type(node) is ast.Name and node.symbol is symbol else None
    start = _offset_in(symbol, whole)
    return None if start is None else start + step


def _used_too_soon(cx: Context, symbol: Symbol, read: ast.Node) -> None:
    name = symbol.name
    text = f"'{name}' is used uninitialized: it is read in its own initializer"
    help = "a new variable has no value yet; start it from a constant or another variable"
    if symbol.hides:
        help = f"this new '{name}' already hides the outer one; leave out the type, or rename it"
    warn_unless_error(cx, "uninitialized", read.span, text, help)
