"""Checks on values: overflow, division by zero, shifts, and variables that were never set."""

from __future__ import annotations

from collections.abc import Iterator

from minic.common.operators import BINARY, UNARY
from minic.common.source import Span
from minic.ir import tac
from minic.ir.checks.unset import NEVER_SET
from minic.ir.lowering.builder import constant
from minic.ir.operands import Address, Constant, Variable
from minic.ir.tac import Check, Instruction
from minic.sema import types
from minic.sema.types import Integer


def arithmetic_checks(instruction: Instruction) -> Iterator[Instruction]:
    """The checks that go before an instruction."""
    if not isinstance(instruction, tac.Binary | tac.Unary):
        return
    span, op, type = instruction.span, instruction.op, instruction.args[0].type
    if not isinstance(type, Integer):
        return
    is_unary = isinstance(instruction, tac.Unary)
    operator = (UNARY if is_unary else BINARY).get(op)
    if operator is None:
        return  # `scale` and `unscale` are no operators of C
    left, right = (constant(0, type), *instruction.args) if is_unary else instruction.args
    known = right.value if isinstance(right, Constant) else None
    if operator.divides and not known:
        text = "division by zero in a remainder" if op == "%" else "division by zero"
        yield Check(span, "!=", right, constant(0, type), text)
    if operator.shifts and (known is None or not 0 <= known < type.bits):
        text = f"a shift by {tac.placeholder(right)} is out of range for the {type.bits} bits"
        text += f" of '{type.bare}'"
        yield Check(span, "in", right, constant(type.bits, types.LONG), text)
    if operator.overflows and type.signed and (known in (None, -1) or not operator.divides):
        # A negation is checked as 0 - x, and the format %.0lld prints that 0 as nothing.
        written = "%.0lld-(%lld)" if is_unary else f"%lld {op.replace('%', '%%')} %lld"
        text = f"signed overflow: {written} does not fit in '{type.bare}'"
        yield Check(span, op, left, right, text)


def is_flag(variable: Variable | None) -> bool:
    return variable is not None and variable.kind == "local" and variable.name.endswith(".set")


class SetFlags:
    """Gives a flag to each scalar that may be read before it is set. Each such read tests it.

    Once its address is taken, unset.py watches its memory instead.
    """

    def __init__(self, function: tac.Function) -> None:
        read = [i.variable for i in function.instructions() if isinstance(i, tac.Read)]
        self.flags = {v: Variable(f"{v.name}.set", types.INT, "local", v.span) for v in read}

    def at_entry(self) -> list[Instruction]:
        """A jump may skip a declaration."""
        return [self._set(variable, 0, variable.span) for variable in self.flags]

    def instead_of(self, instruction: Instruction) -> Iterator[Instruction]:
        span = instruction.span
        if isinstance(instruction, tac.Unset):
            if instruction.variable in self.flags:
                yield self._set(instruction.variable, 0, span)
        elif isinstance(instruction, tac.Read):
            name = instruction.variable.name.partition(".")[0]
            text = f"'{name}' {NEVER_SET}"
            yield Check(span, "!=", self.flags[instruction.variable], constant(0, types.INT), text)
        else:
            for arg in instruction.args:
                if isinstance(arg, Address) and arg.variable in self.flags:
                    yield self._set(arg.variable, 1, span)
            yield instruction
            if instruction.dest and instruction.dest in self.flags:
                yield self._set(instruction.dest, 1, span)

    def _set(self, variable: Variable, value: int, span: Span) -> Instruction:
        return tac.Copy(span, self.flags[variable], [constant(value, types.INT)])


def add_value_checks(function: tac.Function) -> None:
    flags = SetFlags(function)
    for block in function.blocks:
        checked = flags.at_entry() if block is function.blocks[0] else []
        for instruction in block.instructions:
            checked += arithmetic_checks(instruction)
            checked += flags.instead_of(instruction)
        block.instructions = checked
