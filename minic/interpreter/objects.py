"""An object: the bytes of one variable, literal or heap block, and which of them were ever set."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from minic.common.arithmetic import wrap
from minic.common.source import NOWHERE, Span
from minic.common.tuples import NamedTuple
from minic.interpreter.faults import Unset
from minic.interpreter.values import Bytes, Format
from minic.ir.checks.unset import NEVER_SET

_AT_ONCE = 1 << 12  # a larger object gets its bytes only as they are reached


class Cell(NamedTuple):
    """How one instruction reads or writes a scalar, and what a report should say of it."""

    format: Format
    size: int
    unit: int  # the size of the elements to count in
    name: str
    width: int = 0  # of a bit-field
    shift: int = 0
    signed: bool = False


class Object:
    """`kind` is "static", "local", "heap", "function", "stream" or, for a bad address, "none".

    Its methods trust their offsets, which `Memory` has checked. The first `readable` bytes are all
    set, and so translated code reads those directly. It writes the first `writable` likewise.
    """

    __slots__ = (
        "copied", "data", "ended", "holds", "kind", "made_at", "read_only", "readable", "size",
        "start", "title", "unset", "watcher", "writable", "zeroed",
    )  # fmt: skip

    def __init__(self, kind: str, title: str, start: int, size: int, zeroed: bool = False) -> None:
        self.kind, self.title, self.start, self.size, self.zeroed = kind, title, start, size, zeroed
        self.made_at: Span = NOWHERE  # of a heap block
        self.read_only = False
        self.holds: Any = None  # what is not bytes: a function, a stream or variable arguments
        self.watcher: Callable[[Object, int, int], None] | None = None  # is told of each change
        self.begin()

    def begin(self) -> None:
        self.ended: str | Span | None = None  # "block" or "function", or the call that freed it
        self.copied: dict[int, Unset] | None = None  # the unset values that were stored in it
        held = self.size if self.size <= _AT_ONCE else 0
        self.data = bytearray(held)
        self.unset = bytearray(held) if self.zeroed else bytearray(b"\1") * held
        self.readable = self.writable = held if self.zeroed else 0

    def end(self, how: str | Span) -> None:
        self.ended, self.copied = how, None
        self.data = self.unset = bytearray()
        self.readable = self.writable = 0
        if self.watcher:
            self.watcher(self, 0, 0)

    def grow(self, end: int) -> None:
        """Makes `data` reach that far. Doubling keeps the cost linear."""
        if end > len(self.data):
            more = min(max(end, 2 * len(self.data), _AT_ONCE), self.size) - len(self.data)
            self.data += bytes(more)
            self.unset += (b"\0" if self.zeroed else b"\1") * more
            self.changed(self.readable, self.readable)

    def changed(self, start: int, end: int) -> None:
        if start <= self.readable:
            first = self.unset.find(1, start, end)
            if first < 0:  # there is no need to look again at what was set
                first = self.unset.find(1, max(end, self.readable))
            self.readable = len(self.data) if first < 0 else first
            self.writable = 0 if self.read_only or self.watcher else self.readable
        if self.watcher and start < end:
            self.watcher(self, start, end)

    def read(self, offset: int, size: int) -> Bytes:
        return Bytes(self.data[offset : offset + size], self.unset[offset : offset + size])

    def write(self, offset: int, data: bytes | bytearray, unset: bytes | bytearray = b"") -> None:
        end = offset + len(data)
        self.data[offset:end] = data
        self.unset[offset:end] = unset or bytes(len(data))
        self.changed(offset, end)

    def get(self, offset: int, cell: Cell) -> Any:
        start, end = _extent(offset, cell)
        if self.unset.find(1, start, end) >= 0:
            if self.copied and offset in self.copied:
                return self.copied[offset]
            every_bit = wrap(-1, cell.width or 8 * cell.size, cell.signed)
            return Unset(f"{cell.name} {NEVER_SET}", every_bit)
        if cell.width:
            bits = int.from_bytes(self.data[start:end], "little") >> cell.shift % 8
            return wrap(bits, cell.width, cell.signed)
        return cell.format.unpack_from(self.data, offset)[0]

    def put(self, offset: int, cell: Cell, value: Any) -> None:
        start, end = _extent(offset, cell)
        if isinstance(value, Unset):
            self.copied = self.copied or {}
            self.copied[offset] = value
            if not cell.width:  # its neighbours may be set
                self.write(start, bytes(cell.size), b"\1" * cell.size)
            return
        if cell.width:
            mask = ((1 << cell.width) - 1) << cell.shift % 8
            others = int.from_bytes(self.data[start:end], "little") & ~mask
            bits = others | value << cell.shift % 8 & mask
            self.data[start:end] = bits.to_bytes(end - start, "little")
        else:
            cell.format.pack_into(self.data, offset, value)
        self.unset[start:end] = bytes(end - start)
        self.changed(start, end)


def _extent(offset: int, cell: Cell) -> tuple[int, int]:
    """The bytes that hold a scalar: a bit-field has only some of its unit's."""
    if cell.width:
        return offset + cell.shift // 8, offset + (cell.shift + cell.width + 7) // 8
    return offset, offset + cell.size
