"""A function in; the expressions or copies that hold on every path to each block out.

The problem runs forward and meets by intersection.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable

from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.analysis.dataflow import INTERSECTION, Problem, Result, gen_kill, solve
from minic.ir.analysis.expression_keys import expression_key, is_computation
from minic.ir.analysis.regions import Dependents, read_by, regions_of
from minic.ir.tac import Instruction


class Available(Result[Instruction]):
    """Facts that an instruction makes true, and that hold until something they rest on changes.

    Each of `groups` lists the instructions that make one fact true; the first stands for it.
    """

    def __init__(
        self,
        function: tac.Function,
        groups: list[list[Instruction]],
        describe: Callable[[Instruction], str],
    ) -> None:
        super().__init__([group[0] for group in groups], describe)
        self.number = {each: n for n, group in enumerate(groups) for each in group}
        self._dependents = Dependents()
        for number, first in enumerate(self.facts):
            copied = [first.dest] if first.dest and isinstance(first, tac.Copy) else []
            regions = read_by(first) + regions_of(copied)
            self._dependents.add(1 << number, first.uses() + copied, regions)
        for block in function.blocks:
            gen = kill = 0
            for instruction in block.instructions:
                kill |= self._dependents.killed_by(instruction)
                gen = self.after(instruction, gen)
            self.gen[block], self.kill[block] = gen, kill & ~gen
        everything = (1 << len(groups)) - 1
        self.problem = Problem(True, INTERSECTION, gen_kill(self.gen, self.kill), 0, everything)
        self.graph = FlowGraph(function)
        self.ins, self.outs = solve(self.graph, self.problem)

    def after(self, instruction: Instruction, facts: int) -> int:
        """The transfer function of one instruction."""
        number = self.number.get(instruction)
        made = 0 if number is None else 1 << number
        killed = self._dependents.killed_by(instruction)
        if isinstance(instruction, tac.Copy):
            return facts & ~killed | made
        facts |= made  # before the kill, since `i = i + 1` does not leave `i + 1` available
        return facts & ~killed if killed else facts


def computations(function: tac.Function) -> list[list[Instruction]]:
    """The instructions that compute each expression."""
    groups: dict[Hashable, list[Instruction]] = {}
    for block in function.blocks:
        for instruction in block.instructions:
            if is_computation(instruction):
                key = expression_key(instruction, instruction.args)
                groups.setdefault(key, []).append(instruction)
    return list(groups.values())


def available_expressions(function: tac.Function) -> Available:
    """Which expressions have been computed on every path, with no operand changed since."""
    return Available(function, computations(function), lambda each: each.right_side())
