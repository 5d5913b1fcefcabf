"""Dead code: an instruction goes if it has no effect and its result is not live.

The operands of a dead instruction do not count as uses ("strong" liveness), so a whole chain goes
at once, and so does a counter that only feeds itself. A store is dead if its block writes the same
place again before anything can read it.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import TypeGuard

from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.analysis.dataflow import UNION, Problem, solve
from minic.ir.analysis.expression_keys import load_key
from minic.ir.analysis.liveness import VariableBits
from minic.ir.analysis.regions import read_by
from minic.ir.operands import Constant
from minic.ir.passes.idioms import is_idle_copy
from minic.ir.passes.manager import Explain


def run(function: tac.Function, explain: Explain) -> bool:
    variables = VariableBits(function)
    dead: dict[tac.Block, dict[tac.Instruction, None]] = {}

    def transfer(block: tac.Block, live: int) -> int:
        dead[block] = {}  # the solver's last visit to a block leaves the right answer
        live_here: set[object] = set()  # for the variables that have no bit
        stores = _LaterStores()
        for instruction in reversed(block.instructions):
            dest = instruction.dest
            bit = variables.bit.get(dest, 0)
            if dest:
                is_read = live & bit if bit else dest in live_here
                is_dead = is_idle_copy(instruction) or not (is_read or _must_run(instruction))
            else:
                is_dead = stores.overwrite(instruction)
            if is_dead:
                dead[block][instruction] = None
                continue
            live = (live & ~bit) | variables.used_by(instruction)
            live_here.discard(dest)
            live_here.update(instruction.uses())
            stores.move_above(instruction)
        return live

    solve(FlowGraph(function), Problem(False, UNION, transfer, variables.at_exit))
    for block in function.blocks:
        if dead[block]:
            for instruction in reversed(dead[block]):
                explain(instruction, _reason(instruction))
            block.instructions = [each for each in block.instructions if each not in dead[block]]
    return any(dead.values())


def _must_run(instruction: tac.Instruction) -> bool:
    """A division that is sure to crash stays: whoever wrote it should get to see that."""
    if instruction.has_effect or instruction.writes_memory:
        return True
    is_division = type(instruction) is tac.Binary and instruction.can_trap
    return is_division and isinstance(instruction.args[1], Constant)


def _reason(instruction: tac.Instruction) -> str:
    if not instruction.dest:
        return "this place is written again before it can be read"
    if is_idle_copy(instruction):
        return f"{instruction.dest} has this value already"
    return f"this value of {instruction.dest} is never used"


class _LaterStores:
    """Going up a block: the places that it writes further down, with no read on the way."""

    def __init__(self) -> None:
        self._places: set[Hashable] = set()
        self._version: dict[object, int] = {}  # a[i] is another place once i has been assigned

    def _place(self, store: tac.Store) -> Hashable:
        return load_key(store, [(each, self._version.get(each)) for each in store.location])

    def overwrite(self, instruction: tac.Instruction) -> bool:
        return _is_plain_store(instruction) and self._place(instruction) in self._places

    def move_above(self, instruction: tac.Instruction) -> None:
        if _is_plain_store(instruction):
            self._places.add(self._place(instruction))
        elif instruction.has_effect:
            self._places.clear()
        if self._places:
            self._version[instruction.dest] = self._version.get(instruction.dest, 0) + 1
            if read_by(instruction):
                self._places.clear()


def _is_plain_store(instruction: tac.Instruction) -> TypeGuard[tac.Store]:
    return type(instruction) is tac.Store and not instruction.access.volatile
