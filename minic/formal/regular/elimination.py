"""An automaton -> a regular expression, by state elimination (Brzozowski and McCluskey, 1963).

Edges carry expressions. A new start and a new final state are added, and the old states are
removed one by one: a path p -> s -> q becomes the edge R(p,s) R(s,s)* R(s,q). The state with
the fewest such paths goes first, which tends to keep the result short.
"""

from itertools import islice

from attrs import frozen

from minic.formal.errors import LimitError
from minic.formal.regular import charset
from minic.formal.regular.automata import NFA
from minic.formal.regular.regex import (
    EPSILON,
    NOTHING,
    Chars,
    Concat,
    Regex,
    Repeat,
    Union,
    nodes,
    sequence,
)

MAX_STATES = 100
MAX_NODES = 5_000
START, FINAL = -1, -2

Edges = dict[tuple[int, int], Regex]


@frozen
class Elimination:
    """Over an alphabet of words, the character with code n stands for symbol n."""

    regex: Regex
    steps: list[tuple[int, Edges]]  # each state removed, with the edges that this changed


def eliminate(nfa: NFA) -> Elimination:
    if len(nfa.names) > MAX_STATES:
        raise LimitError(f"state elimination has a limit of {MAX_STATES} states")
    edges = _edges(nfa)
    remaining = list(range(len(nfa.names)))
    steps = []
    while remaining:
        state = min(remaining, key=lambda s: len(_paths(edges, s)))
        remaining.remove(state)
        loop = _star(edges.get((state, state), EPSILON))
        changed = {
            (p, q): _union(
                edges.get((p, q), NOTHING), _concat(edges[p, state], loop, edges[state, q])
            )
            for p, q in _paths(edges, state)
        }
        parts = (node for regex in changed.values() for node in nodes(regex))
        if any(islice(parts, MAX_NODES, None)):
            raise LimitError(f"the regular expression is over its limit of {MAX_NODES} parts")
        edges = {ends: regex for ends, regex in edges.items() if state not in ends} | changed
        steps.append((state, changed))
    return Elimination(edges.get((START, FINAL), NOTHING), steps)


def _edges(nfa: NFA) -> Edges:
    edges: Edges = {(START, state): EPSILON for state in nfa.starts}
    edges |= {(state, FINAL): EPSILON for state in nfa.accepting}
    classes = nfa.alphabet.classes or [charset.single(chr(n)) for n in range(len(nfa.alphabet))]
    for p, row in enumerate(nfa.moves):
        edges |= {(p, q): EPSILON for q in nfa.epsilon[p]}
        for symbol, targets in row.items():
            for q in targets:
                edges[p, q] = _union(edges.get((p, q), NOTHING), Chars(classes[symbol]))
    return edges


def _paths(edges: Edges, state: int) -> list[tuple[int, int]]:
    sources = [p for p, q in edges if q == state != p]
    targets = [q for p, q in edges if p == state != q]
    return [(p, q) for p in sources for q in targets]


def _union(one: Regex, other: Regex) -> Regex:
    """With r|r = r, r|∅ = r, r|ε = r? and r*|ε = r*."""
    parts = list(dict.fromkeys([*_choices(one), *_choices(other)]))
    solid = [part for part in parts if part != EPSILON]
    if not solid:
        return EPSILON
    regex = solid[0] if len(solid) == 1 else Union(tuple(solid))
    if len(solid) == len(parts):
        return regex
    return _star(regex) if isinstance(regex, Repeat) else Repeat(regex, "?")


def _choices(regex: Regex) -> tuple[Regex, ...]:
    if isinstance(regex, Repeat) and regex.operator == "?":
        return (*_choices(regex.body), EPSILON)
    return regex.parts if isinstance(regex, Union) else (regex,)


def _concat(*factors: Regex) -> Regex:
    """With rε = r. It leaves rr* alone, since some courses read + as union."""
    return sequence([p for f in factors for p in (f.parts if isinstance(f, Concat) else (f,))])


def _star(regex: Regex) -> Regex:
    """With ε* = ε and r** = r?* = r*."""
    if regex == EPSILON:
        return EPSILON
    return Repeat(regex.body if isinstance(regex, Repeat) else regex, "*")
