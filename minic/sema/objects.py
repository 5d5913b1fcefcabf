"""Equations for the expressions that name objects or ask about them: `* & [] . -> sizeof`."""

from __future__ import annotations

from minic.common.source import Span
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema.advice.help import misuses
from minic.sema.attributes import Context, equation
from minic.sema.conversions import convert, decay, promotion
from minic.sema.types import ERROR, VOID, Array, Enum, Function, Member, Pointer, Record, Type
from minic.sema.wording import describe, incomplete


def usable(cx: Context, node: Expr, type: Type) -> Type:
    """The type of an object, unless it is one of which only the address may be taken."""
    lacks_definition = not type.complete and isinstance(type, Record | Enum)
    if node.addressed or not (lacks_definition or type.bare is VOID):
        return type
    help = "cast the pointer to the right type first" if type.bare is VOID else ""
    cx.error(node.span, f"{cx.quote(node)} cannot be used, because {incomplete(type)}", help)
    return ERROR


def steppable(cx: Context, span: Span, pointer: Pointer) -> bool:
    """Checks that arithmetic on a pointer knows the size of a step."""
    if pointer.target.complete or pointer.target.step:
        return True
    text = f"a '{pointer}' cannot be moved or indexed, because {incomplete(pointer.target)}"
    cx.error(span, text)
    return False


@equation(ast.Dereference, defines="type lvalue operand.converted", reads="addressed operand.type")
def dereference(cx: Context, node: ast.Dereference) -> None:
    pointer = decay(node.operand)
    if isinstance(pointer, Pointer):
        node.type = usable(cx, node, pointer.target)
        node.lvalue = not isinstance(pointer.target, Function)
        return
    node.type = ERROR
    if pointer is not ERROR:
        misuses.report_dereference(cx, node)


@equation(ast.AddressOf, defines="operand.addressed")
def only_the_address(cx: Context, node: ast.AddressOf) -> None:
    node.operand.addressed = True


@equation(ast.Index, defines="array.addressed", reads="addressed")
def only_the_row(cx: Context, node: ast.Index) -> None:
    node.array.addressed = node.addressed


@equation(ast.AddressOf, defines="type", reads="operand.type,lvalue,bits,symbol,part_of")
def address_of(cx: Context, node: ast.AddressOf) -> None:
    operand = node.operand
    node.type = ERROR
    if operand.type is ERROR:
        return
    symbol = operand.part_of or operand.symbol
    if not operand.lvalue and not isinstance(operand.type, Function):
        text = f"'&' needs a variable or other object, and {cx.quote(operand)} is only a value"
        cx.error(node.span, text)
    elif operand.bits:
        cx.error(node.span, f"{cx.quote(operand)} is a bit-field, and a bit-field has no address")
    elif symbol and symbol.register:
        cx.error(node.span, f"'{symbol.name}' is declared 'register', so it has no address")
    else:
        node.type = operand.type.pointer
        if symbol:
            symbol.address_taken = True


@equation(
    ast.Index,
    defines="type lvalue array.converted index.converted",
    reads="addressed array.type,bits index.type,bits",
)
def index(cx: Context, node: ast.Index) -> None:
    array, index = array_first(node)
    pointer = decay(array)
    node.type, node.lvalue = ERROR, True
    if pointer is ERROR or index.type is ERROR:
        return
    if not isinstance(pointer, Pointer):
        text = f"only an array or a pointer can be indexed (subscripted), but {describe(cx, array)}"
        cx.error(array.span, text, "remove the index, or give the variable a dimension for it")
    elif isinstance(array.type, Function):
        text = f"{cx.quote(array)} is a function, so it cannot be indexed"
        cx.error(array.span, text, "the arguments of a call go in parentheses, '( )'")
    elif not index.type.is_integer:
        text = f"an array's index (subscript) must be an integer, but {describe(cx, index)}"
        help = "use an 'int', or convert with (int)" if index.type.is_arithmetic else ""
        cx.error(index.span, text, help)
    elif steppable(cx, node.span, pointer):
        convert(index, promotion(index))
        node.type = usable(cx, node, pointer.target)


def array_first(node: ast.Index) -> tuple[Expr, Expr]:
    """The array and the index, since `2[a]` is `a[2]`."""
    if node.array.type.is_integer and isinstance(node.index.type.decayed, Pointer):
        return node.index, node.array
    return node.array, node.index


@equation(
    ast.Member,
    defines="type lvalue bits members part_of operand.converted",
    reads="operand.type,lvalue,symbol,part_of",
)
def member(cx: Context, node: ast.Member) -> None:
    operand = node.operand
    node.type, node.members = ERROR, ()
    pointer = operand.type.decayed
    record = pointer.target if isinstance(pointer, Pointer) else operand.type
    if record is ERROR or not node.name:
        return
    if not isinstance(record, Record) or isinstance(pointer, Pointer) != (node.op == "->"):
        misuses.report_member_operator(cx, node, record)
    elif members := find_member(cx, node.at, record, node.name):
        if node.op == "->":
            decay(operand)
        else:
            node.part_of = operand.part_of or operand.symbol
        node.members, node.type = members, members[-1].type.qualified(record.qualifiers)
        for anonymous in members[:-1]:
            node.type = node.type.qualified(anonymous.type.qualifiers)
        node.lvalue, node.bits = node.op == "->" or operand.lvalue, members[-1].width or 0


def find_member(cx: Context, span: Span, record: Record, name: str) -> tuple[Member, ...]:
    if name not in record.paths:
        misuses.report_no_member(cx, span, record, name)
    return record.paths.get(name, ())


@equation(ast.SizeOf, defines="type value", reads="operand.type,bits")
def size_of(cx: Context, node: ast.SizeOf) -> None:
    type = node.operand.type
    node.type = ERROR
    if isinstance(node.operand, Expr) and node.operand.bits:
        cx.error(node.span, "'sizeof' cannot measure a bit-field")
    elif type.complete or type.step:
        node.type = cx.size
        if node.op == "_Alignof":
            node.value = type.align
        elif not type.variable_size:
            node.value = type.step
    elif type is not ERROR:
        cx.error(node.span, f"'{node.op}' has no answer, because {incomplete(type)}")


@equation(ast.OffsetOf, defines="type value", reads="type_name.type path.key")
def offset_of(cx: Context, node: ast.OffsetOf) -> None:
    type, offset = node.type_name.type, 0
    node.type = ERROR
    for step in node.path:
        if type is ERROR or step.key is None:
            return
        if isinstance(type, Array) and isinstance(step.key, int):
            type = type.element
            offset += step.key * type.size
            continue
        if not isinstance(type, Record) or not isinstance(step.key, str):
            return cx.error(step.span, f"'{type}' has no {'member' if step.member else 'elements'}")
        members = find_member(cx, step.span, type, step.key)
        if not members:
            return
        if members[-1].width:
            return cx.error(step.span, f"'{step.key}' is a bit-field, and has no offset in bytes")
        type, offset = members[-1].type, offset + sum(member.offset for member in members)
    node.type, node.value = cx.size, offset % 2**64
