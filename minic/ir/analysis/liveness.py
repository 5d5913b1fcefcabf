"""A function in; the variables whose values may yet be read out.

The problem runs backward and meets by union: IN = use ∪ (OUT - def). A temporary that never leaves
its block is left out of it, which keeps the sets small.
"""

from __future__ import annotations

from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.analysis.dataflow import UNION, Problem, Result, gen_kill, members, solve
from minic.ir.analysis.regions import Dependents, read_by, regions_of
from minic.ir.analysis.uses import crossing_variables
from minic.ir.operands import Variable
from minic.ir.tac import Instruction


class VariableBits:
    """A bit for each variable that can be live between blocks, or that lives in memory.

    With `named_too`, all the program's own variables get one, so that tables can show them.
    """

    def __init__(self, function: tac.Function, named_too: bool = False) -> None:
        crossing = crossing_variables(function)
        self.bit: dict[object, int] = {}
        self.variables: list[Variable] = []
        self._in_memory = Dependents()
        for block in function.blocks:
            for instruction in block.instructions:
                for v in (*instruction.args, instruction.dest):
                    if not isinstance(v, Variable) or v in self.bit:
                        continue
                    if v in crossing or v.aliased or (named_too and v.kind != "temporary"):
                        self.bit[v] = 1 << len(self.variables)
                        self.variables.append(v)
                        self._in_memory.add(self.bit[v], (), regions_of([v]))
        self.at_exit = sum(self.bit.get(v, 0) for v in function.live_at_exit)

    def used_by(self, instruction: Instruction) -> int:
        """Its operands, and the aliased variables that it may read."""
        bits = self._in_memory.on(read_by(instruction)) if instruction.reads_memory else 0
        for arg in instruction.args:
            if isinstance(arg, Variable):
                bits |= self.bit.get(arg, 0)
        return bits


class LiveVariables(Result[Variable]):
    """Which variables hold a value that may yet be read."""

    def __init__(self, function: tac.Function) -> None:
        variables = VariableBits(function, named_too=True)
        super().__init__(variables.variables)
        self.bit = variables.bit
        for block in function.blocks:
            used = defined = 0
            for instruction in block.instructions:
                used |= variables.used_by(instruction) & ~defined
                defined |= self.bit.get(instruction.dest, 0)
            self.gen[block], self.kill[block] = used, defined
        self.problem = Problem(False, UNION, gen_kill(self.gen, self.kill), variables.at_exit)
        self.ins, self.outs = solve(FlowGraph(function), self.problem)

    def on_entry(self, block: tac.Block, variable: Variable) -> bool:
        return bool(self.ins[block] & self.bit.get(variable, 0))


class Liveness:
    """The same answer as plain sets, and after each instruction too, for a user's pass."""

    def __init__(self, function: tac.Function) -> None:
        solved, variables = LiveVariables(function), VariableBits(function)
        self.live_in = {b: frozenset(solved.items(bits)) for b, bits in solved.ins.items()}
        self.live_out = {b: frozenset(solved.items(bits)) for b, bits in solved.outs.items()}
        self.live_after: dict[Instruction, frozenset[Variable]] = {}
        for block in function.blocks:
            live = self.live_out[block]
            for instruction in reversed(block.instructions):
                self.live_after[instruction] = live
                read = [variables.variables[n] for n in members(variables.used_by(instruction))]
                live = (live - {instruction.dest}).union(instruction.uses(), read)
