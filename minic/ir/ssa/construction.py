"""A function in; a copy in pruned SSA form out, in which each name is assigned in one place.

This is the algorithm of Cytron, Ferrante, Rosen, Wegman and Zadeck (1991). A variable needs a
φ-function in the iterated dominance frontier of the blocks that assign it, and pruning leaves out
those where it is dead. A walk down the dominator tree then numbers the names.

A variable that lives in memory is not renamed, since a pointer or a call may assign it unseen.
"""

from __future__ import annotations

from collections import Counter

from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.analysis.liveness import LiveVariables
from minic.ir.analysis.uses import is_temporary
from minic.ir.operands import Address, Variable
from minic.ir.tac import Block


class Phi(tac.Instruction):
    """`x = φ(y, z)` gives x the arg that belongs to the block which control has come from."""

    def __init__(self, variable: Variable, predecessors: list[Block]) -> None:
        super().__init__(variable.span, variable, [variable] * len(predecessors))
        self.variable = variable
        self.sources = [block.label for block in predecessors]  # one for each arg

    def right_side(self) -> str:
        return f"φ({', '.join(map(str, self.args))})"


class Placement(NamedTuple):
    """Where one variable is assigned, and the two parts of those blocks' iterated frontier."""

    assigned: list[Block]
    placed: list[Block]
    pruned: list[Block]


class Ssa:
    """`function` is the copy, without unreachable blocks. `x_0` is what x holds on entry."""

    def __init__(self, function: tac.Function) -> None:
        self.function = function = function.clone()
        self.graph = FlowGraph(function)
        function.blocks = list(self.graph.dominator_tree)
        self.placements: dict[Variable, Placement] = {}
        self.versions: dict[Variable, list[Variable]] = {}  # of each renamed variable, from 0
        self.at_exit: dict[Block, list[Variable]] = {}  # the versions of `function.live_at_exit`
        self.phis: dict[Block, list[Phi]] = {block: [] for block in function.blocks}
        self._separator = _separator(function)
        self._place_phis()
        self._rename()

    def name(self, variable: Variable, number: int) -> str:
        return f"{variable.name}{self._separator}{number}"

    def _place_phis(self) -> None:
        function, live = self.function, LiveVariables(self.function)
        assigned: dict[Variable, dict[Block, None]] = {
            variable: {} for variable in function.variables() if not variable.aliased
        }
        for block in function.blocks:
            for instruction in block.instructions:
                if instruction.dest and instruction.dest in assigned:
                    assigned[instruction.dest][block] = None
        counts = Counter(instruction.dest for instruction in function.instructions())
        position = {block: n for n, block in enumerate(function.blocks)}
        for variable, blocks in assigned.items():
            if is_temporary(variable) and counts[variable] == 1:
                continue  # it is in SSA form as it stands
            placement = self.placements[variable] = Placement(list(blocks), [], [])
            for block in sorted(self._iterated_frontier(list(blocks)), key=position.__getitem__):
                if live.on_entry(block, variable):
                    placement.placed.append(block)
                    self.phis[block].append(Phi(variable, self.graph.predecessors[block]))
                else:
                    placement.pruned.append(block)
        for block, phis in self.phis.items():
            block.instructions[:0] = phis

    def _iterated_frontier(self, worklist: list[Block]) -> set[Block]:
        """A φ-function is an assignment too, so its block's frontier needs one in turn."""
        found: set[Block] = set()
        while worklist:
            for block in self.graph.dominance_frontier[worklist.pop()]:
                if block not in found:
                    found.add(block)
                    worklist.append(block)
        return found

    def _new_version(self, variable: Variable) -> Variable:
        versions = self.versions.setdefault(variable, [])
        name = self.name(variable, len(versions))
        versions.append(Variable(name, variable.type, variable.kind, variable.span))
        return versions[-1]

    def _rename(self) -> None:
        """Each variable has a stack, with the version that reaches the walk's place on top."""
        function = self.function
        stacks: dict[object, list[Variable]] = {v: [self._new_version(v)] for v in self.placements}

        def current(variable: Variable) -> Variable:
            return stacks[variable][-1] if variable in stacks else variable

        function.parameters = list(map(current, function.parameters))
        # The walk's own stack holds blocks to enter, and lists of the variables to pop on leaving.
        walk: list[Block | list[Variable]] = [self.graph.entry]
        while walk:
            block = walk.pop()
            if isinstance(block, list):
                for variable in block:
                    stacks[variable].pop()
                continue
            pushed = []
            for each in block.instructions:
                if not isinstance(each, Phi):
                    each.args = [current(a) if isinstance(a, Variable) else a for a in each.args]
                if (dest := each.dest) and dest in stacks:
                    each.dest = self._new_version(dest)
                    stacks[dest].append(each.dest)
                    pushed.append(dest)
            for successor in dict.fromkeys(block.successors):
                for phi in self.phis[successor]:
                    phi.args[phi.sources.index(block.label)] = current(phi.variable)
            if not block.successors:
                self.at_exit[block] = list(map(current, function.live_at_exit))
            walk += [pushed, *reversed(self.graph.dominator_tree[block])]


def _separator(function: tac.Function) -> str:
    """One underscore, or more if the code has both an `x` and an `x_1` of its own."""
    operands = [o for each in function.instructions() for o in (each.dest, *each.args)]
    named = [o.variable if isinstance(o, Address) else o for o in operands]
    names = {v.name for v in (*function.parameters, *named) if isinstance(v, Variable)}
    stems = {name.rstrip("0123456789") for name in names if name[-1].isdigit()}
    separator = "_"
    while any(name + separator in stems for name in names):
        separator += "_"
    return separator
