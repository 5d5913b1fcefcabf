"""A loop in; the loops that take its place out, or a Refusal with the dependence that forbids it.

Each transformation keeps the source of every dependence before its sink, and so keeps every bit of
every result. `outer` is the loops around the one that is transformed. See Allen and Kennedy,
"Optimizing Compilers for Modern Architectures", chapters 5, 8 and 9.
"""

from __future__ import annotations

from collections import Counter
from itertools import pairwise

from minic.ir.loops import inequalities
from minic.ir.loops.dependences import carried_by
from minic.ir.loops.nests import (
    Array,
    Dependence,
    Loop,
    Node,
    Path,
    Reference,
    Refusal,
    Statement,
    domain,
    paths,
    references,
    with_references,
)
from minic.ir.loops.polynomials import Poly, symbol

_REVERSED = "that would reverse a dependence"


def parts_around(loop: Loop, index: int) -> list[Loop]:
    """Copies of a loop for what comes before one node of its body, for that, and for the rest."""
    cuts = [0, index, index + 1, len(loop.body)]
    return [loop._replace(body=loop.body[a:b]) for a, b in pairwise(cuts) if a < b]


def distribute(loop: Loop, index: int, outer: Path) -> list[Loop]:
    """`for i { S; T }` becomes `for i S; for i T`, unless an earlier T must precede a later S."""
    for dependence in carried_by(loop, outer):
        source, sink = dependence.source.position[0], dependence.sink.position[0]
        if source > sink and source >= index >= sink:
            raise Refusal(_REVERSED, dependence=dependence)
    return parts_around(loop, index)


def held_between(parts: list[Loop]) -> list[Array]:
    """The scalars that would pass from one part to another, for each iteration of the loop."""
    counter = parts[0].counter
    users: Counter[Array] = Counter()
    for part in parts:
        own = [r for r in references(part) if r.array.kind in ("private", "buffer")]
        unexpanded = [r for r in own if not (r.offset and counter in r.offset.symbols)]
        users.update(list(dict.fromkeys(r.array for r in unexpanded if r.varies_with(counter))))
    return [array for array, count in users.items() if count > 1]


def strips_of(loop: Loop) -> str:
    """The counter of the loop over its strips."""
    return f"{loop.counter}#tiles"


def strip_mine(loop: Loop, length: int) -> tuple[Loop, Loop]:
    """A loop over the starts of strips, which has no body yet, and the loop within one strip."""
    counter, start = symbol(loop.counter), symbol(strips_of(loop))
    bounds = tuple(bound.substitute(loop.counter, start) for bound in loop.bounds)
    strips = Loop(strips_of(loop), bounds, (), loop.span, loop.trips, length, "tiles")
    within = counter - start, start + length - 1 - counter
    return strips, loop._replace(bounds=loop.bounds + within)


def expand(loop: Loop, scalars: list[Array]) -> Loop:
    """`sum` becomes `sum[j]`, with an element for each iteration in a strip."""
    buffers = {each: Array(each.name, "buffer", variable=each.variable) for each in scalars}
    counter = symbol(loop.counter)

    def expanded(use: Reference) -> Reference:
        if use.array not in buffers:
            return use
        others = [each for each in use.subscripts or () if each != counter]
        offset = (counter - symbol(strips_of(loop))) * use.access.type.size
        return use._replace(array=buffers[use.array], offset=offset, subscripts=(*others, counter))

    return with_references(loop, expanded)


def interchange(loop: Loop, outer: Path) -> Loop:
    """`for i for j S` becomes `for j for i S`, unless a dependence has the directions (<, >)."""
    [inner] = loop.body
    assert isinstance(inner, Loop)
    if inner.step > 1:  # its first value says where every strip starts
        _require_same_range(inner, loop)
    for dependence in carried_by(loop, outer):
        if dependence.directions[len(outer) + 1] == ">":
            raise Refusal(_REVERSED, dependence=dependence)
    system, known = domain((loop, inner)), domain(outer)
    without = inequalities.eliminate(system, (loop.counter,))
    outside = inequalities.bounds_of(inner.counter, without, known)
    inside = inequalities.bounds_of(loop.counter, system, [*known, *outside])
    return inner._replace(bounds=outside, body=(loop._replace(bounds=inside, body=inner.body),))


def _require_same_range(inner: Loop, loop: Loop) -> None:
    if any(loop.counter in bound.symbols for bound in inner.bounds):
        raise Refusal(f"the bounds of {inner.name} depend on {loop.name}")


def tile(band: Path, sizes: dict[str, int], outer: Path) -> Loop:
    """Cuts loops of a perfect nest into strips, and moves the loops over strips to the outside."""
    for depth, loop in enumerate(band):
        for dependence in carried_by(loop, (*outer, *band[:depth])):
            if ">" in dependence.directions[: len(outer) + len(band)]:
                raise Refusal(_REVERSED, dependence=dependence)
    tiles, within = [], list(band)
    for depth, loop in enumerate(band):
        if loop.counter in sizes:
            system = domain(band[: depth + 1])
            for each in reversed(band[:depth]):
                system = inequalities.eliminate(system, (each.counter,))
            widest = inequalities.bounds_of(loop.counter, system, domain(outer))
            strips, strip = strip_mine(loop._replace(bounds=widest), sizes[loop.counter])
            tiles.append(strips)
            within[depth] = loop._replace(bounds=loop.bounds + strip.bounds[len(widest) :])
    result = within.pop()
    for each in reversed(tiles + within):
        result = each._replace(body=(result,))
    return result


def unroll_and_jam(loop: Loop, factor: int, outer: Path) -> list[Loop]:
    """`for i for j S(i)` becomes `for i += 2 for j { S(i); S(i + 1) }`, and a loop for the rest."""
    for *_, inner in list(paths(loop))[1:]:
        _require_same_range(inner, loop)
    for dependence in carried_by(loop, outer):
        if _is_overtaken(dependence, len(outer)):
            raise Refusal(_REVERSED, dependence=dependence)
    counter = symbol(loop.counter)
    last = [bound.substitute(loop.counter, counter + factor - 1) for bound in loop.bounds]
    lower = inequalities.sides(loop.bounds, (loop.counter,))[0]
    upper = inequalities.sides(last, (loop.counter,))[1]
    body = _jammed(loop.body, loop.counter, [counter + n for n in range(factor)])
    jammed = loop._replace(bounds=(*lower, *upper), body=body, step=factor, role="jammed")
    return [jammed, loop._replace(role="rest")]


def _is_overtaken(dependence: Dependence, depth: int) -> bool:
    """Whether the sink would come first if the inner loops alone decided the order."""
    source, sink, directions = dependence
    inner = directions[depth + 1 :] + "="  # the last step leads to a statement, or to two nodes
    for a, b, direction in zip(source.position, sink.position, inner, strict=False):
        if a != b:
            return a > b
        if direction != "=":
            return direction == ">"
    return False


def _jammed(body: tuple[Node, ...], counter: str, values: list[Poly]) -> tuple[Node, ...]:
    def shifted(statement: Statement, value: Poly) -> Statement:
        counters = {v: each.substitute(counter, value) for v, each in statement.counters.items()}
        uses = {key: use.shifted(counter, value) for key, use in statement.references.items()}
        return statement._replace(counters=counters, references=uses)

    result: list[Node] = []
    for node in body:
        if isinstance(node, Loop):
            result.append(node._replace(body=_jammed(node.body, counter, values)))
        else:
            result += [shifted(node, value) for value in values]
    return tuple(result)
