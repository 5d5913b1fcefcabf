"""Two references in; the direction vectors with which they may reach one place out.

They meet if their subscripts are equal for some pair of iterations. Three tests try to show that
those equations have no solution, the cheapest first: the GCD test, Banerjee's inequalities, and
Fourier-Motzkin elimination, which also sees triangular bounds. A vector is refined one loop at a
time, as in Burke and Cytron (1986). The sink's counters are written with a prime: i'.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, product
from math import gcd

from minic.ir.loops import inequalities
from minic.ir.loops.nests import Dependence, Loop, Path, Placed, domain, paths, placed
from minic.ir.loops.polynomials import Poly, symbol

Interval = tuple[int, int]
_ANY: Interval = (-(2**64), 2**64)


def carried_by(loop: Loop, outer: Path) -> Iterator[Dependence]:
    """The dependences from one iteration of a loop to a later one, within one run of it."""
    uses = list(placed((*outer, loop)))
    answers: dict[object, list[str]] = {}  # a[i] is often both read and written
    for source, sink in product(uses, repeat=2):
        if _clash(source, sink):
            key = tuple(
                (p.position, p.reference.subscripts, p.reference.field) for p in (source, sink)
            )
            if key not in answers:
                answers[key] = list(direction_vectors(source, sink, "=" * len(outer) + "<"))
            yield from (Dependence(source, sink, directions) for directions in answers[key])


def all_in(root: Loop) -> Iterator[Dependence]:
    """Those that each loop carries, and those from one statement to another in one iteration."""
    for *outer, loop in paths(root):
        yield from carried_by(loop, tuple(outer))
    for source, sink in combinations(placed((root,)), 2):
        if _clash(source, sink) and source.position != sink.position:
            same = "=" * len(_Question(source, sink).shared)
            if may_meet(source, sink, same):
                yield Dependence(source, sink, same)


def _clash(source: Placed, sink: Placed) -> bool:
    a, b = source.reference, sink.reference
    return a.array is b.array and (a.writes or b.writes)


def may_meet(a: Placed, b: Placed, directions: str) -> bool:
    """With these directions for the outermost loops, and any for the rest."""
    return _Question(a, b).may_hold(directions, thoroughly=True)


def direction_vectors(source: Placed, sink: Placed, start: str) -> Iterator[str]:
    question = _Question(source, sink)
    pending = [start]
    while pending:
        directions = pending.pop()
        is_whole = len(directions) == len(question.shared)
        if not question.may_hold(directions, thoroughly=is_whole):
            continue
        if is_whole:
            yield directions
        else:
            pending += [directions + each for each in ">=<"]


class _Question:
    """Whether two references meet. Its equations are set up once, for many direction vectors."""

    def __init__(self, source: Placed, sink: Placed) -> None:
        self.source, self.sink = source, sink
        pairs = zip(source.loops, sink.loops, strict=False)
        self.shared = [a.counter for a, b in pairs if a is b]
        a, b = source.reference, sink.reference
        self.equations: list[Poly] = []  # each is = 0
        self.is_apart = self.is_simple = False
        if a.subscripts is not None and b.subscripts is not None:
            subscripts = list(zip(a.subscripts, b.subscripts, strict=True))
            self.equations = [x - self._primed(y) for x, y in subscripts]
            self.is_apart = a.field.stop <= b.field.start or b.field.stop <= a.field.start
            self.is_apart |= not all(map(gcd_test, self.equations))
            # For a[i] and a[i + 1], the first two tests leave nothing for the third to find.
            self.is_simple = all((x - y).is_constant and len(x.symbols) < 2 for x, y in subscripts)
        self.ranges = _ranges(source.loops)
        self.ranges |= {f"{name}'": each for name, each in _ranges(sink.loops).items()}

    def _primed(self, poly: Poly) -> Poly:
        for loop in self.sink.loops:
            poly = poly.substitute(loop.counter, symbol(f"{loop.counter}'"))
        return poly

    def may_hold(self, directions: str, thoroughly: bool) -> bool:
        given = dict(zip(self.shared, directions, strict=False))
        if self.is_apart or not all(banerjee_test(e, given, self.ranges) for e in self.equations):
            return False
        if self.is_simple or not (thoroughly and self.equations):
            return True
        system = [*domain(self.source.loops), *map(self._primed, domain(self.sink.loops))]
        system += [*self.equations, *(-each for each in self.equations)]
        for name, direction in given.items():
            distance = symbol(f"{name}'") - symbol(name)
            if direction == "=":
                system = [each.substitute(f"{name}'", symbol(name)) for each in system]
            else:
                system.append((distance if direction == "<" else -distance) - 1)
        return inequalities.may_hold(system)


def gcd_test(equation: Poly) -> bool:
    """`2*i - 2*i' + 1 = 0` has no solution in integers, since 2 does not divide 1."""
    common = gcd(*(factor for monomial, factor in equation.terms.items() if monomial))
    return (equation.constant % common if common else equation.constant) == 0


def banerjee_test(equation: Poly, directions: dict[str, str], ranges: dict[str, Interval]) -> bool:
    """Whether 0 lies between the least and the greatest value that the equation's side takes.

    A direction confines (i, i') to a line or a triangle, and the extremes are at its corners.
    """
    terms, least, most = equation.terms.copy(), 0, 0
    for name, direction in directions.items():
        a, b = terms.pop((name,), 0), terms.pop((f"{name}'",), 0)
        low, high = ranges[name]
        corners = [(low, low), (high, high)]
        if direction != "=":
            corners = [(low, low + 1), (high - 1, high), (low, high)]
        values = [a * j + b * i if direction == ">" else a * i + b * j for i, j in corners]
        least, most = least + min(values), most + max(values)
    low, high = _interval(Poly(terms), ranges)
    return least + low <= 0 <= most + high


def _interval(poly: Poly, ranges: dict[str, Interval]) -> Interval:
    least = most = 0
    for monomial, factor in poly.terms.items():
        ends = ranges.get(monomial[0], _ANY) if len(monomial) == 1 else _ANY if monomial else (1, 1)
        least += min(factor * end for end in ends)
        most += max(factor * end for end in ends)
    return least, most


def _ranges(loops: Path) -> dict[str, Interval]:
    """Constant bounds for each counter, which are wide apart if a parameter has a say."""
    ranges: dict[str, Interval] = {}
    for loop in loops:
        low, high = _ANY
        for bound in loop.bounds:
            factor = bound.terms[loop.counter,]
            room = _interval(bound - symbol(loop.counter) * factor, ranges)[1] // abs(factor)
            low, high = (max(low, -room), high) if factor > 0 else (low, min(high, room))
        ranges[loop.counter] = low, high
    return ranges
