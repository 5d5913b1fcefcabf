"""Equations for literals: their types and values."""

from __future__ import annotations

from functools import lru_cache

from minic.common.source import Span
from minic.lexer import literals
from minic.lexer.literals import BadLiteral
from minic.parser import ast
from minic.sema import types
from minic.sema.attributes import Context, equation
from minic.sema.symbols import Address, Symbol
from minic.sema.types import ERROR, Array, Integer


@equation(ast.Number, defines="type value")
def number(cx: Context, node: ast.Number) -> None:
    try:
        if literals.is_real(node.text):
            node.value, suffix = literals.read_real(node.text, cx.long_double.precision)
            node.type = {"f": types.FLOAT, "": types.DOUBLE, "l": cx.long_double}[suffix]
        else:
            node.type, node.value = _integer(node.text, cx.target.long_bytes)
    except BadLiteral as bad:
        if not cx.reporter.doubts_name(node.text):  # it may have been declared, as in `int 2nd;`
            cx.error(node.span, bad.text, bad.help)
        node.type = ERROR


@lru_cache(maxsize=1024)
def _integer(text: str, long_bytes: int) -> tuple[Integer, int]:
    """The first type that holds the value, of those that the suffix allows (C99 6.4.4.1)."""
    literal = literals.read_integer(text)
    candidates = (types.INT, types.UINT, *types.LONGS[long_bytes], types.LLONG, types.ULLONG)
    for type in candidates[2 * literal.longs :]:
        allowed = not literal.unsigned if type.signed else literal.unsigned or literal.base != 10
        if allowed and type.holds(literal.value):
            return type, literal.value
    return types.ULLONG, literal.value


@equation(ast.Character, defines="type value")
def character(cx: Context, node: ast.Character) -> None:
    prefix = literals.prefix_of(node.text)
    try:
        value = literals.read_character(node.text, cx.char.signed, cx.wchar.bits)
    except BadLiteral as bad:
        cx.error(node.span, bad.text, bad.help)
        node.type = ERROR
        return
    type = _unit_type(cx, prefix) if prefix else types.INT
    node.type, node.value = type, value if type.holds(value) else value - (1 << type.bits)


@equation(ast.String, defines="type lvalue symbol address value")
def string(cx: Context, node: ast.String) -> None:
    prefixes = {literals.prefix_of(piece) for piece in node.pieces} - {""}
    prefix = min(prefixes, default="")
    units: list[int] = []
    try:
        if len(prefixes) > 1:
            raise BadLiteral("strings with different prefixes cannot be joined")
        for piece in node.pieces:
            units += literals.read_units(piece, prefix, cx.wchar.bits)
    except BadLiteral as bad:
        cx.error(node.span, bad.text, bad.help)
    node.symbol = string_symbol(cx, units, _unit_type(cx, prefix), node.span)
    node.type, node.lvalue = node.symbol.type, True
    node.address = node.value = Address(node.symbol, 0)


def string_symbol(cx: Context, units: list[int], unit: Integer, span: Span) -> Symbol:
    """The static array that holds a string. Equal strings share one."""
    data = b"".join([code.to_bytes(unit.size, "little") for code in (*units, 0)])
    if (data, unit) not in cx.table.strings:
        symbol = Symbol("string", "string", Array(unit, len(units) + 1), span)
        cx.table.strings[data, unit] = symbol
        symbol.static = symbol.defined = True
        symbol.data = data
    return cx.table.strings[data, unit]


def _unit_type(cx: Context, prefix: str) -> Integer:
    return {"L": cx.wchar, "u": types.USHORT, "U": types.UINT}.get(prefix, cx.char)
