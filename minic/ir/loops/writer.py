"""Makes new blocks of three-address code: polynomials, tests, and loops between bounds."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from minic.common.source import Span
from minic.ir import tac
from minic.ir.loops import inequalities
from minic.ir.loops.nests import Array, Loop
from minic.ir.loops.polynomials import Poly, number
from minic.ir.operands import Constant, Operand, Variable
from minic.ir.tac import Access, Block
from minic.sema.types import LONG, Type


class Writer:
    """All its arithmetic is in 64 bits."""

    def __init__(self, function: tac.Function, span: Span) -> None:
        self.function = function
        self.span = span
        self.blocks: list[Block] = []
        self.values: dict[str, Operand] = {}  # of the symbols
        self._names = {each.name for each in function.variables()}
        self._computed: dict[object, Variable] = {}  # in this block, where no counter changes
        self.start(function.new_block())

    # ---- Blocks and variables

    def start(self, block: Block) -> None:
        self.blocks.append(block)
        self._computed.clear()

    def emit(self, instruction: tac.Instruction) -> None:
        self.blocks[-1].instructions.append(instruction)

    def fall_into(self, block: Block) -> None:
        self.emit(tac.Jump(self.span, block))
        self.start(block)

    def unless(self, op: str, left: Operand, right: Operand, otherwise: Block) -> None:
        """Goes on if the comparison holds, and jumps away if not."""
        then = self.function.new_block()
        self.emit(tac.Branch(self.span, op, left, right, then, otherwise))
        self.start(then)

    def variable(self, name: str, type: Type) -> Variable:
        stem, n = re.sub(r"\W.*", "", name) or "element", 2
        while f"{stem}.{n}" in self._names:
            n += 1
        self._names.add(f"{stem}.{n}")
        return Variable(f"{stem}.{n}", type.bare, "local", self.span, not type.is_scalar)

    def temporary(self, type: Type) -> Variable:
        return self.function.new_temporary(type.bare, self.span)

    def assign(self, dest: Variable, value: Operand) -> Variable:
        is_same = dest.type.machine == value.type.machine
        self.emit((tac.Copy if is_same else tac.Convert)(self.span, dest, [value]))
        return dest

    # ---- Values

    def binary(self, op: str, left: Operand, right: Operand | int) -> Operand:
        right = Constant(right, LONG) if isinstance(right, int) else right
        if (op, left, right) not in self._computed:
            dest = self._computed[op, left, right] = self.temporary(LONG)
            self.emit(tac.Binary(self.span, dest, op, left, right))
        return self._computed[op, left, right]

    def value(self, poly: Poly) -> Operand:
        total: Operand | None = None
        for monomial, factor in sorted(poly.terms.items(), reverse=True):  # the constant is last
            term: Operand = self.values[monomial[0]] if monomial else Constant(factor, LONG)
            for name in monomial[1:]:
                term = self.binary("*", term, self.values[name])
            if monomial and factor != 1:
                term = self.binary("*", term, factor)
            total = self.binary("+", total, term) if total else term
        return total or Constant(0, LONG)

    def extreme(self, op: str, values: list[Operand]) -> Operand:
        """The least of them for "<", or the greatest for ">"."""
        if len(values) == 1:
            return values[0]
        best = self.assign(self.temporary(LONG), values[0])
        for value in values[1:]:
            end = self.function.new_block()
            self.unless(op, value, best, end)
            self.assign(best, value)
            self.fall_into(end)
        return best

    def row(self, array: Array, offset: Poly) -> Operand:
        """Loads a pointer from an array's table of rows."""
        assert array.table
        location = [self.values[array.base], self.value(offset)]
        dest = self.temporary(array.table.type)
        self.emit(tac.Load(self.span, dest, location, indexed(array.table)))
        return dest

    # ---- Loops

    def _floor(self, poly: Poly, divisor: int) -> Operand:
        """C's division rounds toward zero, so a negative number must first lose its remainder."""
        value = self.value(poly)
        if divisor == 1:
            return value
        left = self.binary(
            "%", self.binary("+", self.binary("%", value, divisor), divisor), divisor
        )
        return self.binary("/", self.binary("-", value, left), divisor)

    def limits(self, loop: Loop) -> tuple[Variable, Operand]:
        """Sets a loop's counter to its first value, and gives the counter and its last value."""
        name = loop.counter
        lower, upper = (
            [(each.substitute(name, number(0)), abs(each.terms[name,])) for each in side]
            for side in inequalities.sides(loop.bounds, (name,))
        )
        if loop.role != "rest":
            first = self.extreme(">", [self._floor(-rest + by - 1, by) for rest, by in lower])
            self.values[name] = self.assign(self.variable(loop.name, LONG), first)
        counter = self.values[name]
        assert isinstance(counter, Variable)
        return counter, self.extreme("<", [self._floor(rest, by) for rest, by in upper])

    @contextmanager
    def counting(self, counter: Variable, last: Operand, step: int = 1) -> Iterator[None]:
        top, end = self.function.new_block(), self.function.new_block()
        self.fall_into(top)
        self.unless("<=", counter, last, end)
        yield
        self.emit(tac.Binary(self.span, counter, "+", counter, Constant(step, LONG)))
        self.emit(tac.Jump(self.span, top))
        self.start(end)


def indexed(access: Access) -> Access:
    """The same access, for an address that is a base and an index with nothing to add."""
    return access._replace(path="[]", offset=0)
