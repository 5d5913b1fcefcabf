"""Small edits to instructions that several passes make."""

from __future__ import annotations

from minic.ir import tac
from minic.ir.operands import Variable


def rename(instruction: tac.Instruction, new_name: dict[Variable, Variable]) -> None:
    instruction.args = [
        new_name.get(arg, arg) if isinstance(arg, Variable) else arg for arg in instruction.args
    ]
    if instruction.dest:
        instruction.dest = new_name.get(instruction.dest, instruction.dest)


def is_idle_copy(instruction: tac.Instruction) -> bool:
    """Whether it is `x = x`."""
    return type(instruction) is tac.Copy and instruction.dest is instruction.args[0]
