"""C's arithmetic operators, each described once.

The checker, `#if`, the optimiser and `--checked` all read these tables. `&&`, `||`, `?:` and the
assignments are not here, since they steer control or store; `x op= y` follows from `op`.
"""

import operator
from collections.abc import Callable
from typing import Any

from minic.common.tuples import NamedTuple


class Operator(NamedTuple):
    """Unless a flag says otherwise, it takes any numbers and gives their common type."""

    compute: Callable[..., Any]  # the exact result, or None where it is undefined
    precedence: int = 0  # for `#if`, in the order of the grammar's own declarations
    integers_only: bool = False
    compares: bool = False  # it gives an int, 0 or 1, and takes pointers too
    shifts: bool = False  # it gives the left operand's type, and the right counts its bits
    divides: bool = False  # an integer on the right must not be zero
    overflows: bool = False  # a signed result may not fit
    commutes: bool = False


def _quotient(a: Any, b: Any) -> Any:
    if isinstance(a, int) and isinstance(b, int):
        return abs(a) // abs(b) * (-1 if (a < 0) != (b < 0) else 1)  # C rounds toward zero
    return a / b


def _remainder(a: int, b: int) -> int:
    return int(a - _quotient(a, b) * b)


BINARY = {
    "*": Operator(operator.mul, 100, overflows=True, commutes=True),
    "/": Operator(_quotient, 100, divides=True, overflows=True),
    "%": Operator(_remainder, 100, integers_only=True, divides=True, overflows=True),
    "+": Operator(operator.add, 90, overflows=True, commutes=True),
    "-": Operator(operator.sub, 90, overflows=True),
    "<<": Operator(operator.lshift, 80, integers_only=True, shifts=True),
    ">>": Operator(operator.rshift, 80, integers_only=True, shifts=True),
    "<": Operator(operator.lt, 70, compares=True),
    "<=": Operator(operator.le, 70, compares=True),
    ">": Operator(operator.gt, 70, compares=True),
    ">=": Operator(operator.ge, 70, compares=True),
    "==": Operator(operator.eq, 60, compares=True, commutes=True),
    "!=": Operator(operator.ne, 60, compares=True, commutes=True),
    "&": Operator(operator.and_, 50, integers_only=True, commutes=True),
    "^": Operator(operator.xor, 40, integers_only=True, commutes=True),
    "|": Operator(operator.or_, 30, integers_only=True, commutes=True),
}
LOGICAL_PRECEDENCE = {"&&": 20, "||": 10}

UNARY = {
    "+": Operator(lambda a: a),
    "-": Operator(operator.neg, overflows=True),
    "~": Operator(operator.invert, integers_only=True),
    "!": Operator(lambda a: int(a == 0), compares=True),
}

COMPARISONS = frozenset(symbol for symbol, each in BINARY.items() if each.compares)
COMMUTATIVE = frozenset(symbol for symbol, each in BINARY.items() if each.commutes)
