"""Three-address statements -> their leaders and basic blocks.

This is Algorithm 8.5 of Aho, Lam, Sethi and Ullman.
"""

from collections.abc import Sequence
from itertools import pairwise

from attrs import Factory, define

from minic.lab.code.quads import Quad

FIRST, TARGET, AFTER_JUMP = 1, 2, 3  # the rules that make a leader, with the book's numbers


@define
class Statement:
    """It has one quadruple, unless it is written with several operators."""

    text: str
    quads: list[Quad]
    # The indexes of the statements that it jumps to. One past the last statement is the exit.
    targets: list[int] = Factory(list)

    @property
    def leaves(self) -> bool:
        return bool(self.quads) and self.quads[-1].op in ("return", "exit")

    @property
    def falls_through(self) -> bool:
        """`if ... goto L1 else goto L2` does not."""
        if self.targets:
            return self.quads[-1].op != "goto" and len(self.targets) == 1
        return not self.leaves


class Partition:
    """`blocks` are ranges of indexes of statements, and `exit` is one past the last block."""

    def __init__(self, statements: Sequence[Statement]) -> None:
        self.statements = statements
        # For each leader, the rules that make it one, each with the jump that it rests on.
        rules: dict[int, list[tuple[int, int]]] = {0: [(FIRST, 0)]}
        for n, statement in enumerate(statements):
            for target in dict.fromkeys(statement.targets):
                rules.setdefault(target, []).append((TARGET, n))
            if statement.targets or statement.leaves:
                rules.setdefault(n + 1, []).append((AFTER_JUMP, n))
        self.leaders = {n: sorted(rules[n]) for n in sorted(rules) if n < len(statements)}
        starts = [*self.leaders, len(statements)]
        self.blocks = [range(first, after) for first, after in pairwise(starts)]
        self.exit = len(self.blocks)
        self.block_at = {start: n for n, start in enumerate(starts)}

    def successors(self, block: int) -> list[int]:
        last = self.statements[self.blocks[block][-1]]
        found = {self.block_at[target] for target in last.targets}
        if last.falls_through:
            found.add(block + 1)
        if last.leaves:
            found.add(self.exit)
        return sorted(found)

    def name(self, block: int) -> str:
        return "EXIT" if block == self.exit else f"B{block + 1}"
