"""Equations for `value` and `address`: what is known of an expression when compiling."""

from __future__ import annotations

from minic.common import arithmetic
from minic.common.arithmetic import Number
from minic.common.operators import UNARY
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema.attributes import Context, equation
from minic.sema.symbols import Address, Constant
from minic.sema.types import BOOL, ERROR, Array, Floating, Function, Integer, Pointer, Type


def convert_number(value: Number, type: Type) -> Number | None:
    """A number converted to a scalar type, or None if C leaves the result undefined."""
    if isinstance(type, Floating):
        return arithmetic.round_to(value, type.precision)
    if type.bare is BOOL:
        return int(value != 0)
    bits, signed = (type.bits, type.signed) if isinstance(type, Integer) else (64, False)
    if isinstance(value, int):
        return arithmetic.wrap(value, bits, signed)
    return arithmetic.truncate(value, bits, signed)


def fold_binary(op: str, a: Number, b: Number, type: Type) -> Number | None:
    """`a op b` for operands of the given scalar type."""
    if isinstance(type, Floating):
        return arithmetic.real_binary(op, a, b, type.precision)
    bits, signed = (type.bits, type.signed) if isinstance(type, Integer) else (64, False)
    return arithmetic.integer_binary(op, int(a), int(b), bits, signed)


def convert_constant(value: Constant | None, type: Type) -> Constant | None:
    if value is None or not type.is_scalar:
        return None
    if isinstance(value, Address):
        if type.bare is BOOL:
            return 1
        return value if type.size == 8 and not type.is_floating else None
    converted = convert_number(value, type)
    if converted is None and isinstance(type, Integer):  # out of range: the nearest end, as in gcc
        lowest, highest = arithmetic.integer_range(type.bits, type.signed)
        if value != value:  # NaN
            return 0
        return highest if value > 0 else lowest
    return converted


def value_of(expr: Expr) -> Constant | None:
    """An expression's constant value after its conversion."""
    return expr.value if expr.converted is None else convert_constant(expr.value, expr.converted)


def integer_constant(cx: Context, expr: Expr, what: str, help: str = "") -> int | None:
    """The value of an expression that has to be an integer constant."""
    if expr.type.is_integer and isinstance(expr.value, int):
        return expr.value
    if expr.type.is_integer:
        if "const" in expr.type.qualifiers:
            help = "a const variable is not a constant in C; use #define or an enum"
        cx.error(expr.span, f"{what} must be a constant, and {cx.quote(expr)} is not", help)
    elif expr.type is not ERROR:
        text = f"{what} must be an integer, but {cx.quote(expr)} has type '{expr.type}'"
        cx.error(expr.span, text, help)
    return None


def _displace(pointer: Constant | None, offset: int) -> Constant | None:
    if isinstance(pointer, Address):
        return Address(pointer.symbol, arithmetic.wrap(pointer.offset + offset, 64, True))
    return arithmetic.wrap(pointer + offset, 64, False) if isinstance(pointer, int) else None


def _element(a: Expr, b: Expr, sign: int = 1) -> Constant | None:
    """`a + b`, where one of them is a pointer."""
    pointer, index = (a, b) if isinstance(a.type.decayed, Pointer) else (b, a)
    type = pointer.type.decayed
    if isinstance(type, Pointer) and type.target.step and isinstance(index.value, int):
        return _displace(pointer.value, sign * index.value * type.target.step)
    return None


def _place(node: Expr, address: Constant | None) -> None:
    """The value of an array or a function is its address."""
    node.address = address
    if isinstance(node.type, Array | Function):
        node.value = address


@equation(ast.Name, defines="value address", reads="symbol type scope")
def name_value(cx: Context, node: ast.Name) -> None:
    symbol = node.symbol
    if symbol is None:
        return
    if symbol.static:
        _place(node, Address(symbol, 0))
    if symbol.value is not None and (symbol.kind == "constant" or node.scope.kind == "constant"):
        node.value = symbol.value


@equation(ast.CompoundLiteral, defines="value address", reads="symbol type")
def literal_address(cx: Context, node: ast.CompoundLiteral) -> None:
    if node.symbol.static:
        _place(node, Address(node.symbol, 0))


@equation(ast.Index, defines="value address", reads="type array.type,value index.type,value")
def element_address(cx: Context, node: ast.Index) -> None:
    if node.array.value is not None and node.index.value is not None:
        _place(node, _element(node.array, node.index))


@equation(ast.Member, defines="value address", reads="type members operand.value,address")
def member_address(cx: Context, node: ast.Member) -> None:
    base = node.operand.value if node.op == "->" else node.operand.address
    if base is not None:
        _place(node, _displace(base, sum(member.offset for member in node.members)))


@equation(ast.Dereference, defines="value address", reads="type operand.value")
def target_address(cx: Context, node: ast.Dereference) -> None:
    if node.type is not ERROR:
        _place(node, node.operand.value)


@equation(ast.AddressOf, defines="value", reads="operand.address")
def address_value(cx: Context, node: ast.AddressOf) -> None:
    node.value = node.operand.address


@equation(ast.Cast, defines="value", reads="type operand.value")
def cast_value(cx: Context, node: ast.Cast) -> None:
    node.value = convert_constant(node.operand.value, node.type)


@equation(ast.Unary, defines="value", reads="type operand.value,converted")
def unary_value(cx: Context, node: ast.Unary) -> None:
    operand = value_of(node.operand)
    if isinstance(operand, Address):
        node.value = 0 if node.op == "!" else None
    elif operand is not None and node.type is not ERROR:
        node.value = convert_number(UNARY[node.op].compute(operand), node.type)


@equation(
    ast.Binary, defines="value", reads="type left.type,value,converted right.type,value,converted"
)
def binary_value(cx: Context, node: ast.Binary) -> None:
    left, right = node.left, node.right
    if left.value is None or right.value is None or node.type is ERROR:
        return
    a, b = value_of(left), value_of(right)
    type = left.converted or left.type
    if isinstance(node.type, Pointer):
        node.value = _element(left, right, -1 if node.op == "-" else 1)
        return
    if isinstance(a, Address) and b == 0 and node.op in ("==", "!="):
        a = 1  # no object is at the null address
    if isinstance(a, Address) and isinstance(b, Address) and a.symbol is b.symbol:
        a, b = (a.offset, b.offset) if isinstance(type, Pointer) else (None, None)
    if isinstance(a, Address) and isinstance(b, int) and node.op in ("+", "-") and type.is_integer:
        node.value = _displace(a, b if node.op == "+" else -b)
    elif a is None or b is None or isinstance(a, Address) or isinstance(b, Address):
        return
    elif isinstance(type, Pointer) and node.op == "-":
        distance, step = arithmetic.wrap(int(a - b), 64, True), type.target.step
        node.value = distance // step if step else None
    else:
        node.value = fold_binary(node.op, a, b, type)


@equation(ast.Logical, defines="value", reads="left.value right.value")
def logical_value(cx: Context, node: ast.Logical) -> None:
    left, right = node.left.value, node.right.value
    if left is not None and (left != 0) == (node.op == "||"):
        node.value = int(left != 0)
    elif left is not None and right is not None:
        node.value = int(right != 0)


@equation(
    ast.Conditional,
    defines="value",
    reads="type condition.value then.value,converted otherwise.value,converted",
)
def conditional_value(cx: Context, node: ast.Conditional) -> None:
    if node.condition.value is not None and node.type.is_scalar:
        node.value = value_of(node.otherwise if node.condition.value == 0 else node.then)
