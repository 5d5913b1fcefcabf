"""Solves F(x) = F0(x) ∪ ⋃ {F(y) | x R y} for sets held as the bits of ints.

FIRST, FOLLOW and the LALR(1) lookaheads are all equations of this shape. This is DeRemer and
Pennello's "Digraph": Tarjan's search for strongly connected components, in which the members
of a component share one set. It follows each edge once, and uses no recursion.
"""

import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)

_DONE = sys.maxsize


def digraph(
    initial: Mapping[Node, int], relation: Mapping[Node, Iterable[Node]]
) -> dict[Node, int]:
    sets = dict(initial)
    low: dict[Node, int] = {}  # the least depth on `stack` that a node is known to reach
    stack: list[Node] = []
    for root in initial:
        if root in low:
            continue
        low[root] = 0
        stack.append(root)
        path = [(root, 0, iter(relation[root]))]

        while path:
            x, depth, successors = path[-1]
            for y in successors:
                if y not in low:
                    low[y] = len(stack)
                    path.append((y, len(stack), iter(relation[y])))
                    stack.append(y)
                    break
                low[x] = min(low[x], low[y])
                sets[x] |= sets[y]
            else:
                path.pop()
                if low[x] == depth:
                    for member in stack[depth:]:
                        low[member], sets[member] = _DONE, sets[x]
                    del stack[depth:]
                if path:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[x])
                    sets[parent] |= sets[x]
    return sets
