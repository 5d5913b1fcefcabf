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
    is_same_object,
)
from minic.sema.attributes import Context, equation
from minic.sema.types import ERROR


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


@equation(ast.Binary, reads="left.operand.type right.type,value")
def misread_operator(cx: Context, node: ast.Binary) -> None:
    """`!a == b`, `1 << n - 1` and `2 ^ 10`"""
    left, op, right = node.left, node.op, node.right
    if type(left) is ast.Unary and is_negation(left) and (op == "&" or op in COMPARISONS):
        is_same_either_way = op in ("==", "!=") and right.value == 0
        is_meant = left.parenthesized or is_boolean(right) or is_boolean(left.operand)
        if not is_meant and not is_same_either_way:
            text = f"this '!' applies only to the left side of '{op}'"
            help = f"to negate the whole, write !(a {op} b)"
            warn_if_written(cx, node, "logical-not-parentheses", text, help, node.at)
    elif op in ("<<", ">>") and _is_bare(right, "+", "-") and _seems_shifted_first(left, right):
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


def _seems_shifted_first(shifted: Expr, count: Expr) -> bool:
    """`high << 8 + low` and `1 << n - 1` do, but `bits >> n - i` means what it says."""
    is_mask = type(shifted) is type(count.right) is ast.Number and count.op == "-"
    return is_mask or (type(count.left) is ast.Number and count.op == "+")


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


@equation(ast.Assign, reads="target.type")
def assigned_to_itself(cx: Context, node: ast.Assign) -> None:
    """`age = age;`. A macro that changes nothing, as in `n = ROUNDED(n)`, passes."""
    target, source = node.target, node.source
    if node.op == "=" and is_same_object(target, source) and not source.parenthesized:
        text = f"this assigns {cx.quote(target)} to itself, so it changes nothing"
        help = "if two variables share this name, rename one; only the inner one can be reached"
        if type(target) is not ast.Name:
            help = "one side should probably name something else"
        warn_if_written(cx, source, "self-assign", text, help, node.span)


@equation(ast.Assign)
def reversed_assignment(cx: Context, node: ast.Assign) -> None:
    """`sum =+ n` and `left =- 1`"""
    start, end = node.at
    if node.op == "=" and node.source.span[0] == end:
        around = cx.reporter.sources.text((start - 1, end + 2))
        sign, following = around[2:3], around[3:]
        if around in (" =+ ", " =- ") or (sign == "+" and following.isalpha()):
            text = f"'={sign}' only assigns: its '{sign}' is the sign of the right side"
            warn_if_written(cx, node, "reversed-assignment", text, f"write '{sign}='", node.at)
