"""A data-flow problem and a flow graph in; the facts at the start and end of each block out.

This is the iterative algorithm with a worklist. The facts at a point may be any value that `==`
compares. For speed, minic's own analyses number their facts and use an int with a bit for each.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import reduce
from heapq import heappop, heappush
from operator import and_, or_
from typing import Generic, NamedTuple, TypeVar

from minic.ir.analysis.cfg import FlowGraph
from minic.ir.tac import Block

Fact = TypeVar("Fact")
Facts = TypeVar("Facts")
Sets = dict[Block, int]
UNION: Callable[[int, int], int] = or_
INTERSECTION: Callable[[int, int], int] = and_


class Problem(NamedTuple, Generic[Facts]):
    """`boundary` holds at the entry, or at the exits if the problem runs backward.

    `initial` is the first guess: no facts for UNION, and all of them for INTERSECTION.
    """

    forward: bool
    meet: Callable[[Facts, Facts], Facts]
    transfer: Callable[[Block, Facts], Facts]
    boundary: Facts = 0  # type: ignore[assignment]  # the empty set of bits
    initial: Facts = 0  # type: ignore[assignment]


def gen_kill(gen: Sets, kill: Sets) -> Callable[[Block, int], int]:
    """The usual transfer function."""

    def transfer(block: Block, facts: int) -> int:
        if not gen[block] and not kill[block]:
            return facts  # the very same int, which saves memory in a large function
        return gen[block] | (facts & ~kill[block])

    return transfer


def members(bits: int) -> Iterator[int]:
    """The numbers of the facts in a set, from the highest down."""
    while bits:
        number = bits.bit_length() - 1
        yield number
        bits ^= 1 << number


def solve(
    graph: FlowGraph, problem: Problem[Facts]
) -> tuple[dict[Block, Facts], dict[Block, Facts]]:
    """IN and OUT of every block. Going forward, those of an unreachable block mean nothing."""
    forward, meet, transfer, boundary, initial = problem
    unreachable = [block for block in graph.blocks if block not in graph.reachable]
    order = graph.reverse_postorder + unreachable
    sources, sinks = graph.predecessors, graph.successors
    if not forward:
        order, sources, sinks = order[::-1], graph.successors, graph.predecessors.copy()
        for block in reversed(unreachable):  # `predecessors` omits the edges from these
            for successor in block.successors:
                sinks[successor] = [*sinks[successor], block]
    position = {block: n for n, block in enumerate(order)}

    before: dict[Block, Facts] = {}
    after = dict.fromkeys(order, initial)
    # The worklist is a heap of (sweep, position): what flows round a loop waits for the next sweep.
    worklist = [(0, n) for n in range(len(order))]
    waiting = set(order)
    while worklist:
        sweep, n = heappop(worklist)
        block = order[n]
        waiting.remove(block)
        facts = after[sources[block][0]] if sources[block] else boundary
        for source in sources[block][1:]:
            facts = meet(facts, after[source])
        before[block] = facts
        facts = transfer(block, facts)
        if facts != after[block]:
            after[block] = facts
            for sink in sinks[block]:
                if sink not in waiting:
                    waiting.add(sink)
                    turn = sweep if position[sink] > n else sweep + 1
                    heappush(worklist, (turn, position[sink]))
    return (before, after) if forward else (after, before)


def iterations(
    graph: FlowGraph, problem: Problem[Facts]
) -> Iterator[tuple[dict[Block, Facts], dict[Block, Facts]]]:
    """IN and OUT after each pass over all the blocks, as the algorithm is worked by hand.

    The blocks are taken in the order of the code, or backward. The last pass changes nothing.
    """
    forward, meet, transfer, boundary, initial = problem
    order = graph.blocks if forward else graph.blocks[::-1]
    sources = graph.predecessors if forward else graph.successors
    after = dict.fromkeys(order, initial)
    changed = True
    while changed:
        before, previous, after = {}, after, after.copy()
        for block in order:
            arriving = [after[source] for source in sources[block]]
            before[block] = reduce(meet, arriving) if arriving else boundary
            after[block] = transfer(block, before[block])
        changed = after != previous
        yield (before, after) if forward else (after, before)


class Result(Generic[Fact]):
    """A solved analysis. Bit n of a set stands for `facts[n]`."""

    problem: Problem[int]

    def __init__(self, facts: list[Fact], describe: Callable[[Fact], str] = str) -> None:
        self.facts = facts
        self.describe = describe
        self.gen: Sets = {}  # for liveness, `use`
        self.kill: Sets = {}  # for liveness, `def`
        self.ins: Sets = {}
        self.outs: Sets = {}

    def items(self, bits: int) -> list[Fact]:
        return [self.facts[number] for number in members(bits)][::-1]

    def names(self, bits: int) -> list[str]:
        return [self.describe(fact) for fact in self.items(bits)]
