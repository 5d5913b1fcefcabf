"""What must hold in every iteration in; what must hold of the parameters out.

`j < m` for each j in `for (j = 0; j < n; j++)` comes to `n <= m`, which is tested before the nest.
The loops here are the source's, so each has one lower bound and one upper.
"""

from __future__ import annotations

from minic.ir.loops import inequalities
from minic.ir.loops.nests import Loop, Path, Refusal, domain
from minic.ir.loops.polynomials import Poly, number, symbol

TYPICAL = 1000  # the guess at a parameter's value


class Conditions:
    def __init__(self) -> None:
        self.tests: list[Poly] = []  # each must be >= 0, and may rely on those before it

    def require(self, poly: Poly, loops: Path, otherwise: Refusal) -> None:
        """`poly` must be >= 0 throughout the loops. If it is known not to be, this refuses."""
        least = self.least(poly, loops)
        if not least.is_constant:
            self.tests.append(least)
        elif least.constant < 0:
            raise otherwise

    def least(self, poly: Poly, loops: Path) -> Poly:
        """A lower bound: each counter gives way to its first or last value, from the inside out."""
        for depth, loop in reversed(list(enumerate(loops))):
            slope = poly.coefficient(loop.counter)
            if not slope.terms:
                continue
            rises = slope.at(TYPICAL) > 0
            if not slope.is_constant:
                self.tests.append(slope if rises else -slope)
            lower, upper = loop.bounds
            if rises:
                poly -= slope * lower
                continue
            # A loop in steps of s has `s*c <= last`. If s does not divide the slope, we make do
            # with `c <= last`, which follows only where c is not negative.
            last = upper.substitute(loop.counter, number(0))
            quotient, remainder = slope.divide(-upper.coefficient(loop.counter))
            if remainder.terms:
                self.require(symbol(loop.counter), loops[: depth + 1], _too_intricate(loop))
            poly += (slope if remainder.terms else quotient) * last - slope * symbol(loop.counter)
        return poly

    def most(self, poly: Poly, loops: Path) -> Poly:
        return -self.least(-poly, loops)

    def require_entered(self, loops: Path) -> None:
        """The innermost body must run, so that its loads are safe to make before the nest."""
        never = Refusal(f"the loop over {loops[-1].name} never runs", loops[-1].span)
        for test in project(domain(loops), loops):
            self.require(test, (), never)


def project(system: list[Poly], loops: Path) -> list[Poly]:
    """What must hold of the other symbols, for some values of the counters to satisfy a system."""
    for loop in reversed(loops):
        if not inequalities.is_exact(system, (loop.counter,)):
            raise _too_intricate(loop)
        system = inequalities.eliminate(system, (loop.counter,))
    return system


def _too_intricate(loop: Loop) -> Refusal:
    return Refusal(f"the range of {loop.name}, or one that follows it, is too intricate", loop.span)
