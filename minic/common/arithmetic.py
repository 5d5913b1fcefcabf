"""C's arithmetic on constants, bit for bit. `#if`, the checker and the optimiser all use it.

An operation that C leaves undefined and that has no natural result gives None.
"""

from __future__ import annotations

import math
import struct
from typing import TYPE_CHECKING, TypeAlias

from minic.common.operators import BINARY

if TYPE_CHECKING:
    from fractions import Fraction

# Python's float holds a C float or double. A long double that it cannot hold is a Fraction.
Real: TypeAlias = "float | Fraction"
Number: TypeAlias = "int | float | Fraction"

FLOAT, DOUBLE = 24, 53  # a format is known by the bits in its significand
_MAX_EXPONENT = {FLOAT: 127, DOUBLE: 1023, 64: 16383, 113: 16383}


def wrap(value: int, bits: int, signed: bool) -> int:
    """Reduces a value to the range of an integer type, in two's complement."""
    value &= (1 << bits) - 1
    return value - (1 << bits) if signed and value >> (bits - 1) else value


def integer_range(bits: int, signed: bool) -> tuple[int, int]:
    """The least and the greatest value."""
    least = -(2 ** (bits - 1)) if signed else 0
    return least, least + 2**bits - 1


def round_up(value: int, multiple: int) -> int:
    return -(-value // multiple) * multiple


def integer_binary(op: str, a: int, b: int, bits: int, signed: bool) -> int | None:
    operator = BINARY[op]
    if (operator.divides and b == 0) or (operator.shifts and not 0 <= b < bits):
        return None
    result = operator.compute(a, b)
    return None if result is None else wrap(int(result), bits, signed)


def is_finite(value: Number) -> bool:
    return not isinstance(value, float) or math.isfinite(value)


def truncate(value: Number, bits: int, signed: bool) -> int | None:
    """A real number converted to an integer type, if it fits."""
    if not is_finite(value):
        return None
    whole = int(value)
    return whole if wrap(whole, bits, signed) == whole else None


def real_binary(op: str, a: Real, b: Real, precision: int) -> Number:
    operator = BINARY[op]
    if operator.compares:
        return int(operator.compute(a, b))
    by_zero = operator.divides and b == 0
    if precision > DOUBLE:
        from fractions import Fraction

        if is_finite(a) and is_finite(b) and not by_zero:
            exact = operator.compute(Fraction(a), Fraction(b))
            if exact:
                return round_to(exact, precision)
        # The result is a zero, an infinity or a NaN, and only the operands' signs matter.
        a, b = (x if x == 0 or not is_finite(x) else 1.0 if x > 0 else -1.0 for x in (a, b))
    if by_zero:
        return math.nan if a == 0 or a != a else math.copysign(math.inf, a) * math.copysign(1, b)
    # Computing a float in double and rounding again is exact for + - * / (Figueroa, 1995).
    return round_to(operator.compute(float(a), float(b)), precision)


def round_to(value: Number, precision: int) -> Real:
    """The nearest number of a floating format, with ties to even."""
    if isinstance(value, int) and abs(value) < 2**DOUBLE:
        value = float(value)
    if isinstance(value, float):
        if precision >= DOUBLE:
            return value
        try:
            return float(struct.unpack("f", struct.pack("f", value))[0])
        except OverflowError:
            return math.copysign(math.inf, value)
    from fractions import Fraction

    significand, exponent = decompose(value, precision)
    sign = -1 if value < 0 else 1
    if significand.bit_length() + exponent > _MAX_EXPONENT[precision] + 1:
        return sign * math.inf
    if precision <= DOUBLE or significand == 0:
        return sign * math.ldexp(significand, exponent)
    return sign * significand * Fraction(2) ** exponent


def decompose(value: Number, precision: int) -> tuple[int, int]:
    """The significand and exponent nearest to a finite magnitude: significand * 2**exponent."""
    numerator, denominator = value.as_integer_ratio()
    numerator = abs(numerator)
    magnitude = numerator.bit_length() - denominator.bit_length()
    if numerator << max(-magnitude, 0) < denominator << max(magnitude, 0):
        magnitude -= 1
    exponent = max(magnitude, 1 - _MAX_EXPONENT[precision]) - (precision - 1)
    denominator <<= max(exponent, 0)
    significand, remainder = divmod(numerator << max(-exponent, 0), denominator)
    if 2 * remainder + (significand & 1) > denominator:
        significand += 1
    return significand, exponent


def real_bits(value: Number, precision: int) -> int:
    """The bit pattern of a value that `round_to` gave."""
    if precision <= DOUBLE:
        return int.from_bytes(struct.pack("<f" if precision == FLOAT else "<d", value), "little")
    leading = 1 << (precision - 1)
    if is_finite(value):
        significand, exponent = decompose(value, precision)
        biased = exponent + precision - 1 + 16383 if significand >= leading else 0
    else:
        significand, biased = leading | (leading >> 1 if value != value else 0), 0x7FFF
    negative = math.copysign(1, value) < 0 if isinstance(value, float) else value < 0
    stored = 64 if precision == 64 else 112  # the x87 format alone stores the leading bit
    return (negative << 15 | biased) << stored | significand & ((1 << stored) - 1)
