"""References with offsets in; the same with subscripts out: `8*n*i + 8*j` is `[i][j]` again.

This is delinearisation. It serves `a[i][j]` and `a[i * n + j]` alike, and takes neither on trust:
that j stays inside its row becomes a condition of the nest. Only written arrays need subscripts.
"""

from __future__ import annotations

from itertools import pairwise
from math import gcd

from minic.ir.loops.conditions import TYPICAL, Conditions
from minic.ir.loops.nests import (
    Array,
    Loop,
    Placed,
    Reference,
    Refusal,
    paths,
    placed,
    with_references,
)
from minic.ir.loops.polynomials import Poly, number

_SHORTEST_ROW = 8  # in `a[3 * i + j]` the dependence tests need no rows
_WHOLE = 2**62  # the unit of an array whose offsets are all constants


def with_subscripts(
    root: Loop, fixed: list[Placed], conditions: Conditions
) -> tuple[Loop, list[Placed]]:
    counters = {path[-1].counter for path in paths(root)}
    by_array: dict[Array, list[Placed]] = {}
    for each in (*placed((root,)), *fixed):
        if each.reference.offset:
            by_array.setdefault(each.reference.array, []).append(each)
    new: dict[int, Reference] = {}
    for uses in by_array.values():
        if any(each.reference.writes for each in uses):
            strides = _strides([p.reference.offset for p in uses if p.reference.offset], counters)
            new |= {id(p.reference): _split(p, strides, counters, conditions) for p in uses}
    root = with_references(root, lambda r: new.get(id(r), r))
    return root, [p._replace(reference=new.get(id(p.reference), p.reference)) for p in fixed]


def _strides(offsets: list[Poly], counters: set[str]) -> list[Poly]:
    """The bytes in a step of each subscript, smallest first. Each is a multiple of the last."""
    unit = gcd(*(factor for p in offsets for monomial, factor in p.terms.items() if monomial))
    steps = [p.coefficient(name) for p in offsets for name in sorted(p.symbols & counters)]
    strides = [number(unit or _WHOLE)]
    for step in sorted(
        (s if s.at(TYPICAL) > 0 else -s for s in steps), key=lambda s: s.at(TYPICAL)
    ):
        length, remainder = step.divide(strides[-1])
        if not remainder.terms and length.at(TYPICAL) >= _SHORTEST_ROW:
            strides.append(step)
    return strides


def _split(
    use: Placed, strides: list[Poly], counters: set[str], conditions: Conditions
) -> Reference:
    reference, unit = use.reference, strides[0].constant
    assert reference.offset
    start = reference.offset.constant % unit
    field = range(start, start + reference.access.type.size)
    rest, subscripts = reference.offset - start, list[Poly]()
    for stride in reversed(strides):
        subscript, rest = rest.divide(stride)
        subscripts.insert(0, subscript)
    everything = [*subscripts, *filter(None, [reference.row])]
    is_affine = all(each.is_affine_in(counters) for each in everything)
    if field.stop > unit or not is_affine:
        return reference

    outside = Refusal("a subscript may lie outside its row", reference.span)
    for n, (inner, outer) in enumerate(pairwise(strides)):
        length = outer.divide(inner)[0]
        if conditions.least(subscripts[n], use.loops).at(TYPICAL) < 0:  # as for a[i][n - 1 - j]
            subscripts[n : n + 2] = subscripts[n] + length, subscripts[n + 1] - 1
        conditions.require(subscripts[n], use.loops, outside)
        conditions.require(length - 1 - subscripts[n], use.loops, outside)
    return reference._replace(subscripts=(*subscripts, *filter(None, [reference.row])), field=field)
