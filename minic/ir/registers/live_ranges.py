"""A function in; a copy with a variable for each live range out.

A live range is a set of assignments, with the uses that they reach in common. Two loops that both
count with i have one each, and need not use the same register. As in Briggs, Cooper and Torczon
(1994), the ranges are the SSA names, joined wherever a φ-function brings them together.
"""

from __future__ import annotations

from collections.abc import Container

from minic.ir import tac
from minic.ir.operands import Variable
from minic.ir.ssa.construction import Ssa


def renumber(function: tac.Function, whole: Container[Variable] = ()) -> tac.Function:
    """The first range of i is still i, and the second is i_2. Those in `whole` are not split."""
    ssa = Ssa(function)
    mentioned: set[object] = set(ssa.function.parameters)
    for instruction in ssa.function.instructions():
        mentioned.update([instruction.dest, *instruction.uses()])
    joined = _UnionFind()
    for block, phis in ssa.phis.items():
        for phi in phis:
            assert phi.dest
            for arg in phi.uses():
                joined.union(arg, phi.dest)
        del block.instructions[: len(phis)]

    range_of: dict[Variable, Variable] = {}
    for variable, versions in ssa.versions.items():
        ranges: dict[Variable, Variable] = {}
        for version in filter(mentioned.__contains__, versions):
            root = variable if variable in whole else joined.find(version)
            if not ranges:
                ranges[root] = variable
            elif root not in ranges:
                name = ssa.name(variable, len(ranges) + 1)
                kind = "local" if variable.kind == "parameter" else variable.kind
                ranges[root] = Variable(name, variable.type, kind, variable.span)
            range_of[version] = ranges[root]
    for instruction in ssa.function.instructions():
        instruction.rename(range_of)
    ssa.function.parameters = function.parameters
    return ssa.function


class _UnionFind:
    """Disjoint sets as trees, each of which goes by its root."""

    def __init__(self) -> None:
        self._parent: dict[Variable, Variable] = {}

    def find(self, name: Variable) -> Variable:
        parent = self._parent
        while name in parent:
            parent[name] = parent.get(parent[name], parent[name])  # which halves the path
            name = parent[name]
        return name

    def union(self, a: Variable, b: Variable) -> None:
        a, b = self.find(a), self.find(b)
        if a is not b:
            self._parent[a] = b
