"""What the loop passes share: knowing what a loop changes, and putting code in front of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph, Loop
from minic.ir.analysis.regions import Region, RegionSet, region_of, written_by
from minic.ir.operands import Operand, Variable
from minic.ir.tac import Block


class Body:
    """The code of one loop. `blocks` starts with the header, and has dominators first."""

    def __init__(self, loop: Loop, blocks: list[Block]) -> None:
        self.loop = loop
        self.blocks = blocks
        code = [instruction for block in blocks for instruction in block.instructions]
        self.assignments = Counter(instruction.dest for instruction in code)
        self._written = RegionSet()
        for instruction in code:
            for region in written_by(instruction):
                self._written.add(region)
        self.before: list[tac.Instruction] = []  # to run once, each time the loop is entered

    def may_write(self, region: Region) -> bool:
        return any(self._written.overlapping(region))

    def is_invariant(self, operand: Operand) -> bool:
        if not isinstance(operand, Variable):
            return True
        if operand.aliased:
            return not self.may_write(region_of(operand))
        return self.assignments[operand] == 0


def bodies(function: tac.Function, graph: FlowGraph) -> Iterator[Body]:
    """Each loop, inner ones first. What the caller adds to `before` goes in its preheader.

    New preheaders are linked in only at the end, so the graph holds good until then.
    """
    preheaders: dict[Block, Block] = {}
    for loop in graph.loops:
        blocks = sorted(loop.blocks, key=graph.rank.__getitem__)
        body = Body(loop, _with_preheaders(blocks, preheaders))
        yield body
        if not body.before:
            continue
        entry, *other_entries = _entries(graph, loop)
        if isinstance(entry.terminator, tac.Jump) and not other_entries:
            entry.instructions[-1:-1] = body.before
        else:
            block = preheaders[loop.header] = function.new_block()
            block.instructions = [*body.before, tac.Jump(entry.terminator.span, loop.header)]

    for loop in graph.loops:
        if preheader := preheaders.get(loop.header):
            for entry in _entries(graph, loop):
                jump = entry.terminator
                jump.targets = [preheader if to is loop.header else to for to in jump.targets]
    function.blocks = _with_preheaders(function.blocks, preheaders)


def _entries(graph: FlowGraph, loop: Loop) -> list[Block]:
    return [block for block in graph.predecessors[loop.header] if block not in loop.blocks]


def _with_preheaders(blocks: list[Block], preheaders: dict[Block, Block]) -> list[Block]:
    return [each for block in blocks for each in (preheaders.get(block), block) if each]
