"""Local common subexpressions: an instruction whose node is already in the DAG becomes a copy."""

from __future__ import annotations

from minic.ir import tac
from minic.ir.analysis.dag import Dag
from minic.ir.passes.idioms import is_increment
from minic.ir.passes.manager import Explain


def run(function: tac.Function, explain: Explain) -> bool:
    changed = False
    for block in function.blocks:
        if len(block.instructions) <= 2:  # a jump and one more can repeat nothing
            continue
        repeats = Dag(block).repeats
        for n, instruction in enumerate(block.instructions):
            if (holder := repeats.get(instruction)) and not is_increment(block.instructions, n):
                explain(instruction, f"{instruction} is already in {holder}")
                block.instructions[n] = tac.Copy(instruction.span, instruction.dest, [holder])
                changed = True
    return changed
