"""Induction variables: a subscript that is linear in a loop's counter gets a counter of its own.

Where `i = i + 1` is the loop's only assignment to i, `(i * n + j) * 8` is computed once before the
loop, and then grows by `n * 8` beside i. If i is left with nothing to do but end the loop, the test
is made on the new counter instead, and the pass `dead` removes i.

An addition is one instruction just as a multiplication is, so this is done only if it leaves fewer.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable

from minic.ir import tac
from minic.ir.analyses import LiveVariables
from minic.ir.cfg import FlowGraph
from minic.ir.listing import text
from minic.ir.operands import Operand, Variable
from minic.ir.passes.linear import Derived, LongArithmetic, derived_values, increments
from minic.ir.passes.loops import Body, bodies
from minic.ir.passes.table import Explain
from minic.ir.tac import Block, Instruction
from minic.ir.uses import count_uses


def run(function: tac.Function, explain: Explain) -> bool:
    graph = FlowGraph(function)
    if not graph.loops:
        return False
    uses, live = count_uses(function), LiveVariables(function)
    changed = False
    in_inner_loops: set[Block] = set()
    for body in bodies(function, graph):
        loop = body.loop
        own = [b for b in body.blocks if b in loop.blocks and b not in in_inner_loops]
        in_inner_loops.update(own)
        always = [b for b in own if all(graph.dominates(b, latch) for latch in loop.latches)]
        exits = {to for block in loop.blocks for to in block.successors} - loop.blocks
        edits: dict[Instruction, list[Instruction]] = {}
        for counter, increment in increments(body, own).items():
            family = Family(body, counter, increment, derived_values(body, always, counter), uses)
            if not family.reduced:
                continue
            tests = [] if any(live.on_entry(b, counter) for b in exits) else family.sole_tests()
            if family.saving() + bool(tests) > 0:
                edits |= family.reduce(function, tests, explain)
        for block in body.blocks if edits else ():
            block.instructions = [
                new for old in block.instructions for new in edits.get(old, [old])
            ]
            changed = True
    return changed


class Family:
    """A basic induction variable, and the values that are derived from it in every iteration."""

    def __init__(
        self,
        body: Body,
        counter: Variable,
        increment: tac.Binary,
        derived: list[Derived],
        uses: Counter[Variable],
    ) -> None:
        self.body, self.counter, self.increment = body, counter, increment
        feeds = Counter(each.parent for each in derived)
        # The values that something outside the family reads. Subscripts among them get a counter.
        wanted = [each for each in derived if uses[each.dest] > feeds[each]]
        self.reduced = [each for each in wanted if each.is_scaled]
        staying = {link for each in wanted if not each.is_scaled for link in each.chain}
        self.going = {each.instruction for each in derived if each not in staying}
        # Comparing this one is as good as comparing the counter.
        self.proxy = next((each for each in self.reduced if each.keeps_order), None)

    def saving(self) -> int:
        """How many fewer instructions an iteration has if the subscripts get counters."""
        return len(self.going) - len({each.key for each in self.reduced})

    def sole_tests(self) -> list[Instruction]:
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
        # 64 bits hold any int bound times a size, but not any long one.
        return readers if replaceable and self.proxy and self.counter.type.size == 4 else []

    def reduce(
        self, function: tac.Function, tests: list[Instruction], explain: Explain
    ) -> dict[Instruction, list[Instruction]]:
        """Starts the new counters before the loop, and says what takes each instruction's place."""
        increment = self.increment
        before = LongArithmetic(function, self.body.before, increment.span)
        stride = next(arg for arg in increment.args if arg is not self.counter)
        edits: dict[Instruction, list[Instruction]] = {increment: [increment]}
        counters: dict[Hashable, Variable] = {}
        for each in self.reduced:
            if each.key not in counters:
                new = counters[each.key] = before.value_at(each, self.counter)
                step = before.step_of(each, stride)
                edits[increment].append(tac.Binary(increment.span, new, increment.op, new, step))
            new, old = counters[each.key], each.instruction
            explain(old, f"{text(old)} moves in step with {self.counter}, so {new} counts it")
            edits[old] = [tac.Copy(old.span, old.dest, [new])]
        for test in tests:
            assert self.proxy
            new = counters[self.proxy.key]
            explain(test, f"testing {new} instead leaves no use for {self.counter}")
            args: list[Operand] = [
                new if arg is self.counter else before.value_at(self.proxy, arg)
                for arg in test.args
            ]
            test.args = args
        return edits
