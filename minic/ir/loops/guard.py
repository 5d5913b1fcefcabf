"""A nest in; code out that tests whether its new form is safe, and jumps to the old one if not.

It first tests the nest's conditions, and then that the arrays are apart. A parameter is fetched
only when a test needs it: by then the tests before have shown that the nest would fetch it too.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

from minic.ir import tac
from minic.ir.loops.costs import LONG_LOOP
from minic.ir.loops.inequalities import simplified
from minic.ir.loops.nests import Loop, Refusal, domain, paths
from minic.ir.loops.overlaps import Extent, Pair
from minic.ir.loops.polynomials import Poly, symbol
from minic.ir.loops.recognition import Nest
from minic.ir.loops.values import Computed, range_of
from minic.ir.loops.writer import Writer, indexed
from minic.ir.operands import Address, Constant, Operand
from minic.sema.types import LONG


def largest_parameter(nest: Nest, pairs: Sequence[Pair]) -> int:
    """The limit on parameters under which no test and no bound overflows 64 bits."""
    polys = [each - each.constant for each in nest.conditions.tests]
    polys += [bound for path in paths(nest.root) for bound in domain(path)]
    polys += [p for pair in pairs for each in pair for p in (*each.starts, *each.ends)]
    polys += [p for use in nest.memory for p in (use.reference.offset, use.reference.row) if p]
    sizes = [Poly({m: abs(factor) for m, factor in each.terms.items()}) for each in polys]
    for limit in (1 << bits for bits in range(30, 9, -1)):
        if all(size.at(limit) < 2**62 for size in sizes):
            return limit
    raise Refusal("its numbers are too large")


class Guard:
    def __init__(self, w: Writer, nest: Nest, limit: int, fallback: tac.Block) -> None:
        self.w, self.nest, self.limit, self.fallback = w, nest, limit, fallback

    def write(self, overtaken: list[Loop], pairs: Sequence[Pair]) -> None:
        w = self.w
        for test in simplified(self.nest.conditions.tests):  # so `n >= 48` takes the place of n > 0
            self._fetch(*sorted(test.symbols))
            if test.constant < 2**62:
                least = Constant(min(-test.constant, 2**62), LONG)
                w.unless(">=", w.value(test - test.constant), least, self.fallback)
        self._fetch(*self.nest.parameters)
        for trips in dict.fromkeys(loop.trips for loop in overtaken if not loop.trips.is_constant):
            self._test_not_unrolled(w.value(trips))
        for first, second in pairs:
            self._test_apart(first, second)

    def _fetch(self, *names: str) -> None:
        w = self.w
        for name in names:
            if name in w.values:
                continue
            origin = self.nest.symbols.origins[name]
            value = self._compute(origin) if isinstance(origin, Computed) else origin
            if value.type.is_pointer:
                is_constant = isinstance(value, Address)
                w.values[name] = value if is_constant else w.assign(w.temporary(value.type), value)
                continue
            wide = w.values[name] = w.assign(w.temporary(LONG), value)
            least, most = range_of(value.type)
            if most > self.limit:
                w.unless("<=", wide, Constant(self.limit, LONG), self.fallback)
                w.unless(">=", wide, Constant(max(least, -self.limit), LONG), self.fallback)

    def _compute(self, origin: Computed) -> Operand:
        w, (old, args) = self.w, origin
        self._fetch(*sorted({name for arg in args for name in arg.symbols}))
        new = old.clone()
        if isinstance(new, tac.Load):
            base = self.nest.symbols.base_of(args[0])
            new.args = [w.values[base], w.value(args[0] - symbol(base))]
            new.access = indexed(new.access)
        else:
            new.args = [
                was if isinstance(was, Constant) else w.assign(w.temporary(was.type), w.value(arg))
                for was, arg in zip(old.args, args, strict=True)
            ]
        assert old.dest
        new.dest = w.temporary(old.dest.type)
        w.emit(new)
        return new.dest

    def _test_not_unrolled(self, trips: Operand) -> None:
        """If inlining shows that an inner loop is short, LLVM does better with the old nest."""
        w = self.w
        then = w.function.new_block()
        test = tac.Branch(w.span, "<", trips, Constant(LONG_LOOP, LONG), self.fallback, then)
        test.is_optional = True
        w.emit(test)
        w.start(then)

    def _test_apart(self, first: Extent, second: Extent) -> None:
        w = self.w
        with self._each(first) as (row, start, end), self._each(second) as (other, low, high):
            apart = w.function.new_block()
            if row and other and first.array is second.array:
                w.unless("!=", row, other, apart)
            w.unless("<", start, high, apart)
            w.emit(tac.Branch(w.span, "<", low, end, self.fallback, apart))
            w.start(apart)

    @contextmanager
    def _each(self, extent: Extent) -> Iterator[tuple[Operand | None, Operand, Operand]]:
        """The index of each row, or none for a plain array, and its first address and its end."""
        w, array = self.w, extent.array
        start = w.extreme("<", [w.value(each) for each in extent.starts])
        end = w.extreme(">", [w.value(each) for each in extent.ends])
        row, pointer = None, w.values[array.base]
        with ExitStack() as loops:
            if extent.rows and array.table:
                row, last = w.limits(extent.rows)
                loops.enter_context(w.counting(row, last))
                pointer = w.row(array, symbol(extent.rows.counter) * array.table.type.size)
            base = w.assign(w.temporary(LONG), pointer)
            yield row, w.binary("+", base, start), w.binary("+", base, end)
