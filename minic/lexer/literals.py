"""The text of a number, character or string token in; its value out."""

from minic.common import arithmetic
from minic.common.arithmetic import Real
from minic.common.tuples import NamedTuple

_DECIMAL = "0123456789"
_HEX = "0123456789abcdefABCDEF"
_INTEGER_SUFFIXES = frozenset(
    spelling
    for u in ("", "u", "U")
    for longs in ("", "l", "L", "ll", "LL")
    for spelling in (u + longs, longs + u)
)
_ESCAPES = dict(zip("abefnrtv\\'\"?", b"\a\b\x1b\f\n\r\t\v\\'\"?", strict=True))
_UNIT_BITS = {"": 8, "u8": 8, "u": 16, "U": 32}


class BadLiteral(Exception):
    def __init__(self, text: str, help: str = "") -> None:
        self.text = text
        self.help = help


class IntegerLiteral(NamedTuple):
    value: int
    base: int
    unsigned: bool  # has the suffix u
    longs: int  # how many l's its suffix has


def is_real(text: str) -> bool:
    if text.isdigit():
        return False
    lower = text.lower()
    return "." in text or ("p" if lower.startswith("0x") else "e") in lower


def read_integer(text: str) -> IntegerLiteral:
    base = {"0x": 16, "0b": 2}.get(text[:2].lower(), 8 if text[0] == "0" else 10)
    body = text[2:] if base in (2, 16) else text
    suffix = body.lstrip(_HEX if base == 16 else _DECIMAL)
    digits = body[: len(body) - len(suffix)]
    if not digits or suffix not in _INTEGER_SUFFIXES or (base == 2 and digits.strip("01")):
        raise _bad_number(text)
    if base == 8 and ("8" in digits or "9" in digits):
        raise BadLiteral(
            f"'{text}' starts with 0, which makes it octal, and octal has no digit 8 or 9",
            f"for a decimal number, write {digits.lstrip('0')}",
        )
    digits = digits.lstrip("0") or "0"
    if len(digits) > 64 or (value := int(digits, base)) >> 64:
        raise BadLiteral("this number is too large for any integer type")
    return IntegerLiteral(value, base, "u" in suffix.lower(), suffix.lower().count("l"))


def read_real(text: str, long_double_precision: int) -> tuple[Real, str]:
    """The value, correctly rounded, and the suffix: "", "f" or "l"."""
    body = text.lower()
    suffix = body[-1] if body[-1] in "fl" else ""
    is_hex = body.startswith("0x")
    body = body.removesuffix(suffix).removeprefix("0x")
    mantissa, mark, exponent = body.partition("p" if is_hex else "e")
    whole, _, fraction = mantissa.partition(".")
    digits = whole + fraction
    power = exponent[1:] if exponent[:1] in ("+", "-") else exponent
    if not digits or digits.strip(_HEX if is_hex else _DECIMAL) or len(body) > 4000:
        raise _bad_number(text)
    if (mark or is_hex) and (not power or power.strip(_DECIMAL)):
        raise _bad_number(text)
    if not suffix and not is_hex:
        return float(body), suffix
    from fractions import Fraction

    scale = max(-40_000, min(int(exponent or "0"), 40_000))  # beyond this lie 0 and infinity
    if is_hex:
        exact = int(digits, 16) * Fraction(2) ** (scale - 4 * len(fraction))
    else:
        exact = int(digits) * Fraction(10) ** (scale - len(fraction))
    precision = {"f": arithmetic.FLOAT, "": arithmetic.DOUBLE, "l": long_double_precision}[suffix]
    return arithmetic.round_to(exact, precision), suffix


