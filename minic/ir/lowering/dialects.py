"""A function just lowered in; the same function out, with what -f flags promise written into it.

So no pass and no back end needs to know of the flags.
"""

from __future__ import annotations

from minic.common.operators import BINARY, UNARY
from minic.common.options import Options
from minic.ir import tac
from minic.ir.operands import Constant, Operand
from minic.sema import types
from minic.sema.types import Integer, Type


def apply(function: tac.Function, options: Options) -> None:
    function.keeps_order = options.keeps_order
    if options.wraps:
        for block in function.blocks:
            block.instructions = [n for old in block.instructions for n in _wrapping(function, old)]
    if not options.strict_aliasing:
        for instruction in function.instructions():
            if isinstance(instruction, tac.MemoryInstruction):
                instruction.access = instruction.access._replace(punned=True)


def _wrapping(function: tac.Function, old: tac.Instruction) -> list[tac.Instruction]:
    """Signed arithmetic that wraps round is unsigned arithmetic, between conversions."""
    if not isinstance(old, tac.Binary | tac.Unary):
        return [old]
    operator = (UNARY if isinstance(old, tac.Unary) else BINARY).get(old.op)
    type = old.args[0].type
    is_signed = isinstance(type, Integer) and type.signed
    if not (is_signed and operator and operator.overflows) or operator.divides:
        return [old]
    unsigned = types.UINT if type.size == types.UINT.size else types.ULONG
    code: list[tac.Instruction] = []

    def converted(operand: Operand, to: Type) -> Operand:
        if isinstance(operand, Constant):
            return Constant(operand.value % 2 ** (8 * to.size), to)
        result = function.new_temporary(to, old.span)
        code.append(tac.Convert(old.span, result, [operand]))
        return result

    count = 1 if operator.shifts else 2
    old.args[:count] = [converted(operand, unsigned) for operand in old.args[:count]]
    dest, old.dest = old.dest, function.new_temporary(unsigned, old.span)
    return [*code, old, tac.Convert(old.span, dest, [old.dest])]
