"""Works out the expression of an equation, and prints values.

Numbers are exact fractions. A function that is not built in, such as `array(3, integer)`,
gives the text of its own call, which is enough to build types and syntax trees.
"""

import operator
from collections.abc import Callable
from decimal import Context
from fractions import Fraction
from typing import Any

from minic.lab.notation.equations import Call, Expression, Reference

MAX_BITS = 4_000
MAX_SIZE = 100_000  # of a text or a list, when printed
MAX_NESTING = 50  # of lists
MAX_DECIMALS = 40  # a fraction that needs more is printed as 1/3 is

Value = Fraction | bool | str | tuple[Any, ...]


class Undefined(Exception):
    """An expression has no value. The message says why."""


def show(value: Value) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple):
        return "[" + ", ".join(map(show, value)) + "]"
    if isinstance(value, Fraction):
        numerator, denominator = value.as_integer_ratio()
        if denominator > 1 and 10**MAX_DECIMALS % denominator == 0:
            return f"{Context(prec=MAX_BITS).divide(numerator, denominator):f}"
    return str(value)


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if exponent.denominator != 1:
        raise Undefined(f"the exponent {show(exponent)} is not a whole number")
    if abs(exponent) * (_bits(base) - 1) > MAX_BITS:
        raise Undefined(f"a number is over the limit of {MAX_BITS} bits")
    return base**exponent.numerator


def _bits(number: Fraction) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def _join(left: Value, right: Value) -> Value:
    """`||` is the textbook's concatenation, and between truth values it is C's `or`."""
    if isinstance(left, bool) and isinstance(right, bool):
        return left or right
    if isinstance(left, tuple) and isinstance(right, tuple):
        return left + right
    return show(left) + show(right)


_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
    "%": operator.mod, "div": operator.floordiv, "^": _power, "pow": _power,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "max": max, "min": min, "abs": abs, "int": int,
}  # fmt: skip
_GENERAL: dict[str, Callable[..., Any]] = {
    "==": operator.eq, "!=": operator.ne, "||": _join, "len": len, "str": show,
    "list": lambda *members: members,
}  # fmt: skip
_COUNTERS = {"newtemp": "t", "Temp": "t", "newlabel": "L", "Label": "L"}


def makes_names(expression: Expression) -> bool:
    """Whether it calls newtemp() or the like, so that its value depends on when it runs."""
    return isinstance(expression, Call) and (
        expression.name in _COUNTERS or any(map(makes_names, expression.arguments))
    )


def evaluate(
    expression: Expression, read: Callable[[Reference], Value], counters: dict[str, int]
) -> Value:
    """`counters` numbers the temporaries and labels of one tree."""

    def truth(operand: Expression) -> bool:
        result = value(operand)
        if not isinstance(result, bool):
            raise Undefined(f"{show(result)} is neither true nor false")
        return result

    def value(operand: Expression) -> Value:
        match operand:
            case Reference():
                return read(operand)
            case Call("if", (condition, chosen, otherwise)):
                return value(chosen if truth(condition) else otherwise)
            case Call("and", (left, right)):
                return truth(left) and truth(right)
            case Call("or", (left, right)):
                return truth(left) or truth(right)
            case Call("not", (inner,)):
                return not truth(inner)
            case Call(name, ()) if name in _COUNTERS:
                prefix = _COUNTERS[name]
                counters[prefix] = counters.get(prefix, 0) + 1
                return f"{prefix}{counters[prefix]}"
            case Call(name, arguments):
                return _limited(_apply(name, [value(argument) for argument in arguments]))
        return operand

    return value(expression)


def _apply(name: str, values: list[Value]) -> Value:
    listed = ", ".join(map(show, values))
    if name == "+" and type(values[0]) is type(values[1]) and isinstance(values[0], str | tuple):
        name = "||"
    if name in _ARITHMETIC and not all(isinstance(value, Fraction) for value in values):
        raise Undefined(f"{name} needs numbers, but has {listed}")
    function = _ARITHMETIC.get(name) or _GENERAL.get(name)
    if function is None:
        return f"{name}({listed})"
    try:
        result: Value | int = function(*values)
    except ZeroDivisionError:
        raise Undefined("division by zero") from None
    except TypeError:
        raise Undefined(f"{name} cannot be applied to ({listed})") from None
    if isinstance(result, int) and not isinstance(result, bool):
        return Fraction(result)
    return result


def _limited(value: Value) -> Value:
    if isinstance(value, Fraction) and _bits(value) > MAX_BITS:
        raise Undefined(f"a number is over the limit of {MAX_BITS} bits")
    if len(show(value)) > MAX_SIZE or _depth(value) > MAX_NESTING:
        limits = f"{MAX_SIZE} characters or {MAX_NESTING} nested lists"
        raise Undefined(f"a value is over the limit of {limits}")
    return value


def _depth(value: Value) -> int:
    return 1 + max(map(_depth, value), default=0) if isinstance(value, tuple) else 0
