"""The warnings of `-pedantic`, which name each GNU extension. The lexer names those that are
only words, such as `typeof` and `__attribute__`.
"""

from __future__ import annotations

from minic.common.pedantic import name_extension
from minic.parser import ast, gnu_ast
from minic.sema.attributes import Context, equation
from minic.sema.types import VOID, Enum, Pointer, Record

_SYNTAX = {
    gnu_ast.StatementExpression: "a statement expression, '({ ... })',",
    gnu_ast.Fallback: "'?:' with no middle operand",
}


@equation(gnu_ast.StatementExpression, gnu_ast.Fallback)
def new_expression(cx: Context, node: ast.Expr) -> None:
    name_extension(cx.reporter, node.span, _SYNTAX[type(node)])


@equation(gnu_ast.GnuBuiltIn)
def built_in_function(cx: Context, node: gnu_ast.GnuBuiltIn) -> None:
    what = "'_Alignof' of an expression" if node.name == "_Alignof" else f"'{node.name}'"
    name_extension(cx.reporter, node.span, what)


@equation(ast.GnuAttribute)
def assembler_name(cx: Context, node: ast.GnuAttribute) -> None:
    if node.name == "asm":
        name_extension(cx.reporter, node.span, "a name for the linker, given by '__asm__',")


@equation(ast.Case, ast.Designator)
def range_of_values(cx: Context, node: ast.Node) -> None:
    if node.last:
        what = "a case range" if isinstance(node, ast.Case) else "a range of elements"
        name_extension(cx.reporter, node.span, f"{what} with '...'")


def _step(cx: Context, node: ast.Expr, operand: ast.Expr) -> None:
    if isinstance(operand.type, Pointer) and operand.type.target.bare is VOID:
        name_extension(cx.reporter, node.span, "arithmetic on 'void *'")


@equation(ast.Binary, reads="left.type right.type")
def void_sum(cx: Context, node: ast.Binary) -> None:
    if node.op in ("+", "-"):
        _step(cx, node, node.right if node.left.type.is_integer else node.left)


@equation(ast.Assign, reads="target.type")
def void_assignment(cx: Context, node: ast.Assign) -> None:
    if node.op != "=":
        _step(cx, node, node.target)


@equation(ast.Increment, reads="operand.type")
def void_increment(cx: Context, node: ast.Increment) -> None:
    _step(cx, node, node.operand)


@equation(ast.Index, reads="array.type")
def void_element(cx: Context, node: ast.Index) -> None:
    _step(cx, node, node.array)


@equation(ast.SizeOf, reads="operand.type")
def size_of_void(cx: Context, node: ast.SizeOf) -> None:
    if node.operand.type.bare is VOID:
        name_extension(cx.reporter, node.span, f"'{node.op}' of 'void'")


@equation(ast.ArrayOf, reads="length.value")
def zero_length(cx: Context, node: ast.ArrayOf) -> None:
    if node.length and node.length.value == 0:
        name_extension(cx.reporter, node.length.span, "an array of length zero")


@equation(ast.RecordSpecifier, reads="type", after="members gnu_attributes")
def no_members(cx: Context, node: ast.RecordSpecifier) -> None:
    if node.members is not None and isinstance(node.type, Record) and not node.type.paths:
        name_extension(cx.reporter, node.span, f"a {node.keyword} with no members")


@equation(ast.EnumSpecifier, reads="type")
def forward_enum(cx: Context, node: ast.EnumSpecifier) -> None:
    if isinstance(node.type, Enum) and not node.type.complete:
        name_extension(cx.reporter, node.span, "naming an enum before its definition")


@equation(ast.Call, reads="value")
def constant_call(cx: Context, node: ast.Call) -> None:
    if node.value is not None:
        name_extension(cx.reporter, node.span, "a call in a static initializer")


@equation(ast.Character, ast.String)
def escape_character(cx: Context, node: ast.Expr) -> None:
    for text in node.pieces if type(node) is ast.String else [node.text]:
        if "\\e" in text.replace("\\\\", ""):
            name_extension(cx.reporter, node.span, "the escape '\\e'")
