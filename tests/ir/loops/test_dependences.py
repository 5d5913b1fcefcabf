"""The dependence tests, held against trying every pair of iterations."""

from itertools import product
from random import Random

import pytest

from minic.common.source import NOWHERE
from minic.ir.loops import inequalities
from minic.ir.loops.dependences import banerjee_test, carried_by, gcd_test
from minic.ir.loops.nests import Array, Loop, Reference, Statement
from minic.ir.loops.polynomials import number, symbol
from minic.ir.tac import Access
from minic.sema.types import INT

i, j = symbol("i"), symbol("j")


def value(poly, **values):
    return sum(factor * (values[names[0]] if names else 1) for names, factor in poly.terms.items())


def random_poly(random, factors):
    return i * random.choice(factors) + j * random.choice(factors) + random.randint(-3, 3)


def sign(a, b):
    return "<" if a < b else "=" if a == b else ">"


def test_no_dependence_is_missed_and_few_are_made_up():
    random, exact = Random(1), 0
    for _ in range(100):
        array = Array("a", "memory")
        write, read = (
            Reference(array, NOWHERE, Access(INT), not writes, writes, subscripts=subscripts)
            for writes in (True, False)
            for subscripts in [tuple(random_poly(random, [0, 0, 1, 1, 2, -1]) for _ in "xy")]
        )
        body = Statement({}, {"write": write, "read": read}, {}, [])
        bounds = j - random.choice([number(0), i, i + 1]), -j + random.choice([number(5), i + 2])
        inner = Loop("j", bounds, (body,), NOWHERE, number(6))
        outer = Loop("i", (i, -i + 5), (inner,), NOWHERE, number(6))

        points = [
            {"i": x, "j": y}
            for x, y in product(range(6), range(9))
            if all(value(each, i=x, j=y) >= 0 for each in bounds)
        ]
        real = set()
        for a, b in (write, write), (write, read), (read, write):
            places = [[[value(s, **p) for s in use.subscripts] for p in points] for use in (a, b)]
            for (p, here), (q, there) in product(*(zip(points, x, strict=True) for x in places)):
                if here == there and (p["i"], p["j"]) < (q["i"], q["j"]):
                    real.add((a.writes, b.writes, sign(p["i"], q["i"]) + sign(p["j"], q["j"])))
        found = {
            (source.reference.writes, sink.reference.writes, directions)
            for source, sink, directions in (*carried_by(outer, ()), *carried_by(inner, (outer,)))
        }
        assert real <= found
        exact += real == found
    assert exact >= 90


def test_the_textbooks_examples():
    later = symbol("i'")
    assert not gcd_test(i * 2 - later * 2 - 1)  # a[2*i] and a[2*i + 1]
    assert gcd_test(i * 2 - later * 4 - 2)
    ranges = {"i": (0, 9), "i'": (0, 9)}
    assert not banerjee_test(i - later - 10, {}, ranges)  # a[i] and a[i + 10]
    assert [banerjee_test(i + 1 - later, {"i": d}, ranges) for d in "<=>"] == [True, False, False]


@pytest.mark.parametrize("seed", range(3))
def test_elimination_never_loses_a_solution(seed):
    random, refuted = Random(seed), 0
    box = [i + 4, -i + 4, j + 4, -j + 4]
    for _ in range(60):
        system = box + [random_poly(random, range(-3, 4)) for _ in range(4)]
        square = product(range(-4, 5), repeat=2)
        is_solvable = any(all(value(p, i=x, j=y) >= 0 for p in system) for x, y in square)
        assert inequalities.may_hold(system) >= is_solvable
        refuted += not inequalities.may_hold(system)
    assert refuted >= 10
