"""A function in; its control-flow graph out, with dominators and natural loops.

Dominators and their frontiers are found as in Cooper, Harvey and Kennedy, "A Simple, Fast Dominance
Algorithm" (2001). A graph describes the function as it was: make a new one after changing a jump.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property

from minic.common.tuples import NamedTuple
from minic.ir.tac import Block, Function


class Loop(NamedTuple):
    """A natural loop. A cycle with two ways in has no header, and so it is not one."""

    header: Block
    latches: list[Block]  # the blocks that jump back to the header
    blocks: set[Block]

    @property
    def exits(self) -> set[Block]:
        """The blocks outside that it can jump to."""
        return {target for block in self.blocks for target in block.successors} - self.blocks


def postorder(start: Block, successors: Callable[[Block], Iterable[Block]]) -> list[Block]:
    """Depth-first search: each block comes after all those that were first reached from it."""
    result = []
    seen = {start}
    stack = [(start, iter(successors(start)))]
    while stack:
        block, rest = stack[-1]
        for successor in rest:
            if successor not in seen:
                seen.add(successor)
                stack.append((successor, iter(successors(successor))))
                break
        else:
            result.append(block)
            stack.pop()
    return result


class FlowGraph:
    """Edges that leave an unreachable block are never taken, so `predecessors` omits them."""

    def __init__(self, function: Function) -> None:
        self.blocks = function.blocks
        self.entry = function.blocks[0]
        self.successors = {block: block.successors for block in self.blocks}
        # Searching the last successor first keeps this order close to that of the source.
        self.reverse_postorder = postorder(self.entry, lambda b: reversed(self.successors[b]))[::-1]
        self.rank = {block: n for n, block in enumerate(self.reverse_postorder)}
        self.reachable = self.rank.keys()
        self.predecessors: dict[Block, list[Block]] = {block: [] for block in self.blocks}
        for block in self.reverse_postorder:
            for successor in dict.fromkeys(self.successors[block]):
                self.predecessors[successor].append(block)

    @cached_property
    def immediate_dominator(self) -> dict[Block, Block]:
        """For each reachable block but the entry, the last block that is on every path to it."""
        rank = self.rank
        idom = {self.entry: self.entry}
        changed = True
        while changed:
            changed = False
            for block in self.reverse_postorder[1:]:
                common, *others = (p for p in reversed(self.predecessors[block]) if p in idom)
                for other in others:
                    while common is not other:  # climb to their nearest common ancestor
                        if rank[common] > rank[other]:
                            common = idom[common]
                        else:
                            other = idom[other]
                changed |= idom.get(block) is not common
                idom[block] = common
        del idom[self.entry]
        return idom

    @cached_property
    def dominator_tree(self) -> dict[Block, list[Block]]:
        """The children of each reachable block, in the order of the code."""
        children: dict[Block, list[Block]] = {b: [] for b in self.blocks if b in self.reachable}
        for block in list(children)[1:]:
            children[self.immediate_dominator[block]].append(block)
        return children

    @cached_property
    def dominance_frontier(self) -> dict[Block, list[Block]]:
        """DF(x) holds y if x dominates a predecessor of y, but does not strictly dominate y."""
        frontier: dict[Block, list[Block]] = {block: [] for block in self.dominator_tree}
        for block in frontier:
            for runner in self.predecessors[block]:
                while runner is not self.immediate_dominator[block]:
                    if frontier[runner][-1:] == [block]:
                        break  # the climb from another predecessor has been here
                    frontier[runner].append(block)
                    runner = self.immediate_dominator[runner]
        return frontier

    @cached_property
    def _subtrees(self) -> dict[Block, range]:
        """Numbers the dominator tree in postorder, so that each subtree is a range."""
        children = self.dominator_tree
        subtrees: dict[Block, range] = {}
        for n, block in enumerate(postorder(self.entry, children.__getitem__)):
            first = subtrees[children[block][0]].start if children[block] else n
            subtrees[block] = range(first, n + 1)
        return subtrees

    def dominates(self, a: Block, b: Block) -> bool:
        """Whether every path from the entry to `b` goes through `a`. Both must be reachable."""
        return self._subtrees[b][-1] in self._subtrees[a]

    def is_back_edge(self, source: Block, target: Block) -> bool:
        """Whether an edge closes a natural loop. The ranks settle most cases without dominators."""
        return self.rank[source] >= self.rank[target] and self.dominates(target, source)

    @cached_property
    def loops(self) -> list[Loop]:
        """One loop for each header. An inner loop comes before the loops around it."""
        loops = []
        for header in reversed(self.reverse_postorder):
            latches = [b for b in self.predecessors[header] if self.is_back_edge(b, header)]
            if latches:
                loops.append(Loop(header, latches, self.loop_body(header, latches)))
        return loops

    def loop_body(self, header: Block, latches: list[Block]) -> set[Block]:
        """The header, and all that can reach a latch without going through it."""
        body = {header}
        pending = latches.copy()
        while pending:
            block = pending.pop()
            if block not in body:
                body.add(block)
                pending += self.predecessors[block]
        return body
