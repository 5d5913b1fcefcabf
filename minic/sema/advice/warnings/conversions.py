"""Warnings about a conversion: by an assignment, argument, `return`, initializer or cast."""

from __future__ import annotations

from minic.common import arithmetic
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.advice.warnings.conditions import tested_address
from minic.sema.advice.warnings.restraint import warn_if_it_runs, warn_if_written
from minic.sema.advice.warnings.shapes import is_decimal, operands
from minic.sema.advice.warnings.sizes import review_allocation
from minic.sema.attributes import Context, equation
from minic.sema.symbols import Address
from minic.sema.types import BOOL, VOID, Array, Integer, Pointer, Type
from minic.sema.wording import Receiver, as_parameter, as_part, as_result

_HARMLESS = frozenset({None, *range(128)})  # no constant, or one that fits every type


@equation(
    ast.Assign,
    reads="disabled_by target.bits,symbol source.converted source.*.type,value,symbol",
)
def assigned_value(cx: Context, node: ast.Assign) -> None:
    target = node.target
    if node.op == "=" and _may_change(node.source, target.bits):
        _review(cx, node, node.source, Receiver(cx.quote(target), target.symbol), target.bits)


@equation(
    ast.Call, reads="disabled_by callee.symbol arguments.converted arguments.*.type,value,symbol"
)
def passed_values(cx: Context, node: ast.Call) -> None:
    for number, argument in enumerate(node.arguments, 1):
        if _may_change(argument):
            _review(cx, node, argument, as_parameter(cx, node.callee, number))


@equation(ast.Return, reads="disabled_by scope result.converted result.*.type,value,symbol")
def returned_value(cx: Context, node: ast.Return) -> None:
    if node.result and _may_change(node.result):
        _review(cx, node, node.result, as_result(node.scope.function.symbol))


@equation(
    ast.InitDeclarator,
    ast.CompoundLiteral,
    reads="disabled_by symbol initials initials.expr.converted initializer.*.type,value,symbol",
)
def initial_values(cx: Context, node: ast.Node) -> None:
    for part, expr, _ in node.initials or ():
        if _may_change(expr, part.width or 0):
            _review(cx, node, expr, as_part(node.symbol, part), part.width or 0)


def _may_change(source: Expr, bits: int = 0) -> bool:
    """A quick test that clears nearly every value. `bits` is the width of a bit-field."""
    wanted = source.converted
    if type(wanted) is Pointer:
        return type(source.type.decayed) is Pointer and source.type.decayed is not wanted
    return bool(source.value) if bits else wanted is not None and source.value not in _HARMLESS


def _review(cx: Context, node: ast.Node, source: Expr, receiver: Receiver, bits: int = 0) -> None:
    wanted = source.converted or source.type
    is_number = source.type.is_arithmetic and not isinstance(source.value, Address)
    if isinstance(wanted, Pointer):
        _review_pointer(cx, source, receiver)
        review_allocation(cx, source, wanted)
    elif wanted.bare is BOOL:
        tested_address(cx, source)
    elif isinstance(wanted, Integer) and wanted.size and is_number:
        _review_constant(cx, node, source, receiver, wanted, bits or wanted.bits)


def _review_pointer(cx: Context, source: Expr, receiver: Receiver) -> None:
    wanted, got = source.converted.target, source.type.decayed.target
    lost = types.innermost(got).qualifiers - types.innermost(wanted).qualifiers
    text, note = receiver.mismatch(cx, source.converted, source), receiver.note(cx)
    if VOID in (wanted.bare, got.bare) or types.compatible(wanted.bare, got.bare):
        if lost := lost - {"restrict"}:
            text += f", so the '{min(lost)}' is lost"
            cx.warning("discarded-qualifiers", source.span, text, note=note)
    elif types.compatible(wanted, got, qualifiers=False):
        if lost or not isinstance(got, Array):
            cx.warning("discarded-qualifiers", source.span, text, note=note)
    elif isinstance(wanted, Integer) and isinstance(got, Integer) and wanted.rank == got.rank:
        cx.warning("pointer-sign", source.span, text, "add a cast if this is meant", note)


def _review_constant(
    cx: Context, node: ast.Node, source: Expr, receiver: Receiver, wanted: Integer, bits: int
) -> None:
    """`char c = 300;` and `int pi = 3.14;`"""
    value = source.value
    what = f"'{wanted}'" if bits == wanted.bits else f"a bit-field of width {bits}"
    text = f"{cx.quote(source)} does not fit in {what}"
    if source.type.is_floating:
        whole = arithmetic.truncate(value, bits, wanted.signed)
        literal = source.operand if type(source) is ast.Unary else source
        if whole is not None:
            if whole != value and type(literal) is ast.Number:
                text = f"{what} holds only whole numbers, so {cx.quote(source)} becomes {whole}"
                help = f"to keep the fraction, {receiver.name} must be a 'double'"
                warn_if_it_runs(cx, node, "literal-conversion", source.span, text, help)
            return
    else:
        stored = arithmetic.wrap(value, bits, wanted.signed)
        if stored == value or _is_bit_pattern(source, bits, in_variable=bool(receiver.symbol)):
            return
        text += f", so {value} becomes {stored}"
    low, high = arithmetic.integer_range(bits, wanted.signed)
    help = f"it holds only {low} to {high}; use a wider type"
    warn_if_it_runs(cx, node, "overflow", source.span, text, help)


def _is_bit_pattern(source: Expr, bits: int, in_variable: bool) -> bool:
    """`unsigned u = -1`, `int i = 0xFFFFFFFF`, `mask = ~0x80` and a string's bytes lose no bit."""
    if any(type(each) is ast.Unary and each.op == "~" for each in operands(source, "&", "|")):
        return True
    is_sum = type(source) is ast.Binary and source.op in ("+", "-", "*")
    is_amount = (is_sum or is_decimal(source)) and source.type.signed and source.value > 0
    is_byte_of_data = bits == 8 and not in_variable
    fits_either_way: bool = -(2 ** (bits - 1)) <= source.value < 2**bits
    return fits_either_way and (is_byte_of_data or not is_amount)


def _is_text(type: Type) -> bool:
    return isinstance(type, Pointer) and type.target.name == "char"


@equation(ast.Cast, reads="type operand.*.type,value,symbol")
def doubtful_cast(cx: Context, node: ast.Cast) -> None:
    """`(int)"42"` and `(char *)n`. A number may travel in a `void *`, as it does to a thread."""
    wanted, given = node.type, node.operand.type.decayed
    if type(wanted) is Pointer and given is VOID.pointer:
        review_allocation(cx, node.operand, wanted)
    elif _is_text(given) and wanted.name in ("int", "char", "short"):
        text = "this cast gives a part of the string's address, not the number that it spells"
        help = "convert the string with atoi(), or take one character with [0]"
        warn_if_written(cx, node, "pointer-to-int-cast", text, help)
    elif _is_text(wanted) and given.is_integer and given.size < 8 and node.operand.value is None:
        text = "this cast takes the number as an address, and makes no string of it"
        help = "write the number into a char array with sprintf()"
        warn_if_written(cx, node, "int-to-pointer-cast", text, help)
