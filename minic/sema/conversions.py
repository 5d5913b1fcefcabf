"""C's implicit conversions. They are decided here, once, and recorded in `converted`."""

from __future__ import annotations

from minic.diagnostics import Note
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.attributes import Context
from minic.sema.types import BOOL, ERROR, INT, VOID, Floating, Function, Integer, Pointer, Type

_UNSIGNED = {types.INT: types.UINT, types.LONG: types.ULONG, types.LLONG: types.ULLONG}


def convert(expr: Expr, type: Type) -> Type:
    if type is not expr.type.bare:
        expr.converted = type
    return type


def decay(expr: Expr) -> Type:
    """Uses an expression for its value."""
    return convert(expr, expr.type.decayed)


def promotion(expr: Expr) -> Type:
    """The type of an expression after the integer promotions."""
    if expr.bits and expr.bits < INT.bits:
        return INT
    return types.promoted(expr.type.decayed)


def common_type(left: Expr, right: Expr) -> Type:
    """The usual arithmetic conversions (C99 6.3.1.8)."""
    a, b = promotion(left), promotion(right)
    if a is b:
        return a
    if isinstance(a, Integer) and isinstance(b, Integer):
        low, high = (a, b) if (a.rank, not a.signed) < (b.rank, not b.signed) else (b, a)
        # On these targets `long long` cannot hold every `unsigned long`.
        return _UNSIGNED[high] if high.signed and not low.signed and high.size == low.size else high
    return max(a, b, key=lambda type: type.precision if isinstance(type, Floating) else 0)


def balance(left: Expr, right: Expr) -> Type:
    """Converts both operands to their common type."""
    return convert(left, convert(right, common_type(left, right)))


def is_null(expr: Expr) -> bool:
    """Whether this is a null pointer constant: `0` or `(void *)0`."""
    if expr.value != 0:
        return False
    return expr.type.is_integer or (isinstance(expr, ast.Cast) and expr.type is VOID.pointer)


def require_condition(cx: Context, expr: Expr) -> bool:
    """Checks that an expression can be tested for truth."""
    type = decay(expr)
    if not type.is_scalar and type is not ERROR:
        text = f"{describe(cx, expr)}, and a condition must be a number or a pointer"
        cx.error(expr.span, text)
    return type.is_scalar


def describe(cx: Context, expr: Expr) -> str:
    """The start of a sentence about an expression's type."""
    if expr.type.bare is VOID:
        return f"{cx.quote(expr)} gives no value (its type is 'void')"
    return f"{cx.quote(expr)} has type '{expr.type}'"


def assign(cx: Context, type: Type, source: Expr, receiver: str, note: Note | None = None) -> bool:
    """Converts a value as by assignment (C99 6.5.16.1). `receiver` names what gets it."""
    given = source.type.decayed
    if given is type or (type.is_arithmetic and given.is_arithmetic):
        convert(source, type)
        return True
    if type is ERROR or given is ERROR:
        return False
    convert(source, type)
    if (isinstance(type, Pointer) and is_null(source)) or (type is BOOL and given.is_scalar):
        return True
    mismatch = f"incompatible types: {receiver} has type '{type}', but {describe(cx, source)}"
    if not (isinstance(type, Pointer) and isinstance(given, Pointer)):
        cx.error(source.span, mismatch, _advice(cx, type, source), note)
        return False
    wanted, got = type.target, given.target
    if VOID in (wanted.bare, got.bare) or types.compatible(wanted.bare, got.bare):
        if (
            lost := types.innermost(got).qualifiers
            - types.innermost(wanted).qualifiers
            - {"restrict"}
        ):
            text = f"{mismatch}, so the '{min(lost)}' is lost"
            cx.warning("discarded-qualifiers", source.span, text, note=note)
    elif types.compatible(wanted, got, qualifiers=False):
        if (
            not isinstance(got, types.Array)
            or types.innermost(got).qualifiers - types.innermost(wanted).qualifiers
        ):
            cx.warning("discarded-qualifiers", source.span, mismatch, note=note)
    elif isinstance(wanted, Integer) and isinstance(got, Integer) and wanted.rank == got.rank:
        cx.warning("pointer-sign", source.span, mismatch, "add a cast if this is meant", note)
    else:
        cx.error(source.span, mismatch, _advice(cx, type, source), note)
        return False
    return True


def _advice(cx: Context, type: Type, source: Expr) -> str:
    given = source.type.decayed
    text = cx.quote(source)[1:-1] if isinstance(source, ast.Name | ast.Member | ast.Index) else ""
    if isinstance(source, ast.String) and type.is_integer:
        return "double quotes make a string; one character takes single quotes, as in 'a'"
    if isinstance(source, ast.Character) and isinstance(type, Pointer):
        return 'single quotes make one character; a string takes double quotes, as in "a"'
    if isinstance(source.type, Function) and not isinstance(type, Pointer):
        return f"to call the function, add parentheses: {text}(...)"
    if isinstance(source, ast.AddressOf) and types.compatible(source.operand.type.decayed, type):
        return "remove the '&'"
    if isinstance(source, ast.Dereference) and types.compatible(source.operand.type.decayed, type):
        return "remove the '*'"
    if isinstance(type, Pointer) and source.lvalue and types.compatible(type.target.bare, given):
        return f"take its address with '&'{f': &{text}' if text else ''}"
    if isinstance(given, Pointer) and types.compatible(given.target.bare, type):
        if isinstance(source.type, types.Array):
            return f"choose one element with an index{f': {text}[i]' if text else ''}"
        return f"get the value that it points to with '*'{f': *{text}' if text else ''}"
    if isinstance(type, Pointer) and given.is_integer:
        return "an integer does not convert to a pointer"
    if isinstance(given, Pointer) and type.is_arithmetic:
        return "a pointer does not convert to an integer or other number"
    return ""
