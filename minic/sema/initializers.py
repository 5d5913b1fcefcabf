"""Equations for initializers. `current_object.py` finds the part that each value goes to."""

from __future__ import annotations

from minic.common import limits
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.attributes import Context, equation
from minic.sema.constants import integer_constant
from minic.sema.current_object import Entry, Filler
from minic.sema.declarators import within_limits
from minic.sema.symbols import Initial, Symbol
from minic.sema.types import ERROR, Array, Function, Member, Record
from minic.sema.wording import incomplete, object_name


def _entry(node: ast.Node) -> Entry:
    return Entry(node.span, [], node) if isinstance(node, Expr) else node.entry


@equation(ast.Designator, defines="key", reads="index.type,value last.type,value")
def designator(cx: Context, node: ast.Designator) -> None:
    node.key = integer_constant(cx, node.index, "this index") if node.index else node.member
    if node.last and node.key is not None:
        last = integer_constant(cx, node.last, "this index")
        if last is not None and not 0 <= last - node.key < limits.RANGE_ELEMENTS:
            cx.error(node.span, f"a range must have from 1 to {limits.RANGE_ELEMENTS:,} elements")
            last = None
        node.key = None if last is None else range(node.key, last + 1)


@equation(ast.Designated, defines="entry", reads="designators.key initializer.entry")
def designated(cx: Context, node: ast.Designated) -> None:
    designators = [(each.span, each.key) for each in node.designators]
    inner = _entry(node.initializer)
    node.entry = Entry(inner.span, designators, inner.content)


@equation(ast.InitializerList, defines="entry", reads="items.entry")
def braces(cx: Context, node: ast.InitializerList) -> None:
    node.entry = Entry(node.span, [], [_entry(item) for item in node.items])


@equation(
    ast.InitDeclarator,
    defines="initials initializer.converted initializer.entry.leaves.converted",
    reads="symbol initializer.entry,type,value,symbol initializer.entry.leaves.type,value,symbol",
)
def initialize_variable(cx: Context, node: ast.InitDeclarator) -> None:
    node.initials = node.initializer and _initialize(cx, node.symbol, _entry(node.initializer))


@equation(
    ast.CompoundLiteral,
    defines="symbol initials type lvalue initializer.entry.leaves.converted",
    reads="scope type_name.type initializer.entry initializer.entry.leaves.type,value,symbol",
)
def compound_literal(cx: Context, node: ast.CompoundLiteral) -> None:
    type = within_limits(cx, node.span, node.type_name.type, is_object=True)
    if not type.complete and not isinstance(type, Array) and type is not ERROR:
        cx.error(node.span, f"there can be no literal of type '{type}', because {incomplete(type)}")
        type = ERROR
    symbol = node.symbol = Symbol("literal", "literal", type, node.span)
    symbol.defined, symbol.static = True, node.scope.function is None
    if symbol.static:
        cx.table.statics.append(symbol)
    node.initials = _initialize(cx, symbol, node.initializer.entry)
    node.type, node.lvalue = symbol.type, True


def _initialize(cx: Context, symbol: Symbol, entry: Entry) -> list[Initial]:
    type, name = symbol.type, object_name(symbol)
    if type is ERROR:
        return []
    if symbol.kind == "typedef" or isinstance(type, Function):
        cx.error(entry.span, f"{name} is a {symbol.kind}, so it cannot have an initializer")
        return []
    if type.variable_size:
        text = f"{name} is a variable-length array, so it cannot have an initializer"
        help = "fill it with a loop, or make its length a constant with #define"
        cx.error(entry.span, text, help)
        return []
    filler = Filler(cx, symbol)
    length = filler.fill(Member("", type), entry)
    if isinstance(type, Array) and type.length is None:
        if length == 0 and not filler.failed:
            filler.fail(entry.span, f"{name} needs at least one element")
        sized = ERROR if filler.failed else Array(type.element, length)
        symbol.type = within_limits(cx, entry.span, sized, is_object=True)
    initials = symbol.initials = [] if filler.failed else filler.initials
    if symbol.static:
        initials = symbol.initials = _constants_only(cx, name, initials)
    if type.is_scalar and type.qualifiers == types.CONST and initials:
        symbol.value = initials[0].constant
    return initials


def _constants_only(cx: Context, name: str, initials: list[Initial]) -> list[Initial]:
    """Checks a static object's values. A compound literal among them stands for its own."""
    flat = []
    for initial in initials:
        part, expr, constant = initial
        is_known = constant is not None if part.width is None else isinstance(constant, int)
        if isinstance(expr, ast.CompoundLiteral) and isinstance(part.type, Record):
            inner = [_moved(each, part.offset) for each in expr.symbol.initials or ()]
            flat += _constants_only(cx, name, inner)
        elif isinstance(part.type, Array) or is_known:
            flat.append(initial)
        else:
            text = f"{name} is global or static, so its initializer must be a constant"
            cx.error(expr.span, text, "assign the value inside a function instead")
            break
    return flat


def _moved(initial: Initial, offset: int) -> Initial:
    return initial._replace(part=initial.part._replace(offset=offset + initial.part.offset))
