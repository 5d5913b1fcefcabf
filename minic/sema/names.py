"""The equation for a name in an expression, and what to say when it is not declared."""

from __future__ import annotations

from minic.diagnostics import Note
from minic.parser import ast
from minic.parser.unsupported import refusal
from minic.sema import types
from minic.sema.attributes import Context, equation
from minic.sema.literals import string_symbol
from minic.sema.objects import usable
from minic.sema.symbols import Scope, Symbol
from minic.sema.types import ERROR
from minic.spelling import nearest

_OTHER_LANGUAGES = {
    "cout": "that is C++; C prints with printf()",
    "cin": "that is C++; C reads with scanf()",
    "endl": 'that is C++; C ends a line with "\\n"',
    "nullptr": "in C99 the null pointer is NULL",
    "null": "in C the null pointer is NULL",
    "System": "that is Java; C prints with printf()",
    "getch": "it is Windows-only; use getchar()",
    "clrscr": 'it is Windows-only; use printf("\\033[2J")',
    "scanf_s": "it is Windows-only; use scanf()",
    "itoa": "it is not standard C; use sprintf()",
}


@equation(ast.Name, defines="symbol type lvalue", reads="scope addressed")
def resolve(cx: Context, node: ast.Name) -> None:
    symbol = node.symbol = node.scope.lookup(node.name) or _not_in_scope(cx, node)
    if symbol is None or symbol.kind == "typedef":  # a typedef gets here only by a syntax repair
        node.type = ERROR
        return
    if symbol.first_use is None:
        symbol.first_use = node.span
    type = symbol.type
    node.type = type if type.size else usable(cx, node, type)
    node.lvalue = symbol.kind not in ("function", "constant")


def _not_in_scope(cx: Context, node: ast.Name) -> Symbol | None:
    name, function = node.name, node.scope.function
    if name == "__func__" and function:
        const_char = cx.char.qualified(types.CONST)
        assert isinstance(const_char, types.Integer)
        return string_symbol(cx, list(function.symbol.name.encode()), const_char, node.span)
    if name in cx.implicit:
        return cx.implicit[name]
    reported = function.undeclared if function and not node.called else cx.undeclared
    if name in reported or not name:
        return None

    from minic.sema.library import find_in_library

    header, declaration = find_in_library(name, cx.target)
    include = f"add '#include <{header}>' at the top of the file" if header else ""
    if declaration and declaration.kind == "function" and node.called:
        text = f"'{name}' is used without its header"
        cx.warning("implicit-function-declaration", node.span, text, include)
        symbol = cx.implicit[name] = Symbol(name, "function", declaration.type, node.span)
        symbol.linkage, symbol.static, symbol.noreturn = "external", True, declaration.noreturn
        return symbol
    reported.add(name)
    if text := refusal(name):
        cx.error(node.span, text)
        return None
    is_other_kind = declaration is not None and declaration.kind == "function"
    help, note = ("", None) if include and not is_other_kind else _guess(cx, node)
    if node.called and not help and not include:
        help = "define the function, or write its prototype, above this call"
    cx.error(node.span, f"'{name}' is not declared", help or include, note)
    return None


def _guess(cx: Context, node: ast.Name) -> tuple[str, Note | None]:
    """Help with a name that no header explains."""
    if node.name in _OTHER_LANGUAGES:
        return _OTHER_LANGUAGES[node.name], None
    function = node.scope.function
    for scope in reversed(cx.scopes):
        if function and scope.function is function and node.name in scope.symbols:
            note = Note(
                scope.symbols[node.name].span, "it is declared here, in a block that has ended"
            )
            return "declare it before that block to use it afterwards", note
    if meant := _nearest_symbol(cx, node.name, node.scope, node.called):
        meant.first_use = meant.first_use or node.span  # so it is not called unused as well
        return f"did you mean '{meant.name}'?", None
    return "", None


def _nearest_symbol(cx: Context, name: str, scope: Scope, called: bool) -> Symbol | None:
    visible = {
        symbol.name: symbol
        for outer in scope.outwards()
        for symbol in outer.symbols.values()
        if symbol.kind != "typedef" and (symbol.kind == "function") == called
    }
    return visible.get(nearest(name, visible) or "")
