"""The printf family. Real numbers are written from their exact values, as glibc does."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from typing import Any

from minic.common.arithmetic import Real, decompose, is_finite
from minic.interpreter.library.files import stream_at
from minic.interpreter.library.registry import VaList, provides
from minic.interpreter.library.state import NO_LIMIT, POINTER, Library
from minic.interpreter.library.streams import Stream
from minic.interpreter.values import convert, received
from minic.sema import types
from minic.sema.types import INT, Type

_CONVERSION = re.compile(
    r"%(?:(\d{1,9})\$)?([-+ #0']*)(\*(?:\d{1,9}\$)?|\d{0,10})(?:\.(\*(?:\d{1,9}\$)?|\d{0,10}))?"
    r"(hh|ll|I64|[hlLjztq]|)(.?)",
    re.S,
)
_EXACT = Context(MAX_PREC, Emin=MIN_EMIN, Emax=MAX_EMAX)
_WIDEST = 1 << 24


def integer_type(c: Library, length: str, signed: bool = True) -> Type:
    """The type that a length such as the `hh` of `%hhd` stands for."""
    pairs = {
        "hh": (types.SCHAR, types.UCHAR), "h": (types.SHORT, types.USHORT),
        "": (INT, types.UINT), "l": types.LONGS[c.long.size],
    }  # fmt: skip
    return pairs.get(length, (types.LLONG, types.ULLONG))[not signed]


def formatted(c: Library, format: bytes, arguments: Sequence[Any]) -> bytes:
    """Text is worked on as Latin-1, in which a character is a byte."""
    taken = size = 0

    def take(type: Type, written: str, position: str | None = None) -> Any:
        nonlocal taken
        taken = int(position) if position else taken + 1
        if not 0 < taken <= len(arguments):
            c.fault(f"there is no argument for '{written}'")
        return received(arguments[taken - 1], type, f"{c.function}: the argument for '{written}'")

    def amount(text: str, written: str) -> int:
        """A width or a precision: digits, or `*` or `*2$` for an argument."""
        return int(take(INT, written, text[1:-1]) if text.startswith("*") else text or 0)

    def written(match: re.Match[str]) -> str:
        position, flags, wide, precise, length, letter = match.groups()
        width = amount(wide, match[0])
        precision = -1 if precise is None else amount(precise, match[0])
        if abs(width) > _WIDEST or (precision > _WIDEST and letter != "s"):
            c.fault(f"'{match[0]}' asks for more than the limit of {_WIDEST:,} characters")
        if width < 0:
            flags += "-"
        sign, pads_with_zeros = "", "0" in flags and "-" not in flags
        if letter and letter in "diuoxXb":
            value = take(integer_type(c, length, letter in "di"), match[0], position)
            sign, body = _integer(value, letter, flags, precision)
            pads_with_zeros &= precision < 0
        elif letter and letter in "aefgAEFG":
            type = c.long_double if length == "L" else types.DOUBLE
            value = take(type, match[0], position)
            sign, body = _real(value, letter.lower(), flags, precision, type.precision)
            sign, body = (sign.upper(), body.upper()) if letter.isupper() else (sign, body)
            pads_with_zeros &= is_finite(value)
        elif letter and letter in "csp":
            body = _text(c, take(POINTER, match[0], position), length + letter, precision)
            pads_with_zeros = False
        elif letter == "m":
            body, pads_with_zeros = c.dialect.error_text(c.get(c.errno, INT)), False
        elif letter == "n":
            c.put(take(POINTER, match[0], position), integer_type(c, length), size)
            return ""
        else:
            return "%" if letter == "%" else match[0]
        if pads_with_zeros:
            return sign + body.rjust(width - len(sign), "0")
        return (sign + body).ljust(abs(width)) if "-" in flags else (sign + body).rjust(width)

    text, pieces, position = format.decode("latin-1"), [], 0
    for match in _CONVERSION.finditer(text):
        c.look_at_clock()
        size += match.start() - position
        pieces += [text[position : match.start()], written(match)]
        size, position = size + len(pieces[-1]), match.end()
        if size > c.system.memory_bytes:
            c.fault("the text is too long for the interpreter's memory")
    return "".join([*pieces, text[position:]]).encode("latin-1")


def _sign(is_negative: bool, flags: str) -> str:
    return "-" if is_negative else "+" if "+" in flags else " " if " " in flags else ""


def _integer(value: int, letter: str, flags: str, precision: int) -> tuple[str, str]:
    digits = format(abs(value), letter if letter in "oxXb" else "d") if value or precision else ""
    digits = digits.rjust(precision, "0")
    if letter in "di":
        return _sign(value < 0, flags), digits
    if "#" in flags and letter == "o":
        return "", digits if digits.startswith("0") else f"0{digits}"
    return f"0{letter}" if "#" in flags and letter != "u" and value else "", digits


def _text(c: Library, value: int, conversion: str, precision: int) -> str:
    most = NO_LIMIT if precision < 0 else precision
    if conversion.endswith("p"):
        return c.dialect.pointer % value if value else c.dialect.null
    if conversion in ("lc", "ls"):
        codes = [value % 2**32] if conversion == "lc" else c.wide_string(value, most)
        text = "".join(chr(code if 0 <= code < 0x110000 else 0xFFFD) for code in codes)
        return text.encode(errors="replace")[:most].decode("latin-1")
    return chr(value & 255) if conversion.endswith("c") else c.string(value, most).decode("latin-1")


def _real(value: Real, letter: str, flags: str, precision: int, bits: int) -> tuple[str, str]:
    sign = _sign(math.copysign(1, value) < 0 if isinstance(value, float) else value < 0, flags)
    if not is_finite(value):
        return sign, "nan" if value != value else "inf"
    if letter == "a":
        digits, exponent = _hexadecimal(value, precision, bits)
        sign += "0x"
    else:
        digits, exponent = _decimal(value, letter, 6 if precision < 0 else precision)
    if "." in digits and (precision < 0 if letter == "a" else letter == "g" and "#" not in flags):
        digits = digits.rstrip("0").rstrip(".")
    if "#" in flags and "." not in digits:
        digits += "."
    return sign, digits + exponent


def _decimal(value: Real, letter: str, precision: int) -> tuple[str, str]:
    numerator, denominator = value.as_integer_ratio()
    places = denominator.bit_length() - 1  # it is a power of two
    exact = Decimal(abs(numerator) * 5**places).scaleb(-places, _EXACT)
    if letter == "f":
        return f"{exact:.{precision}f}", ""
    precision = max(precision - 1, 0) if letter == "g" else precision
    digits, _, written = f"{exact:.{precision}e}".partition("e")
    power = int(written) if value else 0
    if letter == "g" and -4 <= power <= precision:
        return f"{exact:.{precision - power}f}", ""
    return digits, f"e{power:+03}"


def _hexadecimal(value: Real, precision: int, bits: int) -> tuple[str, str]:
    """The first digit has one bit of the significand, or four of the x87's."""
    significand, exponent = decompose(value, bits)
    places = (bits - 1) // 4
    power = exponent + 4 * places if value else 0
    if 0 <= precision < places:
        dropped = 4 * (places - precision)
        significand += (1 << dropped - 1) - 1 + (significand >> dropped & 1)  # ties to even
        significand, places = significand >> dropped, precision
    digits = f"{significand:0{places + 1}x}"
    if len(digits) > places + 1:
        digits, power = digits[:-1], power + 4
    return f"{digits[0]}.{digits[1:].ljust(precision, '0')}".removesuffix("."), f"p{power:+}"


