"""A nest in; the pairs of arrays that might overlap out, with the bytes that it uses of each.

Two arrays are known to be apart if they are different variables, or differ in type. Any other
pair in which one is written is tested before the nest.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import combinations_with_replacement
from math import factorial
from operator import mul

from minic.common.tuples import NamedTuple
from minic.ir.loops import inequalities
from minic.ir.loops.conditions import TYPICAL, project
from minic.ir.loops.costs import triangles
from minic.ir.loops.nests import Array, Loop, Placed, Refusal, domain, paths
from minic.ir.loops.polynomials import Poly, number, symbol
from minic.ir.loops.recognition import Nest

_WORK_PER_TEST = 5  # iterations of the nest, for each pair of rows that is compared


class Extent(NamedTuple):
    """From the least of `starts` up to the greatest of `ends`, in bytes from the base or a row."""

    array: Array
    starts: list[Poly]
    ends: list[Poly]
    rows: Loop | None = None  # it goes through the table; its counter is an index, not bytes


Pair = tuple[Extent, Extent]


def pairs_to_test(nest: Nest) -> list[Pair]:
    """Those with rows come last, since they rely on the tables being left alone."""
    by_array: dict[Array, list[Placed]] = {}
    for use in nest.memory:
        by_array.setdefault(use.reference.array, []).append(use)
    pairs = []
    for a, b in combinations_with_replacement(by_array, 2):
        if (a is b and a.kind != "rows") or not _may_clash(by_array[a], by_array[b]):
            continue
        if a.variable and a.variable is b.variable:
            raise Refusal(f"{a.name} is used both by name and by address")
        extents = [list(_extents(each, by_array[each], nest)) for each in (a, b)]
        pairs += [(x, y) for x in extents[0] for y in extents[1]]
    if tables := [(x.rows, y.rows) for x, y in pairs if x.rows and y.rows]:
        _require_more_work(nest, tables)
    return sorted(pairs, key=lambda pair: bool(pair[0].rows) + bool(pair[1].rows))


def _require_more_work(nest: Nest, tables: list[tuple[Loop, Loop]]) -> None:
    """Each row of one table is compared with each of another, which only a deeper nest repays."""
    products = [(reduce(mul, (loop.trips for loop in path)), path) for path in paths(nest.root)]
    work, path = max(products, key=lambda each: each[0].at(TYPICAL))
    thinness = factorial(triangles(path) + 1)  # a triangle is half its square, a pyramid a sixth
    tests = sum((x.trips * y.trips for x, y in tables), number(0))
    spare = work - tests * (_WORK_PER_TEST * thinness)
    too_dear = Refusal("to test that no two rows overlap would take as long", tables[0][0].span)
    if spare.at(TYPICAL) < 0:
        raise too_dear
    nest.conditions.require(spare, (), too_dear)


def _may_clash(first: list[Placed], second: list[Placed]) -> bool:
    a, b = ({(p.reference.region, p.reference.writes) for p in uses} for uses in (first, second))
    return any((writes or too) and x.overlaps(y) for x, writes in a for y, too in b)


def _extents(array: Array, uses: list[Placed], nest: Nest) -> Iterator[Extent]:
    """One for a plain array, and one for each range of rows that is used of a table."""
    found: dict[object, Extent] = {}
    for use in uses:
        offset, span, rows = use.reference.offset, use.reference.span, _rows(use)
        if offset:
            start = nest.conditions.least(offset, use.loops)
            end = nest.conditions.most(offset, use.loops) + use.reference.access.type.size
        elif array.variable and array.variable.type.size:
            start, end = number(0), number(array.variable.type.size)
        else:
            raise Refusal("it is not known where this points, and so what it overlaps", span)
        extent = found.setdefault(rows and frozenset(rows.bounds), Extent(array, [], [], rows))
        extent.starts.append(start)
        extent.ends.append(end)
    for extent in found.values():
        ends = [-each for each in _least_of([-each for each in extent.ends])]
        yield extent._replace(starts=_least_of(extent.starts), ends=ends)


def _least_of(polys: list[Poly]) -> list[Poly]:
    """Of those that differ by a constant, only the least."""
    ordered = sorted(polys, key=lambda each: -each.constant)
    return list({each - each.constant: each for each in ordered}.values())


def _rows(use: Placed) -> Loop | None:
    """A loop over just those rows that a reference uses. No other entry need be a pointer."""
    reference = use.reference
    if not reference.row:
        return None
    assert reference.array.table
    index, remainder = reference.row.divide(number(reference.array.table.type.size))
    counters = {loop.counter for loop in use.loops}
    if remainder.terms or not index.is_affine_in(counters):
        raise Refusal("it is not known which rows this reaches", reference.span)
    row = symbol("#row")
    system = project([*domain(use.loops), row - index, index - row], use.loops)
    bounds = inequalities.bounds_of("#row", system, [p for p in system if "#row" not in p.symbols])
    lower, upper = inequalities.sides(bounds, ("#row",))
    trips = (lower[0] + upper[0]).substitute("#row", number(0)) + 1
    return Loop("#row", bounds, (), reference.span, trips)
