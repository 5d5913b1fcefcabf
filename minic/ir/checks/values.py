"""Checks on values: overflow, division by zero, shifts, and variables that were never set."""

from __future__ import annotations

from collections.abc import Iterator

from minic.ir import tac
from minic.ir.lowering.builder import constant
from minic.ir.operands import Address, Constant, Variable
from minic.ir.tac import Check, Instruction
from minic.sema import types
from minic.sema.types import Integer
from minic.source import Span


def arithmetic_checks(instruction: Instruction) -> Iterator[Instruction]:
    """The checks that go before an instruction."""
    if not isinstance(instruction, tac.Binary | tac.Unary):
        return
    span, op, type = instruction.span, instruction.op, instruction.args[0].type
    if not isinstance(type, Integer):
        return
    left, right = (
        instruction.args
        if isinstance(instruction, tac.Binary)
        else (constant(0, type), *instruction.args)
    )
    known = right.value if isinstance(right, Constant) else None
    if op in ("/", "%") and not known:
        yield Check(
            span,
            "!=",
            right,
            constant(0, type),
            "division by zero" + " in a remainder" * (op == "%"),
        )
    if op in ("<<", ">>") and (known is None or not 0 <= known < type.bits):
        text = f"a shift by {tac.placeholder(right)} is out of range for the {type.bits} bits"
        text += f" of '{type.bare}'"
        yield Check(span, "in", right, constant(type.bits, types.LONG), text)
    if type.signed and (op in ("+", "-", "*") or (op in ("/", "%") and known in (None, -1))):
        # A negation is checked as 0 - x, and the format %.0ld prints that 0 as nothing.
        written = (
            f"%ld {op.replace('%', '%%')} %ld"
            if isinstance(instruction, tac.Binary)
            else "%.0ld-(%ld)"
        )
        yield Check(
            span, op, left, right, f"signed overflow: {written} does not fit in '{type.bare}'"
        )


class SetFlags:
    """Gives each scalar that is declared without a value a flag, which every read tests.

    Taking the variable's address counts as setting it, since `scanf` might.
    """

    def __init__(self, function: tac.Function) -> None:
        unset = [
            i.variable
            for block in function.blocks
            for i in block.instructions
            if isinstance(i, tac.Unset)
        ]
        self.flags = {v: Variable(f"{v.name}.set", types.INT, "local", v.span) for v in unset}

    def at_entry(self) -> list[Instruction]:
        """A jump may skip a declaration."""
        return [self._set(variable, 0, variable.span) for variable in self.flags]

    def before(self, instruction: Instruction) -> Iterator[Instruction]:
        if not (isinstance(instruction, tac.Primitive) and instruction.name == "show"):
            for arg in dict.fromkeys(instruction.args):
                if isinstance(arg, Variable) and arg in self.flags:
                    name = arg.name.partition(".")[0]
                    text = f"'{name}' is uninitialized: it is read here, but was never set"
                    yield Check(
                        instruction.span, "!=", self.flags[arg], constant(0, types.INT), text
                    )
                elif isinstance(arg, Address) and arg.variable in self.flags:
                    yield self._set(arg.variable, 1, instruction.span)

    def instead_of(self, instruction: Instruction) -> Iterator[Instruction]:
        if isinstance(instruction, tac.Unset):
            yield self._set(instruction.variable, 0, instruction.span)
            return
        yield instruction
        if instruction.dest and instruction.dest in self.flags:
            yield self._set(instruction.dest, 1, instruction.span)

    def _set(self, variable: Variable, value: int, span: Span) -> Instruction:
        return tac.Copy(span, self.flags[variable], [constant(value, types.INT)])


def add_value_checks(function: tac.Function) -> None:
    flags = SetFlags(function)
    for block in function.blocks:
        checked = flags.at_entry() if block is function.blocks[0] else []
        for instruction in block.instructions:
            checked += [
                *flags.before(instruction),
                *arithmetic_checks(instruction),
                *flags.instead_of(instruction),
            ]
        block.instructions = checked
