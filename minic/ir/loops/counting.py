"""The shape of a nest in; a tree of counted loops out, with the addresses that each stretch uses.

Every counter is made to go up by 1. If the source's goes down by 1, ours is its negative; for any
other step, ours is the number of steps taken.
"""

from __future__ import annotations

from collections import Counter

from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.analysis.uses import is_temporary
from minic.ir.loops.conditions import Conditions
from minic.ir.loops.nests import Loop, Path, Refusal, source_name
from minic.ir.loops.polynomials import Poly, number, symbol
from minic.ir.loops.shapes import Shape, Stretch
from minic.ir.loops.values import Known, Symbols, Value
from minic.ir.operands import Variable
from minic.ir.tac import Block
from minic.sema.types import LONG

WRAPS = "a counter or a subscript wraps round"
_UNKNOWN = "is neither fixed for the whole nest nor linear in the outer counters"


class Counted(NamedTuple):
    shape: Shape
    loop: Loop  # as yet without its body
    parts: list[Counted | Traced]


class Traced(NamedTuple):
    """A stretch that has been executed symbolically."""

    stretch: Stretch
    around: tuple[Counted, ...]
    addresses: dict[tac.Instruction, Value | None]  # of each Load and Store

    @property
    def loops(self) -> Path:
        return tuple(each.loop for each in self.around)

    @property
    def counters(self) -> dict[Variable, Poly]:
        return dict(each.loop.leaves_in for each in self.around if each.loop.leaves_in)


