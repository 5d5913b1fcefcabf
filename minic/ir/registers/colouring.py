"""An interference graph and K in; a register or a spill for each node out, with every step.

Chaitin's simplify and select (1982), with the two changes of Briggs, Cooper and Torczon (1994).
Coalescing is conservative, so it cannot cause a spill. Colouring is optimistic: a node that might
have to be spilled is pushed like the rest, in the hope that its neighbours will share registers.
"""

from __future__ import annotations

import math
from heapq import heappop, heappush
from itertools import count

from minic.common.tuples import NamedTuple
from minic.ir.operands import Variable
from minic.ir.registers.interference import Interference


class Step(NamedTuple):
    """`action` is coalesce or keep, for a copy; simplify or candidate; select or spill."""

    action: str
    node: Variable
    others: list[Variable]  # the copy's other end, or the node's neighbours at that moment
    register: int = 0

    @property
    def is_about_copy(self) -> bool:
        return self.action in ("coalesce", "keep")


class Colouring:
    """Registers are numbered from 1. A coalesced node goes by the first of its `members`."""

    def __init__(self, graph: Interference, k: int) -> None:
        self.graph, self.k = graph, k
        self.steps: list[Step] = []
        self.members = {v: [v] for v in graph.neighbours}
        self.node_of = {v: v for v in graph.neighbours}
        self.register: dict[Variable, int] = {}
        self.spilled: list[Variable] = []
        self._neighbours = {v: others.copy() for v, others in graph.neighbours.items()}
        self._coalesce()
        self.cost = {node: self._cost(node) for node in self.members}
        self._select(self._simplify())

    def _cost(self, node: Variable) -> float:
        return sum(self.graph.cost[v] for v in self._spillable(node)) or math.inf

    def _spillable(self, node: Variable) -> list[Variable]:
        return [v for v in self.members[node] if self.graph.cost[v] < math.inf]

    def _sorted(self, nodes: set[Variable]) -> list[Variable]:
        return sorted(nodes, key=self.graph.order.__getitem__)

    def _coalesce(self) -> None:
        """A copy disappears if its ends get one register. One merger can make another safe."""
        order, changed = self.graph.order, True
        while changed:
            changed = False
            for copy in self.graph.copies:
                ends = (self.node_of[v] for v in copy)
                # The merged node keeps a name of the program's own, if either has one.
                a, b = sorted(ends, key=lambda v: (v.kind == "temporary", order[v]))
                if a is not b and b not in self._neighbours[a] and self._is_safe(a, b):
                    self.steps.append(Step("coalesce", a, [b]))
                    self._merge(a, b)
                    changed = True
        for dest, source in dict.fromkeys(self.graph.copies):
            if self.node_of[dest] is not self.node_of[source]:
                self.steps.append(Step("keep", dest, [source]))

    def interfere(self, a: Variable, b: Variable) -> bool:
        return self.node_of[a] in self._neighbours[self.node_of[b]]

    def _is_safe(self, a: Variable, b: Variable) -> bool:
        """Briggs's test: the merged node has fewer than K neighbours of degree K or more."""
        of_a, of_b = self._neighbours[a], self._neighbours[b]
        degrees = {node: len(self._neighbours[node]) for node in of_a | of_b}
        for node in of_a & of_b:  # its two edges become one
            degrees[node] -= 1
        return sum(degree >= self.k for degree in degrees.values()) < self.k

    def _merge(self, a: Variable, b: Variable) -> None:
        for other in self._neighbours.pop(b):
            self._neighbours[other].remove(b)
            self._neighbours[other].add(a)
            self._neighbours[a].add(other)
        self.node_of |= dict.fromkeys(self.members[b], a)
        self.members[a] += self.members.pop(b)

    def _simplify(self) -> list[Step]:
        """A node with fewer than K neighbours can be coloured whatever they get, so it goes."""
        left = {node: others.copy() for node, others in self._neighbours.items()}
        order = self.graph.order
        easy = [(order[node], node) for node, others in left.items() if len(others) < self.k]
        stack = []
        while left:
            if easy:
                action, node = "simplify", heappop(easy)[1]
            else:
                action, node = "candidate", min(left, key=lambda v: self.cost[v] / len(left[v]))
            stack.append(Step(action, node, self._sorted(left[node])))
            for other in left.pop(node):
                left[other].remove(node)
                if len(left[other]) == self.k - 1:
                    heappush(easy, (order[other], other))
        self.steps += stack
        return stack

    def _select(self, stack: list[Step]) -> None:
        """The nodes come back in reverse order, each to the neighbours that it left."""
        for _, node, neighbours, _ in reversed(stack):
            taken = {self.register.get(other) for other in neighbours}
            number = self._choose(node, taken)
            if number:
                self.register |= dict.fromkeys(self.members[node], number)
            else:
                self.spilled += self._spillable(node)
            self.steps.append(Step("select" if number else "spill", node, neighbours, number))

    def _choose(self, node: Variable, taken: set[int | None]) -> int:
        """A free register that saves a move, or else the lowest; 0 if none is free."""

        def registers(wishes: dict[Variable, list[Variable]]) -> list[int]:
            others = (other for v in self.members[node] for other in wishes[v])
            return [self.register[other] for other in others if other in self.register]

        disliked = registers(self.graph.dislikes)
        lowest = next(n for n in count(1) if n not in taken and n not in disliked)
        choices = [*registers(self.graph.likes), lowest, *disliked]
        return next((n for n in choices if n not in taken and n <= self.k), 0)
