"""The scanf family. A field is the longest text that could start what is wanted (C99 7.19.6.2)."""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Sequence
from typing import Any

from minic.interpreter.library.files import stream_at
from minic.interpreter.library.numbers import read_integer, read_real
from minic.interpreter.library.printf import integer_type
from minic.interpreter.library.registry import VaList, provides
from minic.interpreter.library.state import NO_LIMIT, POINTER, Library
from minic.interpreter.library.streams import EOF, Stream
from minic.interpreter.values import received
from minic.sema import types

_DIRECTIVE = re.compile(
    rb"\s+|%(\*|\d{1,9}\$|)(\d{0,10})(m?)(hh|ll|I64|[hlLjztq]|)(\[\^?\]?[^]]*\]|.)|.", re.S
)
_SPACES = b" \t\n\v\f\r"
_BASES = {"d": 10, "u": 10, "i": 0, "o": 8, "x": 16, "X": 16, "p": 16}
# Each matches every start of a number, and nothing else.
_STARTS = {
    10: re.compile(rb"[-+]?\d*"),
    8: re.compile(rb"[-+]?[0-7]*"),
    16: re.compile(rb"[-+]?(0x)?[\da-f]*", re.I),
    0: re.compile(rb"[-+]?(0x[\da-f]*|0[0-7]*|[1-9]\d*)?", re.I),
}
_REAL_START = re.compile(
    rb"[-+]?(\.?|(\d+\.?\d*|\.\d+)(e[-+]?\d*)?|0x[\da-f]*\.?[\da-f]*(p[-+]?\d*)?"
    rb"|n|na|nan|i|in|inf|infi|infin|infini|infinit|infinity)",
    re.I,
)
_LONGEST_NUMBER = 5000


class _Input:
    def __init__(self, c: Library, stream: Stream) -> None:
        self.c = c
        self.stream, self.taken, self.has_ended = stream, 0, False

    def take(self, accepts: Callable[[bytearray], object], most: int = NO_LIMIT) -> bytes:
        """Reads for as long as what has been read is accepted."""
        field = bytearray()
        while len(field) < most:
            self.c.look_at_clock()
            if (byte := self.stream.get()) == EOF:
                self.has_ended = not field
                break
            field.append(byte)
            if not accepts(field):
                self.stream.unget(field.pop())
                break
        self.taken += len(field)
        return bytes(field)

    def skip_spaces(self) -> None:
        self.take(lambda field: field[-1] in _SPACES)


def _scan(c: Library, stream: Stream, format: int, arguments: Sequence[Any]) -> int:
    taken, assigned, source = 0, 0, _Input(c, stream)
    for directive in _DIRECTIVE.finditer(c.string(format)):
        c.look_at_clock()
        skips, letter = directive[1] == b"*", (directive[5] or b"").decode("latin-1")
        if directive[0].isspace() or letter[:1] not in ("", "c", "[", "n"):
            source.skip_spaces()
        if directive[0].isspace():
            continue
        if letter in ("", "%"):
            is_matched = bool(source.take(directive[0].endswith, 1))
        else:
            if not skips:
                taken = int(directive[1][:-1] or taken + 1)  # %2$d names its argument
            place = None if skips else _place(c, arguments, taken, directive[0])
            is_matched = _convert(c, source, directive, place)
            assigned += is_matched and not skips and letter != "n"
        if not is_matched:
            return EOF if source.has_ended and not assigned else assigned
    return assigned


def _place(c: Library, arguments: Sequence[Any], number: int, directive: bytes) -> int:
    written = directive.decode(errors="replace")
    if not 0 < number <= len(arguments):
        c.fault(f"there is no argument for '{written}'")
    what = f"{c.function}: the argument for '{written}'"
    return int(received(arguments[number - 1], POINTER, what))


def _convert(c: Library, source: _Input, directive: re.Match[bytes], place: int | None) -> bool:
    """Reads one field into the place, if there is one, and says whether the field was there."""
    length, letter = directive[4].decode(), chr(directive[5][0])
    most = int(directive[2] or 0) or (1 if letter == "c" else NO_LIMIT)
    type: types.Type
    value: Any
    if letter == "n":
        type, value, used = integer_type(c, length), source.taken, 1
    elif letter in _BASES:
        field = source.take(_STARTS[_BASES[letter]].fullmatch, min(most, _LONGEST_NUMBER))
        type = POINTER if letter == "p" else integer_type(c, length)
        value, used = read_integer(c, field, _BASES[letter], types.LONGS[8][letter not in "di"])
    elif letter in "aefgAEFG":
        field = source.take(_REAL_START.fullmatch, min(most, _LONGEST_NUMBER))
        type = real = {"": types.FLOAT, "l": types.DOUBLE}.get(length, c.long_double)
        value, used = read_real(c, field, real)
    elif letter in "cs[":
        members = _members(directive[5])
        field = source.take(lambda field: field[-1] in members, most)
        if field and place is not None:
            _store_text(c, place, field if letter == "c" else field + b"\0", directive)
        return bool(field)
    else:
        return False
    if used and place is not None:
        c.put(place, type, value)
    return bool(used)


def _members(conversion: bytes) -> set[int]:
    """The bytes that %c, %s or a set such as %[^a-z] takes."""
    if len(conversion) == 1:
        return set(range(256)).difference(_SPACES if conversion == b"s" else b"")
    listed = set[int]()
    for low, high in re.findall(rb"(?s)(.)(?:-(.))?", conversion[1:-1].removeprefix(b"^")):
        ends = ord(low), ord(high or low)
        listed.update(range(ends[0], ends[1] + 1) or (*ends, ord("-")))
    return set(range(256)) - listed if conversion.startswith(b"[^") else listed


def _store_text(c: Library, place: int, text: bytes, directive: re.Match[bytes]) -> None:
    if directive[4] == b"l":
        text = text.decode(errors="replace").encode(f"utf-{8 * c.wchar.size}-le")
    if directive[3]:  # %ms allocates the room
        c.put(place, POINTER, block := c.allocate(len(text)))
        place = block
    c.write(place, text)


@provides("scanf")
def scanf(c: Library, format: int, *rest: Any) -> int:
    return _scan(c, c.stdin, format, rest)


@provides("fscanf")
def fscanf(c: Library, file: int, format: int, *rest: Any) -> int:
    return _scan(c, stream_at(c, file), format, rest)


@provides("sscanf")
def sscanf(c: Library, string: int, format: int, *rest: Any) -> int:
    return _scan(c, Stream(io.BytesIO(c.string(string)), "rb", b"\n"), format, rest)


@provides("vscanf")
def vscanf(c: Library, format: int, arguments: VaList) -> int:
    return scanf(c, format, *c.listed(arguments))


@provides("vfscanf")
def vfscanf(c: Library, file: int, format: int, arguments: VaList) -> int:
    return fscanf(c, file, format, *c.listed(arguments))


@provides("vsscanf")
def vsscanf(c: Library, string: int, format: int, arguments: VaList) -> int:
    return sscanf(c, string, format, *c.listed(arguments))
