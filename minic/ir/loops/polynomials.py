"""Integer polynomials, such as `8*n*i + 8*j`: the form of bounds and addresses."""

from __future__ import annotations

from math import prod

Monomial = tuple[str, ...]  # a product of symbols, in order of name; () is the constant term


class Poly:
    """It never changes, and equal polynomials have equal `terms`."""

    __slots__ = ("terms",)

    def __init__(self, terms: dict[Monomial, int]) -> None:
        self.terms = {monomial: factor for monomial, factor in terms.items() if factor}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Poly) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __add__(self, other: Poly | int) -> Poly:
        terms = self.terms.copy()
        for monomial, factor in _terms(other).items():
            terms[monomial] = terms.get(monomial, 0) + factor
        return Poly(terms)

    def __neg__(self) -> Poly:
        return Poly({monomial: -factor for monomial, factor in self.terms.items()})

    def __sub__(self, other: Poly | int) -> Poly:
        return self + -other

    def __mul__(self, other: Poly | int) -> Poly:
        terms: dict[Monomial, int] = {}
        for left, a in self.terms.items():
            for right, b in _terms(other).items():
                monomial = tuple(sorted(left + right)) if right else left
                terms[monomial] = terms.get(monomial, 0) + a * b
        return Poly(terms)

    def __repr__(self) -> str:
        terms = sorted(self.terms.items(), reverse=True)
        return " + ".join("*".join([str(factor), *names]) for names, factor in terms) or "0"

    @property
    def constant(self) -> int:
        """Its constant term."""
        return self.terms.get((), 0)

    @property
    def is_constant(self) -> bool:
        return not any(self.terms)

    @property
    def symbols(self) -> set[str]:
        return {name for monomial in self.terms for name in monomial}

    def is_affine_in(self, counters: set[str]) -> bool:
        """Whether only constants multiply them: true of `8*i + n*m`, but not of `n*i`."""
        return all(len(monomial) < 2 or counters.isdisjoint(monomial) for monomial in self.terms)

    def coefficient(self, name: str) -> Poly:
        """What multiplies a symbol: for i in `8*n*i + 8*j` it is `8*n`."""
        return Poly({_without(m, (name,)): factor for m, factor in self.terms.items() if name in m})

    def substitute(self, name: str, value: Poly) -> Poly:
        """The symbol must not be squared anywhere."""
        coefficient = self.coefficient(name)
        return self + coefficient * (value - symbol(name)) if coefficient.terms else self

    def at(self, value: int) -> int:
        """Its value if every symbol has this one."""
        return sum(factor * prod([value] * len(names)) for names, factor in self.terms.items())

    def divide(self, divisor: Poly) -> tuple[Poly, Poly]:
        """A quotient and a remainder. It rounds to the nearest, so a remainder may be negative."""
        leading = max(divisor.terms, key=lambda monomial: (len(monomial), monomial))
        by = divisor.terms[leading]
        quotient = Poly(
            {
                _without(monomial, leading): (2 * factor + by) // (2 * by)
                for monomial, factor in self.terms.items()
                if all(monomial.count(name) >= leading.count(name) for name in leading)
            }
        )
        return quotient, self - quotient * divisor


def number(value: int) -> Poly:
    return Poly({(): value})


def symbol(name: str) -> Poly:
    return Poly({(name,): 1})


def _terms(value: Poly | int) -> dict[Monomial, int]:
    return value.terms if isinstance(value, Poly) else {(): value}


def _without(monomial: Monomial, factors: Monomial) -> Monomial:
    rest = list(monomial)
    for name in factors:
        rest.remove(name)
    return tuple(rest)
