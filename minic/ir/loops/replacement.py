"""An innermost loop in; the array elements that can live in variables while it runs out.

This is scalar replacement (Callahan, Carr and Kennedy, 1990). It is what makes jamming pay: LLVM
does not know that the arrays are apart, so it would load and store `c[i][j]` for each copy.
"""

from __future__ import annotations

from collections.abc import Hashable

from minic.common.tuples import NamedTuple
from minic.ir.loops.dependences import may_meet
from minic.ir.loops.nests import Array, Loop, Path, Placed, Reference, Statement, placed
from minic.ir.loops.polynomials import Poly


class Held(NamedTuple):
    reference: Reference
    is_written: bool
    is_invariant: bool  # it is held for the whole loop, and not just for one iteration


def element(reference: Reference) -> Hashable:
    """Equal for references to the same bytes, as the same type."""
    parts = reference.row, reference.offset, reference.subscripts
    return reference.array, *parts, reference.access.type.machine


def held_in(loop: Loop, outer: Path) -> list[Held]:
    if any(isinstance(each, Loop) for each in loop.body):
        return []
    groups: dict[Hashable, list[Placed]] = {}
    for use in placed((*outer, loop)):
        if use.reference.array.kind not in ("shared", "private"):
            groups.setdefault(element(use.reference), []).append(use)
    written = {key for key, uses in groups.items() if any(p.reference.writes for p in uses)}

    held = []
    for key, uses in groups.items():
        first, is_written = uses[0].reference, key in written
        is_invariant = not first.varies_with(loop.counter)
        # No access may be added that the loop might not have made.
        sure = [p.reference for p in uses if p.reference.always]
        is_sure = any(each.writes for each in sure) if is_written else bool(sure)
        if not (first.offset and is_sure and (is_invariant or len(uses) > 1)):
            continue
        when = "=" * (len(outer) + (not is_invariant))
        rivals = [
            others[0]
            for other, others in groups.items()
            if other != key and (is_written or other in written)
        ]
        if not any(p.reference.array is first.array and may_meet(uses[0], p, when) for p in rivals):
            held.append(Held(first, is_written, is_invariant))
    return held


def rows_held_in(loop: Loop) -> list[tuple[Array, Poly]]:
    """The pointers like `a[i]` that every iteration uses. To LLVM, any char store may hit them."""
    uses = [
        r for each in loop.body if isinstance(each, Statement) for r in each.references.values()
    ]
    rows = [(r.array, r.row) for r in uses if r.row and loop.counter not in r.row.symbols]
    return list(dict.fromkeys(rows))
