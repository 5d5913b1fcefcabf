"""Lowers statement expressions, `x ?: y` and the `__builtin_` functions."""

from __future__ import annotations

from minic.common.source import Span
from minic.ir import tac
from minic.ir.lowering import places, variables
from minic.ir.lowering.builder import Builder, constant
from minic.ir.lowering.expressions import NOTHING, effect, gives_value, held_in, value
from minic.ir.lowering.extensions.startup import call_library
from minic.ir.lowering.statements import statement
from minic.ir.operands import Address, Constant, Operand
from minic.ir.tac import Block
from minic.parser import ast, gnu_ast
from minic.sema.extensions.built_ins import operation
from minic.sema.types import INT, LONG, UINT, VOID, Type


@gives_value(gnu_ast.StatementExpression)
def _statements(b: Builder, expr: gnu_ast.StatementExpression) -> Operand:
    outer, result = b.vlas, None
    for item in expr.body.items:
        statement(b, item)
    if expr.result and expr.type is VOID:
        effect(b, expr.result)
    elif expr.result:  # it is copied, since it may be a variable whose life ends here
        last = value(b, expr.result)
        result = b.function.new_temporary(expr.type, expr.span)
        target = result if expr.type.is_scalar else places.at(Address(result), expr.type)
        places.write(b, expr.result.span, target, last)
    variables.release(b, expr.span, outer)
    b.vlas = outer
    return held_in(result)


@gives_value(gnu_ast.Fallback)
def _fallback(b: Builder, expr: gnu_ast.Fallback) -> Operand:
    left, otherwise, end = value(b, expr.left), Block(), Block()
    result = b.function.new_temporary(expr.type, expr.span)
    b.emit(tac.Copy(expr.span, result, [left]))
    b.end(tac.Branch(expr.span, "!=", result, constant(0, expr.type), end, otherwise))
    b.start(otherwise, expr.span)
    right = value(b, expr.right)
    b.emit(tac.Copy(expr.span, result, [right]))
    b.start(end, expr.span)
    return result


@gives_value(gnu_ast.GnuBuiltIn)
def _built_in(b: Builder, expr: gnu_ast.GnuBuiltIn) -> Operand:
    span, name = expr.span, operation(expr.name)
    if expr.value is not None:
        return Constant(expr.value, expr.type)
    if expr.type is VOID:  # to reach `unreachable` is a fault, and stopping shows it
        call_library(b, span, "abort", VOID, [])
        b.end(tac.Unreachable(span))
        return NOTHING
    first, *hints = [argument for argument in expr.arguments if isinstance(argument, ast.Expr)]
    operand = value(b, first)
    for hint in hints:
        if hint.value is None:
            effect(b, hint)
    if name == "expect":
        return operand
    if name == "alloca":  # a variable-length array that no block's end frees
        array = b.named("alloca", expr.type, "local", span)
        b.emit(tac.Primitive(span, array, "allocate", [b.convert(span, operand, LONG)], array))
        return b.copy(span, array)
    if b.checked and name in ("clz", "ctz"):
        text = f"{expr.name} has no answer for 0"
        b.emit(tac.Check(span, "!=", operand, constant(0, operand.type), text))
    bits = _Bits(b, span, UINT if operand.type.size < 4 else operand.type.bare)
    x = b.convert(span, operand, bits.type)
    result = bits.swap(x, operand.type.size) if name == "bswap" else bits.count(name, x)
    return b.convert(span, result, expr.type)


class _Bits:
    """Counts bits without a loop (Warren, Hacker's Delight, chapter 5).

    At -O2 LLVM knows these forms of popcount, ctz and bswap, and uses the processor's instruction
    if it has one. It does not know this clz, whose shifts stay.
    """

    def __init__(self, b: Builder, span: Span, type: Type) -> None:
        self.b, self.span, self.type = b, span, type
        self.ones = 2 ** (8 * type.size) - 1

    def op(self, left: Operand, op: str, right: Operand | int) -> Operand:
        right = Constant(right, self.type) if isinstance(right, int) else right
        return self.b.binary(self.span, op, left, right, self.type)

    def count(self, name: str, x: Operand) -> Operand:
        op = self.op
        if name == "clz":  # set every bit below the highest, and count the others
            for power in range((8 * self.type.size).bit_length() - 1):
                x = op(x, "|", op(x, ">>", 2**power))
            return self.population(op(x, "^", self.ones))
        if name == "ctz":
            return self.population(op(op(x, "^", self.ones), "&", op(x, "-", 1)))
        if name == "ffs":
            is_set = self.b.binary(self.span, "!=", x, Constant(0, self.type), INT)
            position = op(self.count("ctz", x), "+", 1)
            return op(position, "*", self.b.convert(self.span, is_set, self.type))
        return op(self.population(x), "&", 1) if name == "parity" else self.population(x)

    def population(self, x: Operand) -> Operand:
        """Adds the bits in pairs, in fours and in bytes. The product then sums the bytes."""
        op, ones = self.op, self.ones
        x = op(x, "-", op(op(x, ">>", 1), "&", ones // 3))
        x = op(op(x, "&", ones // 5), "+", op(op(x, ">>", 2), "&", ones // 5))
        x = op(op(x, "+", op(x, ">>", 4)), "&", ones // 17)
        return op(op(x, "*", ones // 255), ">>", 8 * self.type.size - 8)

    def swap(self, x: Operand, size: int) -> Operand:
        op = self.op
        result = op(x, "&", 255)
        for i in range(1, size):
            result = op(op(result, "<<", 8), "|", op(op(x, ">>", 8 * i), "&", 255))
        return result
