"""How a .tac file writes names, types, numbers and strings."""

from __future__ import annotations

import math
import re

from minic.common import arithmetic
from minic.common.targets import Target
from minic.ir.operands import Constant
from minic.ir.text.conventions import type_names, type_of_number
from minic.ir.text.syntax import keywords
from minic.sema.types import Array, Floating, Function, Pointer, Record, Type, innermost

ESCAPES = {"\n": "n", "\t": "t", "\r": "r", '"': '"', "\\": "\\"}


def word(name: str) -> str:
    """A name that the scanner takes whole, and that is no keyword."""
    name = re.sub("[^0-9A-Za-z_$\u00aa-\ud7ff]", "_", name.replace(".", "$")).rstrip("$")
    name = f"_{name}" if re.match("[0-9]", name) else name
    return f"{name}$" if name in keywords() or not name else name


class Names(dict[object, str]):
    """Gives each thing a word that nothing else here has."""

    def __init__(self, taken: frozenset[str] = frozenset()) -> None:
        self.taken = set(taken)
        self._numbers: dict[str, int] = {}

    def add(self, thing: object, name: str) -> None:
        name = name.strip(".") or "unnamed"
        chosen = word(name)
        while chosen in self.taken:
            number = self._numbers[name] = self._numbers.get(name, 1) + 1
            chosen = word(f"{name}.{number}")
        self[thing] = chosen
        self.taken.add(chosen)


def string(data: bytes) -> str:
    def escaped(char: str) -> str:
        if char in ESCAPES:
            return f"\\{ESCAPES[char]}"
        octets = char.encode(errors="surrogateescape")
        return char if char.isprintable() else "".join(f"\\{byte:03o}" for byte in octets)

    return '"' + "".join(map(escaped, data.decode(errors="surrogateescape"))) + '"'


def alignment(type: Type, asked: int) -> int:
    """What must be said of it, if the type as it is spelt would not give it."""
    align = max(asked, type.align)
    return align if align > innermost(type).bare.align else 0


def attributes(**values: object) -> str:
    """` at 4 punned`, for those that are set."""
    text = ""
    for name, value in values.items():
        if value:
            text += f" {name}" if value is True else f" {name} {value}"
    return text


class Types:
    """Spells types, and notes the structs and unions that must be declared."""

    def __init__(self, target: Target) -> None:
        self._scalars = type_names(target)
        self.tags = Names()

    def spell(self, type: Type) -> str:
        before = "".join(f"{each} " for each in ("const", "volatile") if each in type.qualifiers)
        match type.bare:
            case Pointer(target=target):
                return f"{before}*{self.spell(target)}"
            case Array(length=length, element=element):
                return f"[{'' if length is None else length}]{self.spell(element)}"
            case Function(parameters=parameters, variadic=variadic, result=result):
                listed = [self.spell(each.bare) for each in parameters or ()]
                if variadic:
                    listed.append("...")
                inside = "?" if parameters is None else ", ".join(listed)
                return f"({inside}) -> {self.spell(result)}"
            case Record() as record:
                if record not in self.tags:
                    tag = record.name.partition(" ")[2].strip("()")
                    self.tags.add(record, record.alias or tag)
                return f"{before}{'union' if record.is_union else 'struct'} {self.tags[record]}"
        if not type.is_scalar:  # an enum that is not defined yet is as good as void
            return f"{before}void"
        return before + self._scalar_name(type)

    def _scalar_name(self, type: Type) -> str:
        """Its own name, or for an enum that of a type which is held alike. `char` comes last."""
        alike = [name for name, each in self._scalars.items() if each.machine == type.machine]
        return min(alike, key=lambda name: (self._scalars[name].name != type.name, name == "char"))

    def constant(self, constant: Constant, usual: Type | None) -> str:
        type = constant.type
        text = _real(constant) if isinstance(type, Floating) else str(constant.value)
        is_usual = type_of_number(usual, not type.is_floating).machine == type.machine
        return text if is_usual else f"{text}:{self.spell(type.bare)}"


def _real(constant: Constant) -> str:
    """In decimal where that reads back the same, and otherwise in hexadecimal."""
    value, type = constant.value, constant.type
    assert isinstance(type, Floating)
    if value != value:  # a NaN
        return "-nan" if math.copysign(1, value) < 0 else "nan"
    # A small multiple of 1/64 is exact in a few decimal digits.
    is_short = not arithmetic.is_finite(value) or (-(2**20) < value < 2**20 and value * 64 % 1 == 0)
    if type.precision <= arithmetic.DOUBLE or is_short:
        return str(constant)
    significand, exponent = arithmetic.decompose(value, type.precision)
    sign = "-" if value < 0 else ""
    return f"{sign}{significand:#x}p{exponent}"
