"""An instruction in; the regions of memory that it may read or write out.

Two regions are apart if they lie in different variables, or if C forbids an object of the one's
type to be used as the other's (C99 6.5p7). Anything else may overlap.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.operands import Address, Global, Operand, Variable
from minic.sema.types import Type


class Region(NamedTuple):
    variable: Variable | None = None  # None if it is reached through a pointer
    kind: str = ""  # of the values in it; empty if they may be of any type

    def overlaps(self, other: Region) -> bool:
        if self.variable and other.variable:
            return self.variable is other.variable
        return self.kind == other.kind or not self.kind or not other.kind


ANYWHERE = Region()


def _region(variable: Variable | None, type: Type) -> Region:
    # Students do look at a local float through an int pointer, so a local's type is not trusted.
    if type.size == 1 or not type.is_scalar or (variable and not isinstance(variable, Global)):
        return Region(variable)
    return Region(variable, f"int{type.size}" if type.is_integer else type.machine)


def region_of(variable: Variable) -> Region:
    return _region(variable, variable.type)


def accessed_by(instruction: tac.MemoryInstruction) -> Region:
    base, access = instruction.location[0], instruction.access
    variable = base.variable if isinstance(base, Address) else None
    return Region(variable) if access.punned or access.width else _region(variable, access.type)


def regions_of(operands: Iterable[Operand | None]) -> list[Region]:
    """Where those operands are that live in memory."""
    return [region_of(each) for each in operands if isinstance(each, Variable) and each.aliased]


def read_by(instruction: tac.Instruction) -> list[Region]:
    regions = regions_of(instruction.args)
    if instruction.reads_memory:
        regions.append(accessed_by(instruction) if type(instruction) is tac.Load else ANYWHERE)
    return regions


def written_by(instruction: tac.Instruction) -> list[Region]:
    dest = instruction.dest
    regions = [region_of(dest)] if dest and dest.aliased else []
    if instruction.writes_memory:
        regions.append(accessed_by(instruction) if type(instruction) is tac.Store else ANYWHERE)
    return regions


class RegionSet:
    """Regions, kept by variable so that a search need not look at those of other variables."""

    def __init__(self) -> None:
        self._by_variable: dict[Variable | None, set[Region]] = {}

    def add(self, region: Region) -> None:
        self._by_variable.setdefault(region.variable, set()).add(region)

    def remove(self, region: Region) -> None:
        self._by_variable[region.variable].remove(region)
        if not self._by_variable[region.variable]:
            del self._by_variable[region.variable]

    def overlapping(self, region: Region) -> Iterator[Region]:
        for variable in (region.variable, None) if region.variable else self._by_variable:
            yield from filter(region.overlaps, self._by_variable.get(variable, ()))


class Dependents:
    """Which facts rest on which variables and regions. Add them all before asking."""

    def __init__(self) -> None:
        self._on_variable: dict[Variable | None, int] = {}
        self._on_region: dict[Region, int] = {}
        self._regions = RegionSet()
        self._overlapping: dict[Region, int] = {}

    def add(self, fact: int, variables: Iterable[Variable], regions: Iterable[Region]) -> None:
        for variable in variables:
            self._on_variable[variable] = self._on_variable.get(variable, 0) | fact
        for region in regions:
            self._regions.add(region)
            self._on_region[region] = self._on_region.get(region, 0) | fact

    def on(self, regions: Iterable[Region]) -> int:
        """The facts that rest on memory which may overlap these regions."""
        result = 0
        for region in regions:
            if region not in self._overlapping:
                self._overlapping[region] = 0
                for other in self._regions.overlapping(region):
                    self._overlapping[region] |= self._on_region[other]
            result |= self._overlapping[region]
        return result

    def killed_by(self, instruction: tac.Instruction) -> int:
        dest = instruction.dest
        facts = self._on_variable.get(dest, 0)
        if instruction.writes_memory or (dest and dest.aliased):
            facts |= self.on(written_by(instruction))
        return facts
