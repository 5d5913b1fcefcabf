"""Warnings about an operator that is valid where it stands, but is seldom what was meant."""

from __future__ import annotations

from minic.common.operators import BINARY, COMPARISONS
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema.advice.help.mismatches import ONE_CASE_EACH
from minic.sema.advice.warnings.restraint import is_from_macro, warn_if_it_runs, warn_if_written
from minic.sema.advice.warnings.shapes import (
    is_boolean,
    is_comparison,
    is_decimal,
    is_negation,
    library_function,
)
from minic.sema.attributes import Context, equation
from minic.sema.types import ERROR

# These only give a result, so a call that drops it does nothing.
_PURE = frozenset(
    "toupper tolower strlen strcmp abs fabs sqrt pow floor ceil round atoi atof".split()
)


@equation(ast.If, ast.While, ast.DoWhile, ast.For, reads="condition.type")
def assignment_as_condition(cx: Context, node: ast.Stmt) -> None:
    """`if (n = 0)`"""
    test = node.condition
    if type(test) is not ast.Assign or test.op != "=" or test.parenthesized:
        return
    source = test.source
    if test.type is ERROR or is_from_macro(cx, test) or (_steps(test.target) and _steps(source)):
        return
    text = "this condition is an assignment with '=', not a comparison"
    help = "to compare, write '=='; if the assignment is meant, put it in its own parentheses"
    if is_comparison(source) and not source.parenthesized:
        help = f"'{source.op}' is done before '=', so put the assignment in parentheses"
        help += "; or to compare, write '=='"
    elif cx.reporter.sources.text((test.at[0], test.at[0] + 3)) == "=! ":
        help = "'not equal' is written '!='"
    cx.warning("parentheses", test.at, text, help)


def _steps(expr: Expr) -> bool:
    """Whether this is a side of the idiom `while (*to++ = *from++)`."""
    return isinstance(expr, ast.Dereference) and isinstance(expr.operand, ast.Increment)


@equation(ast.Binary)
def comparison_as_operand(cx: Context, node: ast.Binary) -> None:
    """`0 < x < 10` and `x & 1 == 0`"""
    is_bitwise = node.op in ("&", "|", "^")
    if not is_bitwise and node.op not in COMPARISONS:
        return
    for operand in (node.left, node.right):
        if not is_comparison(operand) or operand.parenthesized or is_from_macro(cx, node):
            continue
        if is_bitwise and not (is_comparison(node.left) and is_comparison(node.right)):
            text = f"'{operand.op}' is done before '{node.op}'"
            cx.warning("parentheses", node.at, text, f"put parentheses around the '{node.op}' part")
        elif BINARY[node.op].precedence == BINARY[operand.op].precedence:
            text = (
                f"comparisons do not chain: this '{node.op}' compares the 0 or 1 of the first one"
            )
            help = f"join two comparisons with '&&', as in a {operand.op} b && b {node.op} c"
            cx.warning("parentheses", node.at, text, help)


@equation(ast.Binary, reads="left.operand.type right.type")
def misread_operator(cx: Context, node: ast.Binary) -> None:
    """`!a == b`, `1 << n - 1` and `2 ^ 10`"""
    left, op, right = node.left, node.op, node.right
    if type(left) is ast.Unary and is_negation(left) and (op == "&" or op in COMPARISONS):
        if not left.parenthesized and not is_boolean(right) and not is_boolean(left.operand):
            text = f"this '!' applies only to the left side of '{op}'"
            help = f"to negate the whole, write !(a {op} b)"
            warn_if_written(cx, node, "logical-not-parentheses", text, help, node.at)
    elif op in ("<<", ">>") and _is_bare(right, "+", "-"):
        if cx.reporter.sources.text((right.at[0] - 1, right.at[0])) == " ":  # not `1 << n-1`
            text = f"'{right.op}' is done before '{op}'"
            help = "put parentheses around the part that should be done first"
            warn_if_written(cx, node, "parentheses", text, help, node.at)
    elif op == "^" and _looks_like_a_power(cx, left, right):
        text = "'^' is the exclusive or of bits, not a power"
        help = "multiply, as in x * x, or use pow(x, y) from <math.h>"
        warn_if_written(cx, node, "xor-used-as-pow", text, help, node.at)


def _is_bare(expr: Expr, *operators: str) -> bool:
    return type(expr) is ast.Binary and expr.op in operators and not expr.parenthesized


def _looks_like_a_power(cx: Context, base: Expr, exponent: Expr) -> bool:
    """`10 ^ 6`, or the start of `a^2 + b^2`."""
    if _is_bare(exponent, "+", "-", "*", "/"):
        return cx.reporter.sources.text(exponent.left.span) in ("2", "3")
    return cx.reporter.sources.text(base.span) in ("2", "10") and is_decimal(exponent)


@equation(ast.Logical, reads="type right.value")
def constant_alternative(cx: Context, node: ast.Logical) -> None:
    """`c == 'y' || 'Y'`"""
    left, right = node.left, node.right
    if type(right) not in (ast.Number, ast.Character, ast.String) or node.type is ERROR:
        return
    compares = isinstance(left, ast.Binary) and left.op in ("==", "!=") and not left.parenthesized
    if compares and right.value != 0 and not is_from_macro(cx, right):
        text = f"this side of '{node.op}' is only a constant, so it is always true"
        help = f"write each comparison in full, as in c {left.op} 1 {node.op} c {left.op} 2"
        cx.warning("constant-logical-operand", right.span, text, help)


@equation(ast.Case, reads="key constant.value,disabled_by")
def alternatives_in_case(cx: Context, node: ast.Case) -> None:
    """`case 'y' || 'Y':`"""
    both = node.constant
    if type(both) is not ast.Logical or type(both.right) not in (ast.Number, ast.Character):
        return
    if node.key is not ERROR and both.value and not is_from_macro(cx, both):
        text = f"this case is for the value 1, because '{both.op}' gives only 0 or 1"
        warn_if_it_runs(cx, both, "constant-logical-operand", both.span, text, ONE_CASE_EACH)


@equation(ast.Comma, reads="disabled_by left.type")
def dropped_operand(cx: Context, node: ast.Comma) -> None:
    """`return a, b;`, `grid[i, j]` and `if (a > 0, b > 0)`"""
    left = node.left
    if is_comparison(left) or isinstance(left, ast.Name | ast.Number | ast.String):
        text = "the value before this ',' has no effect: only the last value counts"
        help = "join conditions with '&&', write two indexes as [i][j], and return only one value"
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
    elif expr and type(expr) in (ast.Name, ast.Index, ast.Member, ast.Unary):
        starts_for = cx.reporter.sources.line_around(expr.span)[0].rstrip().endswith("(")
        if not starts_for and "volatile" not in expr.type.qualifiers:
            help = "use the value, or store it with '='"
            _no_effect(cx, expr, "this statement", help)


@equation(ast.For, reads="step.type")
def step_has_effect(cx: Context, node: ast.For) -> None:
    if type(node.step) is ast.Binary:
        _unused_result(cx, node.step)


def _unused_result(cx: Context, expr: ast.Binary) -> None:
    help = "use the result, or store it with '=' or '+='"
    if expr.op == "==":
        help = "'==' compares; to assign, write '='"
    _no_effect(cx, expr, "this statement", help)


def _no_effect(cx: Context, expr: Expr, what: str, help: str) -> None:
    if expr.type is not ERROR and not is_from_macro(cx, expr):
        cx.warning("unused-value", expr.span, f"{what} has no effect", help)
