"""A type in; the scalars in an object of that type out, and how their values are written."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any

from minic.common import arithmetic
from minic.common.tuples import NamedTuple
from minic.interpreter.values import FORMATS, Bytes, range_of
from minic.ir.operands import Constant
from minic.ir.text.spelling import ESCAPES
from minic.sema.types import Array, Record, Type
from minic.views.columns import shorten

LONGEST_NAME = 80  # a name is repeated in every step that changes what it names
MOST_VISITS = 2_000  # to parts of one object; unions of unions can have billions, and no scalar


class Part(NamedTuple):
    path: str  # how it is written after the object's name, as in `[2].next`
    offset: int
    type: Type
    width: int = 0  # of a bit-field
    shift: int = 0

    @property
    def size(self) -> int:
        return (self.shift + self.width + 7) // 8 if self.width else self.type.size

    def value_in(self, window: Bytes, start: int) -> Any:
        """None if it is unset. The window has the object's bytes from `start` on."""
        first, end = self.offset - start + self.shift // 8, self.offset - start + self.size
        if end > len(window.data) or any(window.unset[first:end]):
            return None
        if self.width:
            bits = int.from_bytes(window.data[first:end], "little") >> self.shift % 8
            return arithmetic.wrap(bits, self.width, range_of(self.type)[0] < 0)
        return FORMATS[self.type.machine].unpack_from(window.data, first)[0]


def children(whole: Part, start: int, end: int) -> Iterator[Part]:
    """The elements or members that overlap some bytes. An array of no length goes on to the end."""
    path, offset, type, *_ = whole
    if isinstance(type, Array) and (size := type.element.size):
        last = -((offset - end) // size)
        for i in range(max((start - offset) // size, 0), min(last, type.length or last)):
            yield Part(f"{path}[{i}]", offset + i * size, type.element)
    for member in type.members if isinstance(type, Record) else ():
        name = f"{path}.{shorten(member.name, LONGEST_NAME)}" if member.name else path
        part = Part(name, offset + member.offset, member.type, member.width or 0, member.shift)
        is_padding = member.width is not None and not member.name
        first = part.offset + part.shift // 8
        if not is_padding and first < end and start < part.offset + (part.size or end):
            yield part


def scalars(whole: Part, start: int, end: int) -> Iterator[Part]:
    return (part for part in islice(_parts(whole, start, end), MOST_VISITS) if part.type.is_scalar)


def _parts(whole: Part, start: int, end: int) -> Iterator[Part]:
    yield whole
    for part in children(whole, start, end):
        yield from _parts(part, start, end)


def pointed_at(type: Type, offset: int, wanted: Type) -> Part | None:
    """The outermost part at an offset that is of the type wanted, or else the scalar there."""
    part = Part("", 0, type)
    while part.offset != offset or not _is_like(part.type, wanted):
        inner = next(children(part, offset, offset + 1), None)
        if inner is None:
            return part if part.offset == offset else None
        part = inner
    return part


def _is_like(type: Type, wanted: Type) -> bool:
    return not wanted.size or (type.size, type.is_array) == (wanted.size, wanted.is_array)


def is_character(type: Type) -> bool:
    return type.name == "char"


def number_text(value: Any, type: Type) -> str:
    if type.is_floating:
        return str(Constant(value, type))
    if is_character(type) and (value == 0 or 32 <= value < 127 or chr(value & 255) in "\n\t\r"):
        char = chr(value)
        escape = "0" if value == 0 else "'" if char == "'" else ESCAPES.get(char.strip('"'))
        return f"'\\{escape}'" if escape else f"'{char}'"
    return "NULL" if type.is_pointer else str(value)
