"""Equations for the types of operators, and the conversions of their operands."""

from __future__ import annotations

from typing import NoReturn

from minic.common import operators
from minic.common.extending import ExtensionError
from minic.common.operators import Operator
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.advice.help import mismatches
from minic.sema.attributes import Context, equation
from minic.sema.conversions import (
    balance,
    common_type,
    convert,
    decay,
    is_null,
    promotion,
    require_condition,
)
from minic.sema.objects import steppable
from minic.sema.types import ERROR, INT, VOID, Floating, Pointer, Record, Type
from minic.sema.wording import describe


def binary_operator(symbol: str) -> Operator:
    return operators.BINARY.get(symbol) or _undescribed(symbol, "BINARY")


def _undescribed(symbol: str, table: str) -> NoReturn:
    text = f"the grammar has the operator '{symbol}', but this table does not describe it"
    raise ExtensionError(operators.__file__, text, f"add a line for it to {table}")


def accepts(operator: Operator, a: Type, b: Type) -> bool:
    if operator.integers_only:
        return a.is_integer and b.is_integer
    return a.is_arithmetic and b.is_arithmetic


@equation(ast.Unary, defines="type operand.converted", reads="operand.type,bits")
def unary(cx: Context, node: ast.Unary) -> None:
    operator = operators.UNARY.get(node.op) or _undescribed(node.op, "UNARY")
    operand = node.operand
    if operator.compares:
        node.type = INT if require_condition(cx, operand) else ERROR
    elif accepts(operator, operand.type, operand.type):
        node.type = convert(operand, promotion(operand))
    else:
        node.type = ERROR
        if operand.type is not ERROR:
            wanted = "an integer" if operator.integers_only else "a number"
            cx.error(node.span, f"'{node.op}' needs {wanted}, but {describe(cx, operand)}")


@equation(
    ast.Binary,
    defines="type left.converted right.converted",
    reads="left.type,bits,value right.type,bits,value",
)
def binary(cx: Context, node: ast.Binary) -> None:
    operator, left, right = binary_operator(node.op), node.left, node.right
    a, b = left.type, right.type
    if a is INT and b is INT:  # by far the commonest case
        node.type = INT
    elif a is ERROR or b is ERROR:
        node.type = ERROR
    elif not accepts(operator, a, b):
        for_pointers = _pointer_comparison if operator.compares else _pointer_arithmetic
        node.type = for_pointers(cx, node)
    elif operator.shifts:
        convert(right, promotion(right))
        node.type = convert(left, promotion(left))
    else:
        common = balance(left, right)
        node.type = INT if operator.compares else common


def _pointer_arithmetic(cx: Context, node: ast.Binary) -> Type:
    left, right = node.left, node.right
    if node.op == "+" and left.type.is_integer:
        left, right = right, left
    a, b = decay(left), right.type.decayed
    if isinstance(a, Pointer) and node.op in ("+", "-") and b.is_integer:
        convert(right, promotion(right))
        return a if steppable(cx, node.at, a) else ERROR
    if isinstance(a, Pointer) and isinstance(b, Pointer) and node.op == "-":
        decay(right)
        if types.compatible(a.target, b.target, qualifiers=False) and not a.target.is_empty:
            return cx.ptrdiff if steppable(cx, node.at, a) and steppable(cx, node.at, b) else ERROR
    return mismatches.report_operands(cx, node.op, node.at, node.left, node.right)


def _pointer_comparison(cx: Context, node: ast.Binary) -> Type:
    """As in gcc, any two pointers may be compared, and so may an integer with NULL."""
    pointer, other = pointer_first(node)
    a, b = pointer.type.decayed, other.type.decayed
    is_integer_and_null = is_null(pointer) and b.is_integer and node.op in ("==", "!=")
    if isinstance(a, Pointer) and isinstance(b, Pointer):
        decay(other)
    elif isinstance(a, Pointer) and (is_null(other) or is_integer_and_null):
        convert(other, a)
    else:
        return mismatches.report_operands(cx, node.op, node.at, node.left, node.right)
    decay(pointer)
    return INT


def pointer_first(node: ast.Binary) -> tuple[Expr, Expr]:
    """The operands of a comparison. Of two pointers, a null one comes second."""
    left, right = node.left, node.right
    if isinstance(left.type.decayed, Pointer) and (right.type.is_arithmetic or not is_null(left)):
        return left, right
    return right, left


