"""Loop inversion: `while (c) s` becomes `if (c) do s while (c)`.

The jump back to the test is replaced by a copy of the test. That saves a jump in each iteration,
and the body is now sure to run once the loop is entered, so code that can trap may be hoisted.
"""

from __future__ import annotations

from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph, Loop
from minic.ir.analysis.uses import crossing_variables, is_temporary
from minic.ir.operands import Variable
from minic.ir.passes.manager import Explain

_LONGEST_TEST = 16  # instructions


def run(function: tac.Function, explain: Explain) -> bool:
    loops = [loop for loop in FlowGraph(function).loops if _tests_at_top(loop)]
    crossing = crossing_variables(function) if loops else set()
    for header, latches, _ in loops:
        for latch in latches:
            reason = f"the test at {header.label} is repeated here, to save a jump"
            explain(latch.terminator, reason)
            latch.instructions[-1:] = _copy_of(header, function, crossing)
            latch.terminator.targets = header.successors.copy()
    return bool(loops)


def _tests_at_top(loop: Loop) -> bool:
    header = loop.header
    return (
        isinstance(header.terminator, tac.Branch)
        and not loop.blocks.issuperset(header.successors)
        and len(header.instructions) <= _LONGEST_TEST
        and all(isinstance(latch.terminator, tac.Jump) for latch in loop.latches)
    )


def _copy_of(
    block: tac.Block, function: tac.Function, crossing: set[Variable]
) -> list[tac.Instruction]:
    """The block's instructions, with new names for the temporaries that are its own."""
    new_name = {
        dest: function.new_temporary(dest.type, dest.span)
        for instruction in block.instructions
        if is_temporary(dest := instruction.dest) and dest not in crossing
    }
    code = [instruction.clone() for instruction in block.instructions]
    for instruction in code:
        instruction.rename(new_name)
    return code
