"""Equations for `=`, the compound assignments, `++` and `--`."""

from __future__ import annotations

from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.advice.help import mismatches, misuses
from minic.sema.attributes import Context, equation
from minic.sema.conversions import assign, common_type, convert, promotion
from minic.sema.objects import steppable
from minic.sema.operators import accepts, binary_operator
from minic.sema.types import ERROR, Array, Pointer
from minic.sema.wording import Receiver, describe


@equation(
    ast.Assign,
    defines="type bits operation source.converted",
    reads="target.type,lvalue,bits,symbol source.type,bits,value",
)
def assignment(cx: Context, node: ast.Assign) -> None:
    target, source, op = node.target, node.source, node.op[:-1]
    node.type = node.operation = ERROR
    if not _modifiable(cx, target, node.op):
        return
    type = target.type.bare
    if not op:
        is_same = type is source.type  # as it mostly is, and then no words need be made ready
        if not is_same and not assign(cx, type, source, Receiver(cx.quote(target), target.symbol)):
            return
        node.operation = type
    elif source.type is ERROR:
        return
    elif isinstance(type, Pointer) and op in ("+", "-") and source.type.is_integer:
        convert(source, promotion(source))
        node.operation = type if steppable(cx, node.at, type) else ERROR
    elif not accepts(binary_operator(op), type, source.type):
        mismatches.report_operands(cx, node.op, node.at, target, source)
    elif binary_operator(op).shifts:
        convert(source, promotion(source))
        node.operation = promotion(target)
    else:
        node.operation = convert(source, common_type(target, source))
    if node.operation is not ERROR:
        node.type, node.bits = type, target.bits


@equation(ast.Increment, defines="type bits operation", reads="operand.type,lvalue,bits")
def increment(cx: Context, node: ast.Increment) -> None:
    operand = node.operand
    type = operand.type.bare
    node.type = node.operation = ERROR
    if not _modifiable(cx, operand, node.op):
        return
    if not type.is_scalar:
        cx.error(node.span, f"'{node.op}' needs a number or a pointer, but {describe(cx, operand)}")
    elif not isinstance(type, Pointer) or steppable(cx, node.span, type):
        node.type, node.operation, node.bits = type, promotion(operand), operand.bits


def _modifiable(cx: Context, target: Expr, op: str) -> bool:
    """Checks that the target is an lvalue that can be changed (C99 6.3.2.1)."""
    type = target.type
    if type is ERROR:
        return False
    if target.lvalue and not isinstance(type, Array) and not types.is_read_only(type):
        return True
    misuses.report_unassignable(cx, target, op)
    return False