def _print(c: Library, stream: Stream, format: int, arguments: Sequence[Any]) -> int:
    text = formatted(c, c.string(format), arguments)
    return len(text) if stream.write(text) else -1


@provides("printf")
def printf(c: Library, format: int, *rest: Any) -> int:
    return _print(c, c.stdout, format, rest)


@provides("fprintf")
def fprintf(c: Library, file: int, format: int, *rest: Any) -> int:
    return _print(c, stream_at(c, file), format, rest)


@provides("snprintf")
def snprintf(c: Library, to: int, size: int, format: int, *rest: Any) -> int:
    text = formatted(c, c.string(format), rest)
    if size:
        c.write(to, text[: convert(size - 1, types.ULONG)] + b"\0")
    return len(text)


@provides("sprintf")
def sprintf(c: Library, to: int, format: int, *rest: Any) -> int:
    return snprintf(c, to, NO_LIMIT, format, *rest)


@provides("asprintf")
def asprintf(c: Library, place: int, format: int, *rest: Any) -> int:
    text = formatted(c, c.string(format), rest)
    if not (to := c.allocate(len(text) + 1)):
        return -1
    c.put(place, POINTER, c.write(to, text + b"\0"))
    return len(text)


@provides("vprintf")
def vprintf(c: Library, format: int, arguments: VaList) -> int:
    return printf(c, format, *c.listed(arguments))


@provides("vfprintf")
def vfprintf(c: Library, file: int, format: int, arguments: VaList) -> int:
    return fprintf(c, file, format, *c.listed(arguments))


@provides("vsnprintf")
def vsnprintf(c: Library, to: int, size: int, format: int, arguments: VaList) -> int:
    return snprintf(c, to, size, format, *c.listed(arguments))


@provides("vsprintf")
def vsprintf(c: Library, to: int, format: int, arguments: VaList) -> int:
    return sprintf(c, to, format, *c.listed(arguments))