class Counting:
    def __init__(self, shape: Shape, graph: FlowGraph) -> None:
        self.graph = graph
        self.assignments = _assignments(shape)
        self.symbols = Symbols(self.assignments)
        self.conditions = Conditions()
        self.stretches: list[Traced] = []
        self.shapes: list[Shape] = []
        self.counters: Counter[Variable] = Counter()  # how many loops each one counts
        self.root = self._loop(shape, {}, ())
        for counter, loops in self.counters.items():
            # Each loop sets its counter and steps it, but the outermost's is set outside.
            is_outermost = self.root.loop.leaves_in and counter is self.root.loop.leaves_in[0]
            if self.assignments[counter] != 2 * loops - bool(is_outermost):
                raise Refusal(f"the counter {source_name(counter)} is also set outside its loop")

    def _loop(self, shape: Shape, known: Known, around: tuple[Counted, ...]) -> Counted:
        """`known` holds at the loop's start, and is left with what holds at its end."""
        assigned, outer = _assignments(shape), tuple(each.loop for each in around)
        variable, step = self._counter(shape, assigned)
        first = known.get(variable) if around else self._entry_value(shape, variable)
        called, span = source_name(variable), shape.test.span
        if not first:
            raise Refusal(f"the first value of {called} {_UNKNOWN}", span)
        for each in assigned:
            known.pop(each, None)
        self.counters[variable] += 1
        self.shapes.append(shape)
        name = self.symbols.new(called, LONG)
        self.symbols.counters.add(name)
        c = symbol(name)
        start = first.poly * step if abs(step) == 1 else number(0)
        value = c * step if abs(step) == 1 else first.poly + c * step
        inside = known | {variable: Value(value)}

        upper = self._test(shape, called, name, inside.copy())
        bounds = c - start, upper.poly
        if not all(bound.is_affine_in(self.symbols.counters) for bound in bounds):
            raise Refusal(f"the bounds of {called} multiply a counter by a variable", span)
        loop = Loop(name, bounds, (), span, number(0), leaves_in=(variable, value))
        # The test is made at the first value and after each step, even if the loop never runs.
        for need in (*first.needs, *(each.substitute(name, start) for each in upper.needs)):
            self.conditions.require(need, outer, Refusal(WRAPS, span))
        self.conditions.require_entered((*outer, loop))
        room = self.conditions.most(upper.poly.substitute(name, start), outer)
        trips = room.divide(-upper.poly.coefficient(name))[0] if room.is_constant else room
        counted = Counted(shape, loop._replace(trips=trips + 1), [])

        for part in shape.parts:
            if isinstance(part, Shape):
                counted.parts.append(self._loop(part, inside, (*around, counted)))
            else:
                counted.parts.append(self._stretch(part, inside, (*around, counted)))
        if not (stepped := inside.get(variable)):
            raise Refusal(f"the step of {called} is too intricate", span)
        for need in (*stepped.needs, *(each.substitute(name, c + 1) for each in upper.needs)):
            self.conditions.require(need, (*outer, loop), Refusal(WRAPS, span))
        return counted

    def _counter(self, shape: Shape, assigned: Counter[Variable]) -> tuple[Variable, int]:
        """The variable that the test reads and the last block steps, and its step."""
        latch = shape.loop.latches[0]
        for variable in [v for each in shape.loop.header.instructions for v in each.uses()]:
            if assigned[variable] == 1 and variable.type.is_integer:
                scratch = Symbols(self.assignments)
                before = symbol(scratch.new("counter", LONG))
                known: Known = {variable: Value(before)}
                for instruction in latch.instructions:
                    scratch.execute(instruction, known, always=False)
                after = known[variable]
                if after and (step := after.poly - before).is_constant and step.constant:
                    return variable, step.constant
        raise Refusal(
            "a loop has no integer counter that moves by a constant step", shape.test.span
        )

    def _entry_value(self, shape: Shape, counter: Variable) -> Value:
        """That of the `i = first` just before the nest, or else whatever the counter holds."""
        ways_in = [
            b for b in self.graph.predecessors[shape.loop.header] if b not in shape.loop.blocks
        ]
        code = ways_in[0].instructions[:-1] if len(ways_in) == 1 else []
        start = len(code) - 1
        known: Known = {}
        if code and code[-1].dest is counter and not code[-1].has_effect:
            while start and is_temporary(code[start - 1].dest) and not code[start - 1].has_effect:
                start -= 1
            known = {each.dest: None for each in code[start:] if each.dest}
            for instruction in code[start:]:
                self.symbols.execute(instruction, known, always=True)
        return known.get(counter) or self.symbols.parameter(counter)

    def _test(self, shape: Shape, called: str, name: str, known: Known) -> Value:
        """What is >= 0 for as long as the loop goes on."""
        for instruction in shape.loop.header.instructions:
            self.symbols.execute(instruction, known, always=True)
        op, (left, right) = shape.test.op, (self.symbols.of(arg, known) for arg in shape.test.args)
        if not (left and right and shape.test.args[0].type.is_integer):
            raise Refusal(f"the bound of {called} {_UNKNOWN}", shape.test.span)
        gap, needs, _ = self.symbols.combined(right.poly - left.poly, left, right)
        slope = gap.coefficient(name)
        if op == "!=" and slope in (number(1), number(-1)):  # so long as it starts before its end
            op, needs = "<" if slope.constant < 0 else ">", (*needs, -gap * slope)
        sign = 1 if "<" in op else -1
        if op in ("==", "!=") or not slope.is_constant or sign * slope.constant >= 0:
            raise Refusal(f"the test of {called} is not a bound that it nears", shape.test.span)
        return Value(gap * sign - (1 if op in ("<", ">") else 0), needs)

    def _stretch(self, stretch: Stretch, known: Known, around: tuple[Counted, ...]) -> Traced:
        """Where branches join, a variable is known only if it has one value on all of them."""
        traced = Traced(stretch, around, {})
        arriving: dict[Block, Known] = {stretch.blocks[0]: known.copy()}
        for block in stretch.blocks:
            here = arriving[block]
            for instruction in block.instructions:
                if isinstance(instruction, tac.Load | tac.Store):
                    traced.addresses[instruction] = self.symbols.address(instruction, here)
                self.symbols.execute(instruction, here, block in stretch.always)
            for to in block.successors:
                other = arriving.get(to, here)
                arriving[to] = {v: value for v, value in here.items() if other.get(v) == value}
        known.clear()
        known.update(arriving[stretch.exit])
        self.stretches.append(traced)
        return traced


def _assignments(shape: Shape) -> Counter[Variable]:
    return Counter(each.dest for b in shape.loop.blocks for each in b.instructions if each.dest)
