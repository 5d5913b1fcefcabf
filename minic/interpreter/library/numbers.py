"""Numbers from text: strtol, strtod and their kin, whose reading scanf shares."""

from __future__ import annotations

import math
import re
from fractions import Fraction

from minic.common.arithmetic import Real, round_to
from minic.interpreter.library.registry import provides
from minic.interpreter.library.state import POINTER, Library
from minic.interpreter.values import range_of
from minic.sema import types
from minic.sema.types import Floating, Type

_DIGITS = b"0123456789abcdefghijklmnopqrstuvwxyz"
_REAL = re.compile(
    rb"\s*([-+]?)(?:(inf)(?:inity)?|(nan)(?:\(\w*\))?"
    rb"|0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([-+]?\d+))?"
    rb"|(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d+))?)",
    re.I,
)
_MOST_DIGITS = 4000  # Python refuses to read many more
_FARTHEST = 40_000  # an exponent beyond this gives zero or infinity in every format
_LEAST_NORMAL = {24: -126, 53: -1022, 64: -16382, 113: -16382}


def read_integer(c: Library, text: bytes, base: int, type: Type) -> tuple[int, int]:
    """The number that a text starts with, and how many bytes it takes."""
    start = re.match(rb"\s*([-+]?)(0[xX](?=[\da-fA-F]))?", text)
    assert start
    position = start.end() if base in (0, 16) else start.end(1)
    base = base or (16 if start[2] else 8 if text.startswith(b"0", position) else 10)
    if not 2 <= base <= len(_DIGITS):
        return c.fail("EINVAL", 0), 0
    digits = re.compile(b"[%s]+" % _DIGITS[:base], re.I).match(text, position)
    if not digits:
        return 0, 0
    size, (least, greatest) = int(digits[0].lstrip(b"0")[:80] or b"0", base), range_of(type)
    value = -size if start[1] == b"-" else size
    if least and not least <= value <= greatest:
        value = c.fail("ERANGE", least if value < 0 else greatest)
    elif not least and size > greatest:
        value = c.fail("ERANGE", greatest)
    return value, digits.end()


def read_real(c: Library, text: bytes, type: Floating) -> tuple[Real, int]:
    match = _REAL.match(text)
    if not match:
        return 0.0, 0
    sign = -1 if match[1] == b"-" else 1
    if match[2] or match[3]:
        return math.copysign(math.inf if match[2] else math.nan, sign), match.end()
    is_decimal = match[4] is None
    whole, fraction, written = match.group(7, 8, 9) if is_decimal else match.group(4, 5, 6)
    digits = (whole + fraction).lstrip(b"0")
    places = len(fraction) - max(len(digits) - _MOST_DIGITS, 0)
    power = float(written or 0) - places * (1 if is_decimal else 4)
    significand = int(digits[:_MOST_DIGITS] or b"0", 10 if is_decimal else 16)
    radix = Fraction(10 if is_decimal else 2)
    exact = significand * radix ** int(max(-_FARTHEST, min(power, _FARTHEST)))
    if not exact:
        return sign * 0.0, match.end()
    value = round_to(sign * exact, type.precision)
    is_tiny = exact < Fraction(2) ** _LEAST_NORMAL[type.precision] and abs(value) != exact
    if is_tiny or abs(value) == math.inf:
        c.fail("ERANGE")
    return value, match.end()


def _integer_at(c: Library, string: int, end: int, base: int, type: Type) -> int:
    value, length = read_integer(c, c.string(string), base, type)
    if end:
        c.put(end, POINTER, string + length)
    return value


def _real_at(c: Library, string: int, end: int, type: Floating) -> Real:
    value, length = read_real(c, c.string(string), type)
    if end:
        c.put(end, POINTER, string + length)
    return value


@provides("strtol strtoul strtoll strtoull strtoimax strtoumax")
def strtol(c: Library, string: int, end: int, base: int) -> int:
    pair = types.LONGS[c.long.size if c.function in ("strtol", "strtoul") else 8]
    return _integer_at(c, string, end, base, pair["u" in c.function])


@provides("atoi atol atoll")
def atoi(c: Library, string: int) -> int:
    return _integer_at(c, string, 0, 10, types.LONG if c.function == "atoll" else c.long)


@provides("strtof strtod strtold")
def strtod(c: Library, string: int, end: int) -> Real:
    type = {"strtof": types.FLOAT, "strtod": types.DOUBLE}.get(c.function, c.long_double)
    return _real_at(c, string, end, type)


@provides("atof")
def atof(c: Library, string: int) -> Real:
    return _real_at(c, string, 0, types.DOUBLE)
