"""A nest in; the transformations that should make it faster out. Nothing here asks what is legal.

The model guesses the cycles that one iteration of an innermost loop takes. It counts the cache
lines that the iteration fetches, whether it can be vectorised, and whether it has to wait for the
iteration before. A loop whose length is not known is taken to be long.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import prod

from minic.ir import tac
from minic.ir.loops.conditions import TYPICAL
from minic.ir.loops.nests import Loop, Node, Path, Reference, domain, paths, references, statements

LONG_LOOP = 16  # iterations; LLVM unrolls a loop that is known to have fewer
_LONG_ROW = 48  # iterations; see least_trips
_LINE, _FIRST_CACHE, _SECOND_CACHE = 64, 32 * 1024, 512 * 1024  # bytes
_FEW_SUMS = 3 * 1024  # bytes, not much more than the vector registers hold
_MISS, _HIT, _WAIT = 4.0, 1.0, 2.0  # cycles for a line, and for the last sum once it is jammed
_PER_CYCLE, _LANES = 3, 4  # instructions, and elements in a vector
_GAIN = 0.7  # a new order must cost no more than this share of the old
_LARGEST_JAM = 320  # instructions
_TILE_ROWS = 64
STRIP = 1024  # iterations, and so the elements of an expanded scalar


def trips(loop: Loop) -> int:
    return loop.trips.constant if loop.trips.is_constant else TYPICAL


def size(node: Node) -> int:
    return sum(len(statement.instructions()) for statement in statements(node))


def is_long(loop: Loop) -> bool:
    return trips(loop) >= LONG_LOOP and loop.role != "tiles"


def innermost(loop: Loop) -> Iterator[Path]:
    """The way to each long loop in a loop that has no long loop inside it in turn."""
    for path in list(paths(loop))[1:]:
        if is_long(path[-1]) and sum(is_long(each[-1]) for each in paths(path[-1])) == 1:
            yield path


def triangles(path: Path) -> int:
    """How many of the loops have a bound that moves with an outer counter."""
    return sum(
        any(each.counter in bound.symbols for bound in loop.bounds for each in path[:depth])
        for depth, loop in enumerate(path)
    )


def least_trips(path: Path, is_reordered: bool) -> int:
    """The length of the last loop from which a new nest should be no slower than the old.

    Below it a processor overlaps one row with the next, or LLVM unrolls the row and vectorises the
    wrong loop. Jamming alone wins nothing in a column whose lines stay in the first cache.
    """
    has_column = any(_stride(use, path[-1]) == _LINE for use in references(path[-1]))
    return _FIRST_CACHE // _LINE if has_column and not is_reordered else _LONG_ROW


def _stride(reference: Reference, loop: Loop) -> int:
    """How many bytes it moves with each iteration, up to a cache line."""
    if reference.array.kind in ("shared", "private"):
        return 0
    if reference.offset is None or (reference.row and loop.counter in reference.row.symbols):
        return _LINE
    step = reference.offset.coefficient(loop.counter)
    return min(abs(step.constant), _LINE) if step.is_constant else _LINE


def _footprint(reference: Reference, loops: Path) -> int:
    moving = [loop for loop in loops if is_long(loop) and reference.varies_with(loop.counter)]
    return reference.access.type.size * prod(map(trips, moving))


def _waits(uses: list[Reference], loop: Loop) -> list[Reference]:
    """The writes that the next iteration must wait for, as in `sum += x` or `a[j] = a[j - 1]`.

    LLVM reorders a sum of integers by itself.
    """

    def feeds(write: Reference, read: Reference) -> bool:
        if not write.varies_with(loop.counter):
            return write.access.type.is_floating and write.subscripts == read.subscripts
        if not (write.offset and read.offset and write.row == read.row):
            return False
        step = write.offset.coefficient(loop.counter)
        return bool(step.terms) and write.offset - read.offset in (step, step * 2)

    reads = [each for each in uses if each.reads]
    return [w for w in uses if w.writes and any(r.array is w.array and feeds(w, r) for r in reads)]


def cost(path: Path, loop: Loop) -> float:
    """Of the body of the path's last loop, if `loop` were the innermost."""
    uses = references(path[-1])
    lines: dict[object, float] = {}
    for use in uses:
        price = _HIT if _footprint(use, path) <= _FIRST_CACHE else _MISS
        price *= _stride(use, loop) / _LINE * (1.5 if use.writes else 1)
        line = use.array, use.row, use.offset and use.offset - use.offset.constant % _LINE
        lines[line] = max(price, lines.get(line, 0))
    work = size(path[-1]) / _PER_CYCLE
    if _waits(uses, loop):
        work = max(work, _WAIT)
    elif all(_stride(use, loop) <= use.access.type.size for use in uses):
        work /= _LANES
    return sum(lines.values()) + work