def _bad_number(text: str) -> BadLiteral:
    if text[-1] in "ij" and not text[:-1].strip(_DECIMAL + "."):
        return BadLiteral(f"'{text}' is not a number; minic does not support complex numbers")
    if text[-1] in "fF" and text[:-1].isdigit():
        return BadLiteral(f"'{text}' is not a valid number", f"write {text[:-1]}.0f")
    looks_like_name = text.isalnum() and not text.lower().startswith(("0x", "0b"))
    help = "a name cannot start with a digit, and multiplication needs a '*'"
    return BadLiteral(f"'{text}' is not a valid number", help if looks_like_name else "")


def prefix_of(text: str) -> str:
    """What stands before the opening quote: "", "L", "u", "U" or "u8"."""
    return text[: text.index(text[-1])]


def unknown_escape(text: str) -> str:
    """The first letter after a backslash that makes no escape sequence, if there is one."""
    for piece in text.replace("\\\\", "").split("\\")[1:]:
        if piece[0] not in _ESCAPES and piece[0] not in "01234567xuU":
            return piece[0]
    return ""


def read_units(text: str, prefix: str, wchar_bits: int = 32) -> list[int]:
    """The code units between the quotes, in the encoding that `prefix` selects."""
    bits = wchar_bits if prefix == "L" else _UNIT_BITS[prefix]
    body = text[text.index(text[-1]) + 1 : -1]
    units: list[int] = []
    position = 0
    while (backslash := body.find("\\", position)) >= 0:
        units += _encode(body[position:backslash], bits)
        position = _read_escape(body, backslash + 1, bits, units)
    return units + _encode(body[position:], bits)


def _encode(text: str, bits: int) -> list[int]:
    if bits == 32:
        return [ord(character) for character in text]
    if bits == 16:
        return list(memoryview(text.encode("utf-16-le", "replace")).cast("H"))
    return list(text.encode(errors="surrogateescape"))


def _read_escape(body: str, start: int, bits: int, units: list[int]) -> int:
    """Appends the units of the escape whose letter is at `start`, and gives its end."""

    def digits_end(position: int, digits: str, most: int) -> int:
        limit = min(position + most, len(body))
        while position < limit and body[position] in digits:
            position += 1
        return position

    letter = body[start]
    if letter in _ESCAPES:
        units.append(_ESCAPES[letter])
        return start + 1
    if letter in "uU":
        length = 4 if letter == "u" else 8
        end = digits_end(start + 1, _HEX, length)
        code = int(body[start + 1 : end], 16) if end == start + 1 + length else -1
        if not 0 <= code <= 0x10FFFF or 0xD800 <= code <= 0xDFFF:
            raise BadLiteral(
                f"'\\{letter}' needs {length} hexadecimal digits that name a character",
                "for a backslash itself, write '\\\\'",
            )
        units += _encode(chr(code), bits)
        return end
    if letter in "01234567":
        end = digits_end(start, "01234567", 3)
        code = int(body[start:end], 8)
    elif letter == "x" and (end := digits_end(start + 1, _HEX, len(body))) > start + 1:
        code = int(body[start + 1 : end], 16)
    elif letter == "x":
        raise BadLiteral("'\\x' needs hexadecimal digits", "for a backslash itself, write '\\\\'")
    else:
        return start  # as in other compilers, the backslash is dropped
    if code >> bits:
        raise BadLiteral(f"the escape '\\{body[start:end]}' is too large for a character")
    units.append(code)
    return end


def read_character(text: str, char_is_signed: bool, wchar_bits: int = 32) -> int:
    prefix = prefix_of(text)
    units = read_units(text, prefix, wchar_bits)
    if not units:
        text = "empty character constant: there is no character between these quotes"
        raise BadLiteral(text, "a space is written ' ', and the end of a string '\\0'")
    if len(units) == 1:
        return units[0] if prefix else arithmetic.wrap(units[0], 8, char_is_signed)
    if prefix or len(units) > 4:
        raise BadLiteral(
            "single quotes hold one character, and there are several here",
            f'a string takes double quotes: "{text[len(prefix) + 1 : -1]}"',
        )
    return arithmetic.wrap(int.from_bytes(bytes(units), "big"), 32, True)
