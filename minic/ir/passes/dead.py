"""Dead code: an instruction goes if it has no effect and its result is not live.

The operands of a dead instruction do not count as uses ("strong" liveness), so a whole chain goes
at once, and so does a counter that only feeds itself. A store is dead if its block writes the same
place again before anything can read it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable

from minic.ir import tac
from minic.ir.analyses import VariableBits
from minic.ir.cfg import FlowGraph
from minic.ir.dataflow import UNION, Problem, solve
from minic.ir.expressions import load_key
from minic.ir.memory import read_by
from minic.ir.operands import Constant, Variable
from minic.ir.passes.rewriting import is_idle_copy
from minic.ir.passes.table import Explain


def run(function: tac.Function, explain: Explain) -> bool:
    variables = VariableBits(function)
    dead: dict[tac.Block, list[tac.Instruction]] = {}

    def transfer(block: tac.Block, live: int) -> int:
        dead[block] = []  # the solver's last visit to a block leaves the right list
        live_here: set[Variable | None] = set()  # for the variables that have no bit
        for instruction in reversed(block.instructions):
            dest = instruction.dest
            bit = variables.bit.get(dest, 0)
            is_read = live & bit if bit else dest in live_here
            if is_idle_copy(instruction) or not (is_read or _must_run(instruction)):
                dead[block].append(instruction)
                continue
            live = (live & ~bit if bit else live) | variables.used_by(instruction)
            live_here.discard(dest)
            live_here.update(instruction.uses())
        return live

    solve(FlowGraph(function), Problem(forward=False, meet=UNION, transfer=transfer))
    changed = False
    for block in function.blocks:
        reasons = {
            each: f"{each.dest} keeps its value"
            if is_idle_copy(each)
            else f"this value of {each.dest} is never used"
            for each in dead[block]
        }
        reasons |= dict.fromkeys(_overwritten(block), "this is overwritten before it can be read")
        if reasons:
            for instruction in block.instructions:
                if instruction in reasons:
                    explain(instruction, reasons[instruction])
            block.instructions = [each for each in block.instructions if each not in reasons]
            changed = True
    return changed


def _must_run(instruction: tac.Instruction) -> bool:
    """A division that is sure to crash stays: whoever wrote it should get to see that."""
    if instruction.has_effect or instruction.writes_memory:
        return True
    is_division = type(instruction) is tac.Binary and instruction.can_trap
    return is_division and isinstance(instruction.args[1], Constant)


def _overwritten(block: tac.Block) -> list[tac.Instruction]:
    result: list[tac.Instruction] = []
    if sum(type(each) is tac.Store for each in block.instructions) < 2:
        return result
    written_later: set[Hashable] = set()
    version: Counter[object] = Counter()  # a[i] is another place once i has been assigned
    for instruction in reversed(block.instructions):
        version[instruction.dest] += 1
        if type(instruction) is tac.Store and not instruction.access.volatile:
            place = load_key(instruction, [(each, version[each]) for each in instruction.location])
            if place in written_later:
                result.append(instruction)
            written_later.add(place)
        elif instruction.has_effect:
            written_later.clear()
        if read_by(instruction):
            written_later.clear()
    return result
