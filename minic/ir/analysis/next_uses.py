"""A basic block in; for each instruction, where its variables' values are next used out.

One scan from the block's end to its start (Aho, Lam, Sethi and Ullman, Algorithm 8.7).
"""

from __future__ import annotations

from collections.abc import Iterable

from minic.common.tuples import NamedTuple
from minic.ir.operands import Variable
from minic.ir.tac import Block, Instruction


class NextUse(NamedTuple):
    live: bool
    reader: Instruction | None = None  # the next in the block that reads the value


def next_uses(
    block: Block, live_out: Iterable[Variable]
) -> dict[Instruction, dict[Variable, NextUse]]:
    """What holds just after each instruction, for its dest and its operands."""
    table = dict.fromkeys(live_out, NextUse(True))
    result = {}
    for instruction in reversed(block.instructions):
        dest = [instruction.dest] if instruction.dest else []
        result[instruction] = {v: table.get(v, NextUse(False)) for v in dest + instruction.uses()}
        table |= dict.fromkeys(dest, NextUse(False))
        table |= dict.fromkeys(instruction.uses(), NextUse(True, instruction))
    return result