@equation(ast.Logical, defines="type left.converted right.converted", reads="left.type right.type")
def logical(cx: Context, node: ast.Logical) -> None:
    left, right = require_condition(cx, node.left), require_condition(cx, node.right)
    node.type = INT if left and right else ERROR


@equation(
    ast.Conditional,
    defines="type condition.converted then.converted otherwise.converted",
    reads="condition.type then.type,bits,value otherwise.type,bits,value",
)
def conditional(cx: Context, node: ast.Conditional) -> None:
    valid = require_condition(cx, node.condition)
    type = either(cx, node, node.then, node.otherwise)
    node.type = type if valid else ERROR


def either(cx: Context, node: Expr, then: Expr, otherwise: Expr) -> Type:
    """Converts the two results of a `?:` to one type."""
    type = _result_type(then, otherwise)
    if type is None:
        text = f"the two results of '?:' have types '{then.type}' and '{otherwise.type}'"
        cx.error(node.span, f"{text}, which do not agree")
    if type is None or type is ERROR:
        return ERROR
    return convert(then, convert(otherwise, type))


def _result_type(then: Expr, otherwise: Expr) -> Type | None:
    """The type that can be either of two values (C99 6.5.15)."""
    a: Type = then.type.decayed
    b: Type = otherwise.type.decayed
    if a is ERROR or b is ERROR:
        return ERROR
    if a.is_arithmetic and b.is_arithmetic:
        return common_type(then, otherwise)
    if a is b or (isinstance(a, Pointer) and is_null(otherwise)):
        return a
    if isinstance(b, Pointer) and is_null(then):
        return b
    if not (isinstance(a, Pointer) and isinstance(b, Pointer)):
        return None
    qualifiers = types.innermost(a.target).qualifiers | types.innermost(b.target).qualifiers
    if VOID in (a.target.bare, b.target.bare):
        return VOID.qualified(qualifiers).pointer
    if types.compatible(a.target, b.target, qualifiers=False):
        return types.composite(a.target, b.target).qualified(qualifiers).pointer
    return None


@equation(ast.Comma, defines="type bits right.converted", reads="right.type,bits")
def comma(cx: Context, node: ast.Comma) -> None:
    node.type, node.bits = decay(node.right), node.right.bits


@equation(ast.Cast, defines="type operand.converted", reads="type_name.type operand.type")
def cast(cx: Context, node: ast.Cast) -> None:
    type, given = node.type_name.type.bare, decay(node.operand)
    kinds = {type.__class__, given.__class__}
    node.type = ERROR
    if type is ERROR or given is ERROR:
        return
    if type is VOID or (type.is_scalar and given.is_scalar and kinds != {Pointer, Floating}):
        node.type = type
    elif not type.is_scalar:
        text = f"a cast can only make a number or a pointer, not '{type}'"
        is_pointer = isinstance(given, Pointer) and isinstance(type, Record)
        cx.error(node.type_name.span, text, f"write '({type.pointer})'" if is_pointer else "")
    else:
        cx.error(node.span, f"{describe(cx, node.operand)}, which cannot be cast to '{type}'")


@equation(
    ast.Generic,
    defines="type lvalue value address bits part_of chosen",
    reads="control.type associations.type_name.type"
    " associations.result.type,lvalue,value,address,bits,symbol,part_of",
)
def generic(cx: Context, node: ast.Generic) -> None:
    control = node.control.type.decayed
    node.type, node.chosen = ERROR, node.control
    listed = [a.type_name.type if a.type_name else None for a in node.associations]
    if ERROR in (control, *listed):
        return
    for i, type in enumerate(listed):
        if any(type is t or (type and t and types.compatible(type, t)) for t in listed[:i]):
            text = f"'_Generic' lists '{type or 'default'}' twice"
            return cx.error(node.associations[i].span, text)
    matches = [i for i, type in enumerate(listed) if type and types.compatible(type, control)]
    matches += [i for i, type in enumerate(listed) if type is None]
    if not matches:
        return cx.error(node.control.span, f"'_Generic' has no choice for the type '{control}'")
    chosen = node.chosen = node.associations[matches[0]].result
    node.type, node.lvalue, node.bits = chosen.type, chosen.lvalue, chosen.bits
    node.value, node.address = chosen.value, chosen.address
    node.part_of = chosen.part_of or chosen.symbol
