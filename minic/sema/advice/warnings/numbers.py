"""Warnings about arithmetic whose constants show that it goes wrong."""

from __future__ import annotations

from minic.common.operators import BINARY
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.advice.warnings.restraint import is_from_macro, warn_if_it_runs
from minic.sema.attributes import Context, equation
from minic.sema.types import ERROR, Integer


@equation(ast.Binary, reads="disabled_by type left.type,value right.type,value")
def constant_operands(cx: Context, node: ast.Binary) -> None:
    if node.right.value is not None and node.type is not ERROR:
        _review_right_side(cx, node, node.op, node.left, node.right)
        if type(node.left.value) is int and type(node.right.value) is int:
            _review_result(cx, node, node.left.value, node.right.value)


@equation(ast.Assign, reads="disabled_by type target.type,value source.type,value")
def assigned_operand(cx: Context, node: ast.Assign) -> None:
    if node.op != "=" and node.source.value is not None and node.type is not ERROR:
        _review_right_side(cx, node, node.op[:-1], node.target, node.source)


def _review_right_side(cx: Context, node: Expr, op: str, left: Expr, right: Expr) -> None:
    """`n / 0` and `1 << 40`. `1.0 / 0.0` is a way to write infinity, so it passes."""
    operator, value = BINARY[op], right.value
    if operator.divides and value == 0:
        if (right.type.is_integer or left.value is None) and not is_from_macro(cx, node):
            help = "the divisor is the constant 0"
            warn_if_it_runs(cx, node, "div-by-zero", node.at, "division by zero", help)
    elif operator.shifts and type(value) is int:
        shifted = types.promoted(left.type.bare)
        if value < 0:
            text, help = f"a shift by {value} has no defined result", "shift the other way"
            warn_if_it_runs(cx, node, "shift-count-negative", node.at, text, help)
        elif value >= (bits := 8 * shifted.size):
            text = f"'{shifted}' has only {bits} bits, so a shift by {value} has no defined result"
            help = f"shift by {bits - 1} at most"
            if value < 64:
                help += ", or shift a 'long long'"
            warn_if_it_runs(cx, node, "shift-count-overflow", node.at, text, help)


def _review_result(cx: Context, node: ast.Binary, a: int, b: int) -> None:
    """`INT_MAX + 1`. A shift into the sign bit, `1 << 31`, passes."""
    type, operator = node.type, BINARY[node.op]
    if not isinstance(type, Integer) or not type.signed or not node.left.type.is_integer:
        return
    if operator.overflows and b and not type.holds(exact := operator.compute(a, b)):
        name = "overflow"
    elif node.op == "<<" and 0 <= b < type.bits and (exact := a << b) >= 1 << type.bits:
        name = "shift-overflow"
    else:
        return
    text = f"this overflows: it is worked out as '{type}', which cannot hold {exact}"
    help = "make the first number a 'long long', as in 1000LL, and keep the result in one"
    if type.bits == 64:
        help = "no signed integer is wider; use 'double'"
    warn_if_it_runs(cx, node, name, node.span, text, help)
