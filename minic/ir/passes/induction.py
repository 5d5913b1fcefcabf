"""Induction variables: a subscript that is linear in a loop's counter gets a counter of its own.

Where `i = i + 1` is the loop's only assignment to i, `(i * n + j) * 8` is computed once before the
loop, and then grows by `n * 8` beside i. If i is left with nothing to do but end the loop, the test
is made on the new counter instead, and the pass `dead` removes i.

An addition is one instruction just as a multiplication is, so this is done only if it leaves fewer.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable
from functools import cache

from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.analysis.liveness import LiveVariables
from minic.ir.analysis.uses import count_uses
from minic.ir.operands import Variable
from minic.ir.passes.induction_families import Derived, LongArithmetic, derived_values, increments
from minic.ir.passes.loop_bodies import Body, bodies
from minic.ir.passes.manager import Explain
from minic.ir.tac import Block, Instruction

_GUESSED_FREQUENCY = 0.4  # of a block under a condition, in runs for each iteration


def run(function: tac.Function, explain: Explain) -> bool:
    graph = FlowGraph(function)
    uses = count_uses(function)
    live = cache(lambda: LiveVariables(function))  # first needed just before the first change
    changed = False
    in_inner_loops: set[Block] = set()
    for body in bodies(function, graph):
        loop = body.loop
        # An inner loop's blocks have had their turn, and `certain` ones run in every iteration.
        own = [b for b in body.blocks if b in loop.blocks and b not in in_inner_loops]
        in_inner_loops.update(own)
        certain = {b for b in own if all(graph.dominates(b, latch) for latch in loop.latches)}
        frequency = {
            instruction: 1 if block in certain else _GUESSED_FREQUENCY
            for block in own
            for instruction in block.instructions
        }
        edits: dict[Instruction, list[Instruction]] = {}
        for counter, increment in increments(body, own).items():
            derived = derived_values(body, own, counter, certain)
            if not any(each.is_scaled for each in derived):
                continue
            outlives = any(live().on_entry(block, counter) for block in loop.exits)
            always = [each for each in derived if frequency[each.instruction] == 1]
            plans = [Family(body, increment, some, uses, outlives) for some in (always, derived)]
            best = max(plans, key=lambda plan: plan.saving(frequency))
            if best.saving(frequency) > 0:
                edits |= best.reduce(function, explain)
        if edits:
            changed = True
            for block in own:
                code = block.instructions
                block.instructions = [new for old in code for new in edits.get(old, [old])]
    return changed


class Family:
    """A basic induction variable, some values derived from it, and the plan for replacing them."""

    def __init__(
        self,
        body: Body,
        increment: tac.Binary,
        derived: list[Derived],
        uses: Counter[Variable],
        outlives_loop: bool,
    ) -> None:
        self.body, self.counter, self.increment = body, increment.args[0], increment
        feeds = Counter(each.parent for each in derived)
        # The values that something outside the family reads. Subscripts among them get a counter.
        wanted = [each for each in derived if uses[each.dest] > feeds[each]]
        self.reduced = [each for each in wanted if each.is_scaled]
        staying = {link for each in wanted if not each.is_scaled for link in each.chain}
        self.going = {
            link.instruction for each in self.reduced for link in each.chain if link not in staying
        }
        self.proxy = self._proxy()
        # 64 bits hold any int bound times a size, but not any long one.
        can_go = self.proxy and self.counter.type.size == 4 and not outlives_loop
        self.tests = self._sole_tests() if can_go else []

    def _proxy(self) -> Derived | None:
        """A value that can be compared in the counter's place.

        A long that is added may be of any size, unless the program is sure to index by the sum.
        """
        sure_to_run = self.body.loop.header.instructions
        for each in self.reduced:
            if each.keeps_order and (not each.adds_long or each.instruction in sure_to_run):
                return each
        return None

    def _sole_tests(self) -> list[Instruction]:
        """The tests of the counter against a bound, if nothing else would still need it."""
        readers = [
            instruction
            for block in self.body.blocks
            for instruction in block.instructions
            if self.counter in instruction.args
            and instruction not in self.going
            and instruction is not self.increment
        ]
        replaceable = all(
            isinstance(each, tac.Branch) and any(map(self.body.is_invariant, each.args))
            for each in readers
        )
        return readers if replaceable else []

    def saving(self, frequency: dict[Instruction, float]) -> float:
        """How many fewer instructions an iteration would run."""
        new_counters = len({each.key for each in self.reduced})
        if self.tests:  # the old counter goes
            new_counters -= 1
        saved = math.fsum(frequency[instruction] for instruction in self.going)
        return saved - new_counters * frequency[self.increment]

    def reduce(
        self, function: tac.Function, explain: Explain
    ) -> dict[Instruction, list[Instruction]]:
        """Starts the new counters before the loop, and says what takes each instruction's place."""
        increment = self.increment
        before = LongArithmetic(function, self.body.before, increment.span)
        stride = increment.args[1]
        edits: dict[Instruction, list[Instruction]] = {increment: [increment]}
        counters: dict[Hashable, Variable] = {}
        for each in self.reduced:
            if each.key not in counters:
                new = counters[each.key] = before.value_at(each, self.counter)
                step = before.step_of(each, stride)
                edits[increment].append(tac.Binary(increment.span, new, increment.op, new, step))
            new, old = counters[each.key], each.instruction
            explain(old, f"{old} moves in step with {self.counter}, so {new} counts it")
            edits[old] = [tac.Copy(old.span, old.dest, [new])]
        for test in self.tests:
            assert self.proxy
            new = counters[self.proxy.key]
            explain(test, f"testing {new} instead leaves no use for {self.counter}")
            test.args = [
                new if arg is self.counter else before.value_at(self.proxy, arg)
                for arg in test.args
            ]
        return edits