def belongs_innermost(path: Path) -> bool:
    """Whether the first loop of a path would be the best in the place of the last."""
    first, *between, last = path
    if not any(use.varies_with(first.counter) for use in references(last)):
        return False
    rivals = [cost(path, each) for each in between if is_long(each)]
    return is_long(first) and cost(path, first) < min([_GAIN * cost(path, last), *rivals])


def tile_sizes(path: Path) -> dict[str, int]:
    """The loops to cut into tiles, so that what the first loop comes back to is still cached."""
    first, last = path[0], path[-1]
    uses = [use for use in references(last) if use.offset]
    is_pair = len(path) == 2 and len(first.body) == 1
    for use in sorted(uses, key=lambda use: -_footprint(use, path)) if is_long(first) else ():
        moving = [each for each in path if is_long(each) and use.varies_with(each.counter)]
        is_large, element = _footprint(use, path) > _SECOND_CACHE, use.access.type.size
        if is_large and len(moving) == 2 and moving[0] is not first:  # b[k][j], for each i
            width = _SECOND_CACHE // 2 // _TILE_ROWS // element
            return {moving[0].counter: _TILE_ROWS, moving[1].counter: width}
        may_be_large = is_large or not last.trips.is_constant
        if is_pair and may_be_large and use.writes and moving == [last]:  # sum[j], for each i
            return {last.counter: _FIRST_CACHE // element}
    return {}


def _is_reused(use: Reference, outer: Loop, inner: Loop) -> bool:
    """Whether the outer loop writes the same element again, or goes along a column's lines."""
    if not use.varies_with(outer.counter):
        return use.writes
    return _stride(use, outer) < _stride(use, inner) == _LINE


def _has_few_sums(outer: Loop, inner: Loop) -> bool:
    """Whether each run of the inner loop writes the same elements, and they are known to be few."""
    writes = {(use.array, use.row, use.offset): use for use in references(inner) if use.writes}
    return (
        inner.trips.is_constant
        and not any(use.varies_with(outer.counter) for use in writes.values())
        and sum(_footprint(use, (inner,)) for use in writes.values()) <= _FEW_SUMS
    )


def jam_factor(path: Path) -> int:
    """How many iterations of the first loop should share each run of the last.

    Four of them give a loop that waits four things to do at once, let a sum stay in a register for
    four steps, or use four elements of each line in a column. Two of a second loop share the loads
    that do not depend on it.
    """
    *outer, last = path
    if any(isinstance(each, Loop) for each in last.body):
        return 1
    code = [each for statement in statements(last) for each in statement.instructions()]
    uses = references(last)
    moving = [use for use in uses if use.offset and use.varies_with(last.counter)]
    free = [each for each in outer if not each.role and trips(each) >= LONG_LOOP // 2]
    if waits := _waits(uses, last):
        is_slow = any(each.access.type.is_floating for each in waits)
        best = [x for x in free if is_slow and all(w.varies_with(x.counter) for w in waits)]
    elif any(isinstance(each, tac.Terminator | tac.Call) for each in code):
        return 1
    elif len(path) == 2 and _has_few_sums(*path):
        return 1  # LLVM unrolls the last loop, and keeps most of the sums in registers
    else:
        best = [x for x in free if any(_is_reused(use, x, last) for use in moving)]
    if not best:
        return 1
    second = [
        x
        for x in free
        if x is not best[-1]
        and any(not use.varies_with(x.counter) for use in moving)
        and all(use.varies_with(x.counter) for use in uses if use.writes)
        and all(x.counter not in bound.symbols for p in paths(x) for bound in domain(p[1:]))
    ]
    if path[0] is best[-1]:
        return 4 if 4 * size(path[0]) <= _LARGEST_JAM else 1
    return 2 if second and path[0] is second[-1] and 8 * size(path[0]) <= _LARGEST_JAM else 1
