"""A function in; the assignments that can reach each block out.

The problem runs forward and meets by union. A temporary that never leaves its block is left out,
which keeps the sets small.
"""

from __future__ import annotations

from collections.abc import Iterable

from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.analysis.dataflow import UNION, Problem, Result, gen_kill, solve
from minic.ir.analysis.uses import crossing_variables
from minic.ir.operands import Variable
from minic.ir.tac import Instruction


class Definition(NamedTuple):
    variable: Variable
    instruction: Instruction | None  # None for the value that it has on entry

    def __str__(self) -> str:
        return str(self.instruction) if self.instruction else f"{self.variable} on entry"


class ReachingDefinitions(Result[Definition]):
    """Which assignments may have given each variable its value.

    Only assignments by name are listed: an aliased variable may also have been set through a
    pointer or by a call. The parameters have a definition on entry, and so has all of `on_entry`.
    With `only`, the other variables are ignored.
    """

    def __init__(
        self,
        function: tac.Function,
        on_entry: Iterable[Variable] = (),
        only: set[Variable] | None = None,
    ) -> None:
        entering = dict.fromkeys([*function.parameters, *on_entry])
        super().__init__([Definition(variable, None) for variable in entering])
        wanted = crossing_variables(function) if only is None else only
        numbers: dict[tac.Block, dict[Variable, int]] = {}  # each block's last definitions
        for block in function.blocks:
            numbers[block] = {}
            for instruction in block.instructions:
                dest = instruction.dest
                if dest and (dest in wanted or (only is None and dest.kind != "temporary")):
                    numbers[block][dest] = len(self.facts)
                    self.facts.append(Definition(dest, instruction))
        self.of_variable: dict[Variable, int] = {}  # all the definitions of each
        for number, (variable, _) in enumerate(self.facts):
            self.of_variable[variable] = self.of_variable.get(variable, 0) | 1 << number
        for block, last in numbers.items():
            self.gen[block] = sum(1 << number for number in last.values())
            self.kill[block] = sum(self.of_variable[v] for v in last) - self.gen[block]
        boundary = (1 << len(entering)) - 1
        self.problem = Problem(True, UNION, gen_kill(self.gen, self.kill), boundary)
        self.graph = FlowGraph(function)
        self.ins, self.outs = solve(self.graph, self.problem)
