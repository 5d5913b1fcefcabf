"""C's scalar values as Python's numbers: their bytes, and conversions between their types.

An integer or a pointer is an int in its type's range, and a real number is as in arithmetic.py.
"""

from __future__ import annotations

import math
from struct import Struct
from typing import Any

from minic.common import arithmetic
from minic.common.arithmetic import Number
from minic.common.tuples import NamedTuple
from minic.interpreter.faults import Fault, Unset
from minic.sema.types import Floating, Integer, Type

_LETTERS = {
    "bool": "B", "i8": "b", "u8": "B", "i16": "h", "u16": "H", "i32": "i", "u32": "I",
    "i64": "q", "u64": "Q", "pointer": "Q", "f24": "f", "f53": "d",
}  # fmt: skip


class Bytes(NamedTuple):
    """A struct's value. `unset` has a 1 for each byte that was never set."""

    data: bytes | bytearray
    unset: bytes | bytearray


class _LongDouble(NamedTuple):
    """Does for the x87 and 128-bit formats what a Struct does for the others."""

    precision: int
    size: int = 16

    def pack_into(self, data: bytearray, offset: int, value: Number) -> None:
        bits = arithmetic.real_bits(value, self.precision)
        data[offset : offset + self.size] = bits.to_bytes(self.size, "little")

    def unpack_from(self, data: bytes | bytearray, offset: int = 0) -> tuple[Number]:
        from fractions import Fraction

        bits = int.from_bytes(data[offset : offset + self.size], "little")
        stored, leading = 64 if self.precision == 64 else 112, 1 << (self.precision - 1)
        sign, biased = -1 if bits >> stored & 0x8000 else 1, bits >> stored & 0x7FFF
        significand = bits % leading + leading * (biased > 0)
        if biased == 0x7FFF:
            return (math.copysign(math.nan if bits % leading else math.inf, sign),)
        exponent = max(biased, 1) - 16383 - (self.precision - 1)
        return (sign * significand * Fraction(2) ** exponent or sign * 0.0,)


Format = Struct | _LongDouble
FORMATS: dict[str, Format] = {name: Struct(f"<{letter}") for name, letter in _LETTERS.items()}
FORMATS |= {"f64": _LongDouble(64), "f113": _LongDouble(113)}


def range_of(type: Type) -> tuple[int, int]:
    """The least and the greatest value of an integer or a pointer."""
    count = 1 << 8 * type.size
    least = -count // 2 if isinstance(type, Integer) and type.signed else 0
    return least, least + count - 1


def convert(value: Any, type: Type) -> Any:
    """As a cast does. A number that is too large is a fault only if the result is used."""
    if isinstance(value, Unset) and (type.is_floating or type.machine == "bool"):
        return value.with_bits(0, -1)
    if isinstance(type, Floating):
        return arithmetic.round_to(value, type.precision)
    if type.machine == "bool":
        return int(value != 0)
    bits, signed = 8 * type.size, isinstance(type, Integer) and type.signed
    if isinstance(value, Unset):
        ones, unknown = (arithmetic.wrap(n, bits, signed) for n in (value.ones, value.unknown))
        return value.with_bits(ones, unknown)
    if isinstance(value, int):
        return arithmetic.wrap(value, bits, signed)
    whole = arithmetic.truncate(value, bits, signed)
    if whole is None:
        shown = arithmetic.round_to(value, arithmetic.DOUBLE)
        return Unset(f"the number {shown:g} does not fit in '{type.bare}'")
    return whole


def operate(op: str, a: Any, b: Any, type: Type) -> Any:
    """Any operator on any type, the slow way."""
    if isinstance(a, Unset) or isinstance(b, Unset):
        return a + b
    if isinstance(type, Floating):
        if op == "/" and b == 0:  # so that 0/0 is the processor's own NaN, sign and all
            op, b = "*", math.copysign(math.inf, b)
        return arithmetic.real_binary(op, a, b, type.precision)
    result = arithmetic.integer_binary(op, a, b, 8 * type.size, range_of(type)[0] < 0)
    if result is None:
        text = "division by zero in a remainder" if op == "%" else "division by zero"
        raise Fault(text if b == 0 else f"{a} {op} {b} is not defined")
    return result


def kind_of(type: Type) -> str:
    """Values of one kind can stand in for each other in a call, as they do in registers."""
    if type.is_scalar:
        return "a floating-point number" if type.is_floating else "an integer or a pointer"
    return f"a struct of {type.size} bytes" if type.is_record else "nothing"


def kind_held(value: object) -> str:
    if isinstance(value, Bytes):
        return f"a struct of {len(value.data)} bytes"
    if value is None:
        return "nothing"
    return "an integer or a pointer" if isinstance(value, int) else "a floating-point number"


def received(value: Any, type: Type, what: str) -> Any:
    """A value that crosses a call whose two ends may disagree about its type."""
    if not (isinstance(value, Unset) and type.is_scalar) and kind_held(value) != kind_of(type):
        raise Fault(f"{what} should be {kind_of(type)}, but it is {kind_held(value)}")
    return convert(value, type) if type.is_scalar else value
