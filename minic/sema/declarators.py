"""Equations for declarators. The type is inherited down to the name, growing on the way.

In `int *a[3]`, PointerTo gets `int` and hands on `int *`; ArrayOf hands on `int *[3]`.
"""

from __future__ import annotations

from minic.common import limits
from minic.common.diagnostics import Note
from minic.common.source import Span
from minic.parser import ast
from minic.sema import types
from minic.sema.attributes import Context, equation
from minic.sema.conversions import convert
from minic.sema.specifiers import forbid_storage, qualify
from minic.sema.symbols import Symbol
from minic.sema.types import ERROR, VOID, Array, Bound, Function, Type
from minic.sema.wording import describe, incomplete


@equation(
    ast.TypeName,
    ast.Parameter,
    ast.FunctionDefinition,
    defines="declarator.base",
    reads="specifiers.type",
)
def start_type(cx: Context, node: ast.Node) -> None:
    node.declarator.base = node.specifiers.type


@equation(ast.InitDeclarator, ast.Field, defines="declarator.base", reads="specified")
def start_shared_type(cx: Context, node: ast.Node) -> None:
    node.declarator.base = node.specified.type


@equation(ast.Declared, defines="type", reads="base")
def finished_type(cx: Context, node: ast.Declared) -> None:
    node.type = node.base


@equation(
    ast.PointerTo,
    ast.ArrayOf,
    defines="type parameter_scope own_parameters",
    reads="inner.type,parameter_scope,own_parameters",
)
def pass_up(cx: Context, node: ast.Declarator) -> None:
    node.type, node.parameter_scope = node.inner.type, node.inner.parameter_scope
    node.own_parameters = node.inner.own_parameters


@equation(
    ast.FunctionOf,
    defines="type parameter_scope own_parameters",
    reads="inner_scope parameters.symbol inner.type,parameter_scope,own_parameters",
)
def pass_up_parameters(cx: Context, node: ast.FunctionOf) -> None:
    pass_up(cx, node)
    if node.parameter_scope is None:
        node.parameter_scope = node.inner_scope
        node.own_parameters = [parameter.symbol for parameter in node.parameters]


def within_limits(cx: Context, span: Span, type: Type, is_object: bool = False) -> Type:
    """An array type may be as large as C allows, as long as no object of it is defined."""
    if type.depth > limits.DECLARATOR_DEPTH:
        text = f"this type nests deeper than the limit of {limits.DECLARATOR_DEPTH:,}"
        cx.reporter.fatal(span, text)
    if type.size > (limits.OBJECT_BYTES if is_object else 2**63 - 1):
        limit = limits.OBJECT_BYTES >> 30
        text = f"this takes {type.size:,} bytes, more than the limit of {limit} GB"
        cx.error(span, text, "for that much memory, use malloc()")
        return ERROR
    return type


@equation(ast.PointerTo, defines="inner.base", reads="base")
def pointer_to(cx: Context, node: ast.PointerTo) -> None:
    type = qualify(cx, node.base.pointer, node.words) if node.words else node.base.pointer
    node.inner.base = within_limits(cx, node.span, type)


@equation(ast.ArrayOf, defines="inner.base length.converted", reads="base scope length.type,value")
def array_of(cx: Context, node: ast.ArrayOf) -> None:
    node.inner.base = within_limits(cx, node.span, _array_type(cx, node, node.base, node.length))


def _array_type(cx: Context, node: ast.ArrayOf, element: Type, length: ast.Expr | None) -> Type:
    in_prototype = node.scope.kind == "prototype"
    for word in node.words:
        if not in_prototype or (word.text != "*" and not isinstance(node.inner, ast.Declared)):
            text = f"'{word.text}' can be in brackets only in a parameter's first pair"
            cx.error(word.span, text)
            return ERROR
    if element is ERROR or (length and length.type is ERROR):
        return ERROR
    if not element.complete:
        help = "only the first dimension can be left empty" if isinstance(element, Array) else ""
        text = f"there can be no array of '{element}', because {incomplete(element)}"
        cx.error(node.span, text, help)
    elif length is None:
        starred = "*" in [word.text for word in node.words]
        return Array(element, None, Bound("*", node.span) if starred else None)
    elif not length.type.is_integer:
        cx.error(length.span, f"an array's size must be an integer, but {describe(cx, length)}")
    elif not isinstance(length.value, int):
        convert(length, cx.ptrdiff)
        name = length.name if isinstance(length, ast.Name) else "*"
        return Array(element, None, Bound(name, length.span))
    elif length.value < 0:
        cx.error(length.span, f"an array's size must be positive, not {length.value}")
    else:
        return Array(element, length.value)
    return ERROR


@equation(ast.FunctionOf, defines="inner_scope parameters.scope", reads="scope")
def open_parameter_scope(cx: Context, node: ast.FunctionOf) -> None:
    node.inner_scope = cx.table.new_scope("prototype", node.span, node.scope)
    for parameter in node.parameters:
        parameter.scope = node.inner_scope


@equation(ast.FunctionOf, defines="inner.base", reads="base parameters.symbol")
def function_of(cx: Context, node: ast.FunctionOf) -> None:
    result = node.base.bare
    if isinstance(result, Array | Function):
        what = "an array" if isinstance(result, Array) else "a function"
        cx.error(node.span, f"a function cannot return {what}", "return a pointer instead")
        result = ERROR
    symbols: list[Symbol] = [parameter.symbol for parameter in node.parameters]
    is_unnamed_void = len(symbols) == 1 and symbols[0].type is VOID and not symbols[0].name
    if is_unnamed_void and node.style != "variadic":
        symbols = []
    for symbol in symbols:
        if symbol.type.bare is VOID:
            help = "'(void)' alone means that there are none"
            cx.error(symbol.span, "a parameter cannot have the type 'void'", help)
            symbol.type = ERROR
    parameters = [symbol.type.bare for symbol in symbols]
    if node.style == "old":  # its callers had no prototype, so they promoted their arguments
        parameters = [types.promoted_argument(type) for type in parameters]
    known = None if node.style == "unspecified" else parameters
    function = Function(result, known, variadic=node.style == "variadic")
    node.inner.base = within_limits(cx, node.span, function)


@equation(ast.Parameter, defines="symbol", reads="scope specifiers.storage declarator.type")
def parameter(cx: Context, node: ast.Parameter) -> None:
    forbid_storage(cx, node.specifiers, "a parameter", allowed="register")
    type = node.declarator.type
    name, words = node.declarator, []
    while not isinstance(name, ast.Declared):
        words = name.words if isinstance(name, ast.ArrayOf) else []
        name = name.inner
    if isinstance(type, Array | Function):  # `int a[const 3]` is `int *const a`
        type = qualify(cx, type.decayed, words)
    if node.specifiers.is_empty:
        help = f"write 'int {name.name}', for example"
        cx.error(name.span, f"the parameter '{name.name}' has no type", help)
        type = ERROR
    elif cx.reporter.doubts(name.span):
        type = ERROR
    symbol = node.symbol = Symbol(name.name, "parameter", type, name.span)
    symbol.register = node.specifiers.storage == "register"
    symbol.written_as_array = node.declarator.type.is_array
    if old := node.scope.symbols.get(name.name):
        text = f"redeclaration: two parameters are named '{name.name}'"
        cx.error(name.span, text, note=Note(old.span, "the first one is here"))
    elif name.name:
        node.scope.symbols[name.name] = symbol


@equation(ast.TypeName, defines="type", reads="declarator.type")
def type_name(cx: Context, node: ast.TypeName) -> None:
    forbid_storage(cx, node.specifiers, "a type")
    node.type = node.declarator.type
