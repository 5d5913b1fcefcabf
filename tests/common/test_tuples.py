"""Python's own named tuples are the reference."""

import copy
import inspect
import pickle
import typing

import pytest

from minic.common import tuples
from minic.common.source import Expansion


def point(base):
    class Point(base):
        """A place."""

        x: int
        count: int = 1  # it hides a method of tuple
        label: str = "origin"

        @property
        def double(self):
            return 2 * self.x

    return Point


def unpacked(p):
    kind = type(p)
    match p:
        case kind(x, count, label=label):
            return x, count, label


@pytest.mark.parametrize(
    "use",
    [
        lambda P: (P(3), P(3, 4), P(label="a", x=2), P._make([1, 2, "b"])),
        lambda P: (P(3).x, P(3).count, P(3).label, P(3).double, hash(P(3)), P(3) < P(4)),
        lambda P: (P._fields, P._field_defaults, P.__doc__, list(inspect.signature(P).parameters)),
        lambda P: (P(3)._replace(count=0), P(3)._asdict(), unpacked(P(3)), copy.deepcopy(P(3))),
    ],
)
def test_they_behave_as_pythons_do(use):
    assert repr(use(point(tuples.NamedTuple))) == repr(use(point(typing.NamedTuple)))


@pytest.mark.parametrize(
    "misuse",
    [
        lambda P: P(),
        lambda P: P(1, 2, 3, 4),
        lambda P: P(1, y=2),
        lambda P: P._make([1]),
        lambda P: P(1)._replace(y=2),
        lambda P: setattr(P(1), "x", 2),
        lambda P: setattr(P(1), "y", 2),
    ],
)
def test_they_refuse_what_pythons_refuse(misuse):
    for base in (typing.NamedTuple, tuples.NamedTuple):
        with pytest.raises((TypeError, ValueError, AttributeError)):
            misuse(point(base))


def test_a_field_with_no_default_must_come_first():
    with pytest.raises(TypeError, match="follows one that has a default"):

        class Backwards(tuples.NamedTuple):
            x: int = 0
            y: int


def test_they_can_be_pickled():
    original = Expansion(3, "N", (1, 2))
    assert repr(pickle.loads(pickle.dumps(original))) == repr(original)
