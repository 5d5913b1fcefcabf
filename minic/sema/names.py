"""The equation for a name in an expression."""

from __future__ import annotations

from minic.parser import ast
from minic.sema import types
from minic.sema.attributes import Context, equation
from minic.sema.literals import string_symbol
from minic.sema.objects import usable
from minic.sema.symbols import Symbol
from minic.sema.types import ERROR


@equation(ast.Name, defines="symbol type lvalue", reads="scope addressed")
def resolve(cx: Context, node: ast.Name) -> None:
    symbol = node.symbol = node.scope.lookup(node.name) or _not_in_scope(cx, node)
    if symbol is None:
        node.type = ERROR
        return
    if symbol.first_use is None:
        symbol.first_use = node.span
    symbol.last_use, symbol.mentions = node.span, symbol.mentions + 1
    type = symbol.type
    node.type = type if type.size else usable(cx, node, type)
    node.lvalue = symbol.kind not in ("function", "constant")
    if symbol.kind == "typedef":
        cx.error(node.span, f"'{node.name}' is a type, not a value")
        node.type = ERROR


def _not_in_scope(cx: Context, node: ast.Name) -> Symbol | None:
    function = node.scope.function
    if node.name == "__func__" and function:
        const_char = cx.char.qualified(types.CONST)
        assert isinstance(const_char, types.Integer)
        return string_symbol(cx, list(function.symbol.name.encode()), const_char, node.span)
    if node.name in cx.table.implicit:
        return cx.table.implicit[node.name]

    # Few programs come here, so the others are spared these imports.
    from minic.sema.advice.help.undeclared import report_name
    from minic.sema.library import declare_implicitly

    symbol = declare_implicitly(cx, node)
    if symbol is None:
        report_name(cx, node)
    return symbol
