"""A system of inequalities in; what it implies out, by Fourier-Motzkin elimination.

Each polynomial p stands for `p >= 0`, over the integers. A product of symbols counts as one
unknown. See Aho, Lam, Sethi and Ullman, section 11.3.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import gcd

from minic.ir.loops.polynomials import Monomial, Poly

_MOST = 200  # inequalities; a system that grows past this is taken to have a solution


def simplified(system: Iterable[Poly]) -> list[Poly]:
    """`2*i - 1 >= 0` becomes `i - 1 >= 0`, and of those that differ by a constant one is left."""
    tightest: dict[Poly, int] = {}
    for each in system:
        terms = {monomial: factor for monomial, factor in each.terms.items() if monomial}
        if terms or each.constant < 0:
            common = gcd(*terms.values()) or 1
            rest = Poly({monomial: factor // common for monomial, factor in terms.items()})
            constant = each.constant // common
            tightest[rest] = min(constant, tightest.get(rest, constant))
    return [rest + constant for rest, constant in tightest.items()]


def sides(system: Iterable[Poly], unknown: Monomial) -> tuple[list[Poly], list[Poly]]:
    """The lower bounds of an unknown, and the upper."""
    bounds = [each for each in system if unknown in each.terms]
    return [p for p in bounds if p.terms[unknown] > 0], [p for p in bounds if p.terms[unknown] < 0]


def eliminate(system: list[Poly], unknown: Monomial) -> list[Poly]:
    """There is room for the unknown only if each lower bound is below each upper bound."""
    lower, upper = sides(system, unknown)
    joined = [low * -up.terms[unknown] + up * low.terms[unknown] for low in lower for up in upper]
    return simplified([each for each in system if unknown not in each.terms] + joined)


def is_exact(system: list[Poly], unknown: Monomial) -> bool:
    """Whether that room is sure to hold an integer (Pugh, "The Omega Test", 1991)."""
    return any(all(abs(p.terms[unknown]) == 1 for p in side) for side in sides(system, unknown))


def may_hold(system: Iterable[Poly]) -> bool:
    """If this is false, the system has no solution."""
    rest = simplified(system)
    while 0 < len(rest) < _MOST:
        if any(each.is_constant for each in rest):
            return False
        counts: dict[Monomial, list[int]] = {}
        for each in rest:
            for unknown, factor in each.terms.items():
                counts.setdefault(unknown, [0, 0])[factor < 0] += 1
        counts.pop((), None)
        rest = eliminate(rest, min(counts, key=lambda u: counts[u][0] * counts[u][1]))
    return True


def bounds_of(name: str, system: list[Poly], known: list[Poly]) -> tuple[Poly, ...]:
    """The inequalities that bound a symbol, without those that the rest and `known` imply."""
    lower, upper = sides(simplified(system), (name,))
    for side in (lower, upper):
        for bound in side.copy():
            others = [each for each in lower + upper if each is not bound]
            if len(side) > 1 and not may_hold([*known, *others, -bound - 1]):
                side.remove(bound)
    return (*lower, *upper)
