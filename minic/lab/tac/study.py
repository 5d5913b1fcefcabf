"""An exercise on three-address code, worked on demand by the compiler's own analyses and passes."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from minic.common.tuples import NamedTuple
from minic.formal.errors import NotationError
from minic.ir import tac
from minic.ir.analysis.catalogue import ANALYSES
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.analysis.dataflow import Result, Sets, iterations
from minic.ir.analysis.liveness import Liveness
from minic.ir.analysis.next_uses import NextUse, next_uses
from minic.ir.analysis.reaching_definitions import Definition
from minic.ir.operands import Variable
from minic.ir.passes.levels import choose_passes
from minic.ir.passes.manager import PassRun, optimize
from minic.ir.registers.allocation import Allocation
from minic.ir.registers.interference import Interference
from minic.ir.ssa.construction import Ssa
from minic.lab.code.blocks import Partition
from minic.lab.code.function import Builder
from minic.lab.code.names import Names
from minic.lab.notation.doubts import Doubts
from minic.lab.tac.fewest import chromatic_number
from minic.lab.tac.reading import Listing
from minic.lab.tac.typed import TypedBuilder


class Analysis(NamedTuple):
    result: Result[Any]
    passes: list[tuple[Sets, Sets]]  # IN and OUT after each

    def names(self, bits: int) -> list[str]:
        """A definition goes by its number, as d1."""
        if self.result.facts and isinstance(self.result.facts[0], Definition):
            return [f"d{n + 1}" for n in range(bits.bit_length()) if bits >> n & 1]
        return in_order(self.result.names(bits))


def in_order(names: Iterable[str | Variable]) -> list[str]:
    """Sorted, with t2 before t10."""
    return sorted(map(str, names), key=lambda name: (name.rstrip("0123456789"), len(name), name))


class TacStudy:
    """`function` is the code as written. `blocks` are its blocks, without ENTRY and EXIT."""

    def __init__(
        self,
        text: str,
        doubts: Doubts,
        live_out: Sequence[str] | None = None,
        registers: int | None = None,
        passes: Sequence[str] | None = None,
    ) -> None:
        self.listing = Listing(text, doubts)
        self.partition = Partition(self.listing.statements)
        self.names = Names([quad for each in self.listing.statements for quad in each.quads])
        self.registers, self.passes = registers, choose_passes(1, passes, ())
        self.live_out_is_given = live_out is not None
        known = [*self.names.scalars, *self.names.arrays]
        if live_out is None:
            live_out = [name for name in known if name not in self.names.temporaries]
        for name in live_out:
            if name not in known:
                doubts.append(NotationError(f"--live-out names {name}, which the code does not"))
        in_memory = self.names.addressed
        live = (name for name in self.names.scalars if name in live_out or name in in_memory)
        self.live_out = in_order(live)
        self._doubt_cases(known)
        self._doubt_block_names()
        written = Builder(self.partition, self.names, self.live_out, every_name=True)
        self.function, self.blocks = written.function, written.blocks
        self.graph = FlowGraph(self.function)

    def _doubt_cases(self, names: list[str]) -> None:
        """A word processor gives a line's first letter a capital."""
        first: dict[str, str] = {}
        for name in names:
            if (other := first.setdefault(name.lower(), name)) != name:
                token = next(t for t in self.listing.tokens if t.text in (name, other))
                message = f"{other} and {name} are read as two names; spell them alike for one"
                self.listing.doubt(token, message)

    def _doubt_block_names(self) -> None:
        """An exercise may come cut into blocks already, and not as the leaders cut it."""
        for block, indexes in enumerate(self.partition.blocks):
            own = self.partition.name(block)
            for n in indexes:
                for label in self.listing.labels[n]:
                    if re.fullmatch(r"B\d+", label) and (label != own or n != indexes[0]):
                        message = (
                            f"blocks are found and named anew: the code at {label}: is in {own}"
                        )
                        self.listing.doubts.append(NotationError(message, self.listing.lines[n]))
                        return

    def number(self, instruction: tac.Instruction) -> str:
        """That of its statement, as the exercise writes it."""
        return self.listing.numbers[instruction.span[0] - 1]

    def dominators(self, block: tac.Block) -> list[tac.Block]:
        graph = self.graph
        if block not in graph.reachable:
            return []
        return [d for d in self.blocks if d in graph.reachable and graph.dominates(d, block)]

    @cached_property
    def analyses(self) -> dict[str, Analysis]:
        results = {name: analyse(self.function) for name, analyse in ANALYSES.items()}
        return {n: Analysis(r, list(iterations(self.graph, r.problem))) for n, r in results.items()}

    @cached_property
    def liveness(self) -> Liveness:
        return Liveness(self.function)

    def next_uses(self, block: tac.Block) -> dict[tac.Instruction, dict[Variable, NextUse]]:
        """In the block's order, for the instructions that are written."""
        table = next_uses(block, self.liveness.live_out[block])
        return {each: table[each] for each in block.instructions if each.span[0]}

    @cached_property
    def optimized(self) -> tuple[tac.Function, list[PassRun]]:
        function = TypedBuilder(self.partition, self.names, self.live_out).function
        history: list[PassRun] = []
        optimize(tac.Program([], [function]), self.passes, False, history)
        return function, history

    @cached_property
    def _with_temporaries(self) -> tac.Function:
        return Builder(self.partition, self.names, self.live_out).function

    @cached_property
    def ssa(self) -> Ssa:
        return Ssa(self._with_temporaries)

    @cached_property
    def fewest_registers(self) -> int | None:
        """With one register for each name throughout. None if the search reaches its limit."""
        return chromatic_number(Interference(self._with_temporaries).neighbours)

    @cached_property
    def fewest_with_none_live(self) -> int | None:
        """What a question means if it calls all its names temporaries."""
        function = Builder(self.partition, self.names, []).function
        return chromatic_number(Interference(function).neighbours)

    @cached_property
    def allocation(self) -> Allocation:
        """Unless their number is given, with as few registers as leave nothing to spill."""
        function = self._with_temporaries
        places = [
            each for each in function.instructions() if isinstance(each, tac.MemoryInstruction)
        ]
        widest = max(places, key=_registers_in_address, default=None)
        least = max(_registers_in_address(widest), 1) if widest else 1
        if widest and self.registers and self.registers < least:
            message = f"the address in '{widest}' needs {least} registers at once"
            raise NotationError(message, self.listing.lines[widest.span[0] - 1])
        if self.registers:
            return Allocation(function, self.registers, split=False)
        # The allocator is a heuristic, so it may need more than the fewest.
        k = self.fewest_registers
        if k is None:
            plenty = Allocation(function, len(function.variables()) + least, split=False)
            k = max(plenty.register.values())
        k = max(k, least)
        while (allocation := Allocation(function, k, split=False)).spilled:
            k += 1
        return allocation


def _registers_in_address(instruction: tac.MemoryInstruction) -> int:
    return sum(isinstance(part, Variable) for part in instruction.location)
