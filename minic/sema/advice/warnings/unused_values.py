"""Warnings about a value that is worked out and then dropped."""

from __future__ import annotations

from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema.advice.warnings.restraint import is_from_macro, warn_if_it_runs, warn_if_written
from minic.sema.advice.warnings.shapes import is_comparison, library_function
from minic.sema.attributes import Context, equation
from minic.sema.types import ERROR

# These only give a result, so a call that drops it does nothing.
_PURE = frozenset(
    "toupper tolower strlen strcmp abs fabs sqrt pow floor ceil round atoi atof".split()
)
_ONLY_VALUES = (ast.Name, ast.Number, ast.Index, ast.Member, ast.Unary, ast.Dereference)


@equation(ast.Comma, reads="disabled_by left.type")
def dropped_operand(cx: Context, node: ast.Comma) -> None:
    """`return a, b;`, `grid[i, j]` and `if (a > 0, b > 0)`"""
    left = node.left
    if is_comparison(left) or isinstance(left, ast.Name | ast.Number | ast.String):
        text = "the value before this ',' has no effect: only the last value counts"
        help = "join conditions with '&&', write two indexes as [i][j], and return only one value"
        if type(left) is ast.String:
            help = "is a function's name, such as printf, missing before the '('?"
        if left.type is not ERROR and not is_from_macro(cx, left):
            warn_if_it_runs(cx, node, "unused-value", left.span, text, help)


@equation(
    ast.ExpressionStatement,
    reads="expression.type,symbol expression.right.type expression.callee.symbol",
)
def statement_has_effect(cx: Context, node: ast.ExpressionStatement) -> None:
    """`x == 5;`, `x + 1;`, `show;` and `x = 3,14;`"""
    expr = node.expression
    if type(expr) is ast.Binary:
        _unused_result(cx, expr)
    elif type(expr) is ast.Name and expr.symbol and expr.symbol.kind == "function":
        help = f"to call the function, add parentheses: {expr.name}()"
        _no_effect(cx, expr, "this statement", help)
    elif (
        type(expr) is ast.Comma and type(expr.left) is ast.Assign and type(expr.right) is ast.Number
    ):
        help = "the decimal point is '.', and thousands have no separator"
        _no_effect(cx, expr.right, "the number after this ','", help)
    elif type(expr) is ast.Call and (name := library_function(expr)) in _PURE:
        help = f"it changes no argument; store its result, as in x = {name}(...)"
        _no_effect(cx, expr, f"this call of '{name}'", help)
    elif type(expr) is ast.Call and name == "realloc":
        text = "the result of 'realloc' is dropped, though the memory may have moved there"
        warn_if_written(cx, expr, "unused-result", text, "write p = realloc(p, size)")
    elif type(expr) is ast.Dereference and type(expr.operand) is ast.Increment:
        op = expr.operand.op
        help = f"'{op}' moves the pointer; to change what it points to, write (*p){op}"
        _no_effect(cx, expr, "the '*' here", help)
    elif type(expr) is ast.String:
        _no_effect(cx, expr, "this statement", "to print the text, give it to printf()")
    elif expr and type(expr) in _ONLY_VALUES:
        starts_for = cx.reporter.sources.line_around(expr.span)[0].rstrip().endswith("(")
        if not starts_for:  # `for (i; i < n; i++)` does no harm
            _unused_value(cx, expr)


@equation(ast.For, reads="step.type")
def step_has_effect(cx: Context, node: ast.For) -> None:
    if type(node.step) is ast.Binary:
        _unused_result(cx, node.step)
    elif node.step and type(node.step) in _ONLY_VALUES:
        _unused_value(cx, node.step)


def _unused_value(cx: Context, expr: Expr) -> None:
    if "volatile" not in expr.type.qualifiers:
        _no_effect(cx, expr, "this statement", "use the value, or store it with '='")


def _unused_result(cx: Context, expr: ast.Binary) -> None:
    help = "use the result, or store it with '=' or '+='"
    if expr.op == "==":
        help = "'==' compares; to assign, write '='"
    _no_effect(cx, expr, "this statement", help)


def _no_effect(cx: Context, expr: Expr, what: str, help: str) -> None:
    if expr.type is not ERROR and not is_from_macro(cx, expr):
        cx.warning("unused-value", expr.span, f"{what} has no effect", help)
