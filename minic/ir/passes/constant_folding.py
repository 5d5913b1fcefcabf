"""Constant folding within a block: the part of the pass `fold` that needs no analysis.

An operation is left for run time if it would trap there, or if its result is the machine's choice.
"""

from __future__ import annotations

from collections.abc import Callable

from minic.common import arithmetic
from minic.common.operators import UNARY
from minic.ir import tac
from minic.ir.analysis.uses import crossing_variables, is_temporary
from minic.ir.operands import Address, Constant, Operand, Variable
from minic.ir.passes.manager import Explain
from minic.sema.constants import convert_number, fold_binary
from minic.sema.types import Integer

Value = Constant | Address


def run(function: tac.Function, explain: Explain) -> bool:
    folder = Folder(function, explain)
    for block in function.blocks:
        folder.fold(block, lambda variable: None)
    return folder.changed


class Folder:
    def __init__(self, function: tac.Function, explain: Explain) -> None:
        self.explain = explain
        self.crossing = crossing_variables(function)
        self.assigns: dict[tac.Instruction | None, Value] = {}  # definitions that give a constant
        self.changed = False

    def fold(self, block: tac.Block, on_entry: Callable[[Variable], Value | None]) -> None:
        """`on_entry` tells what a variable that is not aliased holds where the block starts."""
        known: dict[Variable, Value | None] = {}  # None if it is no constant
        in_memory: dict[Variable, Value | None] = {}  # likewise, for aliased variables
        code = []
        for original in block.instructions:
            args = original.args
            for n, arg in enumerate(args):
                if not isinstance(arg, Variable):
                    continue
                if not arg.aliased and arg not in known:
                    known[arg] = on_entry(arg)
                if value := (in_memory if arg.aliased else known).get(arg):
                    self._changing(original, f"{arg} is always {value} here")
                    args[n] = value
            instruction = self._simplified(original) if args else original
            if instruction.writes_memory:
                in_memory.clear()
            if dest := instruction.dest:
                source = instruction.args[0] if type(instruction) is tac.Copy else dest
                value = None if isinstance(source, Variable) else source
                (in_memory if dest.aliased else known)[dest] = value
                if value:
                    self.assigns[original] = value
                    if is_temporary(dest) and dest not in self.crossing:
                        self._changing(original, f"{dest} is not needed: its uses become {value}")
                        continue
            code.append(instruction)
        block.instructions = code

    def _simplified(self, instruction: tac.Instruction) -> tac.Instruction:
        if isinstance(instruction.args[0], Variable):
            return instruction
        if instruction.dest and (value := evaluate(instruction)):
            self._changing(instruction, f"the operands are constants, and give {value}")
            return tac.Copy(instruction.span, instruction.dest, [value])
        if target := decide(instruction, instruction.args):
            self._changing(instruction, f"this test always leads to {target.label}")
            return tac.Jump(instruction.span, target)
        return instruction

    def _changing(self, instruction: tac.Instruction, reason: str) -> None:
        self.explain(instruction, reason)
        self.changed = True


def evaluate(instruction: tac.Instruction) -> Constant | None:
    """The result of an operation on constants."""
    assert instruction.dest
    type = instruction.dest.type.bare
    match instruction:
        case tac.Convert(args=[Constant(value=a)]):
            result = convert_number(a, type)
        case tac.Unary(op=op, args=[Constant(value=a)]):
            result = convert_number(UNARY[op].compute(a), type)
        case tac.Binary(op="scale" | "unscale" as op, args=[Constant(value=a), Constant(value=b)]):
            result = fold_binary("*" if op == "scale" else "/", a, b, type)
        case tac.Binary(op=op, args=[Constant() as left, Constant(value=b)]):
            if instruction.can_trap and not _quotient_fits(left, b):
                return None
            result = fold_binary(op, left.value, b, left.type)
            result = None if result is None else convert_number(result, type)
        case _:
            return None
    # The sign of a NaN is up to the processor, and printf shows it.
    return None if result is None or result != result else Constant(result, type)


def _quotient_fits(dividend: Constant, divisor: arithmetic.Number) -> bool:
    """INT_MIN / -1 traps, and so does INT_MIN % -1."""
    assert isinstance(dividend.type, Integer)
    return divisor == -1 and dividend.type.holds(-int(dividend.value))


def decide(jump: tac.Instruction, args: list[Operand]) -> tac.Block | None:
    """Where a branch or a switch goes with these operands, if they settle it."""
    match jump, args:
        case tac.Branch(op=op, targets=[then, otherwise]), [Constant() as a, Constant() as b]:
            return then if fold_binary(op, a.value, b.value, a.type) else otherwise
        case tac.Switch(cases=cases, targets=targets), [Constant(value=int(subject))]:
            return targets[cases.index(subject) if subject in cases else -1]
    return None
