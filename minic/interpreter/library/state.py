"""What the library's functions share, and how they reach the program's memory.

A fault in a function is reported with its name, in the words of --checked.
"""

from __future__ import annotations

import io
import time
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NoReturn

from minic.common.diagnostics import count
from minic.common.source import NOWHERE
from minic.common.targets import Target
from minic.interpreter.faults import OUT_OF_TIME, Cut, Fault, Unset
from minic.interpreter.library.dialects import DIALECTS
from minic.interpreter.library.streams import BY_LINE, FULLY, Stream
from minic.interpreter.memory import Memory
from minic.interpreter.objects import Cell, Object
from minic.interpreter.system import System
from minic.interpreter.values import FORMATS, Bytes, convert, received
from minic.sema import types
from minic.sema.types import Type

STANDARD_STREAMS = ("stdin", "stdout", "stderr")
POINTER = types.VOID.pointer
NO_LIMIT = 2**64
_FILE_BYTES = 216  # the largest FILE of any target


class Library:
    def __init__(
        self, memory: Memory, system: System, target: Target, call_back: Callable[..., Any]
    ) -> None:
        self.memory, self.system, self.target, self.call_back = memory, system, target, call_back
        self.dialect = DIALECTS[target.system]
        self.long = types.LONGS[target.long_bytes][0]
        self.long_double = types.LONG_DOUBLES[target.long_double_precision]
        self.wchar = types.USHORT if "short" in target.wchar else types.INT
        # The call in progress, and those of its arguments that are arrays inside larger objects.
        self.function, self.span, self.depth = "", NOWHERE, 0
        self.parts: dict[int, tuple[str, int]] = {}
        self.deadline: float | None = None
        self.program, self.has_exited = "", False
        self.kept: dict[Any, Any] = {}  # what a function remembers between calls, under its name
        self.errno = memory.new("static", "'errno'", 4, zeroed=True).start
        self.descriptors: dict[int, Stream] = {}
        self.standard = [
            self.new_file(f"'{name}'", Stream(file, "w" if n else "r", system.newline))
            for n, (name, file) in enumerate(zip(STANDARD_STREAMS, system.streams, strict=True))
        ]
        self.stdin, self.stdout, self.stderr = self.descriptors.values()
        self.stdout.buffering = BY_LINE if self.stdout.file.isatty() else FULLY
        self.stderr.buffering = 0
        self.stdin.tied = self.stderr.tied = self.stdout

    @cached_property
    def environment(self) -> dict[bytes, bytes]:
        return self.system.environment()

    def variable(self, name: str) -> Object:
        made = self.memory.new("static", f"'{name}'", 8)
        self.put(made.start, POINTER, self.standard[STANDARD_STREAMS.index(name)])
        made.watcher, made.writable = lambda *change: self._follow(name, made), 0
        return made

    def _follow(self, name: str, variable: Object) -> None:
        """After `stdin = fopen(...)`, scanf reads that file. If there is none, it fails."""
        stream = self.memory.find(int.from_bytes(variable.data, "little"))[0].holds
        if not isinstance(stream, Stream):
            stream = Stream(io.BytesIO(), "r", b"")
            stream.reads = False
        setattr(self, name, stream)

    def new_file(self, title: str, stream: Stream) -> int:
        made = self.memory.new("stream", title, _FILE_BYTES, zeroed=True)
        stream.number = next(
            n for n in range(len(self.descriptors) + 1) if n not in self.descriptors
        )
        made.holds = self.descriptors[stream.number] = stream
        return made.start

    def close(self) -> None:
        for stream in self.descriptors.values():
            stream.flush()
        for stream in self.descriptors.values():  # only now, since two may share a file
            if stream.file not in self.system.streams:
                stream.close()

    def look_at_clock(self) -> None:
        if self.deadline is not None and time.monotonic() >= self.deadline:
            raise Cut(OUT_OF_TIME)

    def fail(self, error: str, result: Any = -1) -> Any:
        """Sets errno to the error of that name."""
        self.put(self.errno, types.INT, self.dialect.error_number(error))
        return result

    def fault(self, text: str) -> NoReturn:
        raise Fault(f"{self.function}: {text}")

    # ---- The program's memory

    def _room(self, pointer: int, writing: bool) -> tuple[Object, int, int, str]:
        """The object, the offset in it, the bytes from there on, and the name of any member."""
        found, offset = self.memory.find(pointer)
        if problem := self.memory.unusable(found, offset, writing):
            self.fault(problem)
        room = found.size - offset if 0 <= offset < found.size else 0
        name, size = self.parts.get(pointer, ("", room))
        return found, offset, min(room, size), name if size < room else ""

    def require(self, pointer: int, size: int, writing: bool) -> tuple[Object, int]:
        if not size:
            return self.memory.objects[0], 0
        found, offset, room, part = self._room(pointer, writing)
        if not 0 <= size <= room:
            doing = f"{'writing' if writing else 'reading'} {count(size, 'byte')}"
            self._overrun(doing, part or self.memory.name(found), room, writing)
        return found, offset

    def _overrun(self, doing: str, name: str, room: int, writing: bool) -> NoReturn:
        text = f"{doing} overruns the bounds of {name}, where there is room for only {room}"
        self.fault(f"{text} (a buffer overflow)" if writing else text)

    def read(self, pointer: int, size: int) -> Bytes:
        found, offset = self.require(pointer, size, writing=False)
        found.grow(offset + size)
        return found.read(offset, size)

    def write(self, pointer: int, data: bytes | bytearray, unset: bytes | bytearray = b"") -> int:
        found, offset = self.require(pointer, len(data), writing=True)
        found.grow(offset + len(data))
        found.write(offset, data, unset)
        return pointer

    def never_set(self, pointer: int) -> NoReturn:
        found, offset = self.memory.find(pointer)
        name = self.memory.name(found)
        self.fault(f"{name} is uninitialized: its byte {offset} is read here, but was never set")

    def string(self, pointer: int, most: int = NO_LIMIT, end: int = 0) -> bytes:
        """The bytes before the first one that is `end`, or else the first `most`."""
        if not most:
            return b""
        found, offset, room, part = self._room(pointer, writing=False)
        last = offset + min(room, most)
        while (stop := found.data.find(end, offset, last)) < 0 and room and len(found.data) < last:
            found.grow(max(offset, len(found.data)) + 1)
        if (first := found.unset.find(1, offset, last if stop < 0 else stop + 1)) >= 0 and room:
            self.never_set(found.start + first)
        if not room or (stop < 0 and room < most):
            doing = "the string has no terminating '\\0', so reading it"
            self._overrun(doing, part or self.memory.name(found), room, writing=False)
        return bytes(found.data[offset : last if stop < 0 else stop])

    def wide_string(self, pointer: int, most: int = NO_LIMIT) -> list[int]:
        codes: list[int] = []
        while len(codes) < most and (
            code := self.get(pointer + len(codes) * self.wchar.size, self.wchar)
        ):
            self.look_at_clock()
            codes.append(code)
        return codes

    def get(self, pointer: int, type: Type) -> Any:
        data, unset = self.read(pointer, type.size)
        if any(unset):
            self.never_set(pointer + unset.index(1))
        return FORMATS[type.machine].unpack_from(data)[0]

    def put(self, pointer: int, type: Type, value: Any) -> None:
        found, offset = self.require(pointer, type.size, writing=True)
        cell = Cell(FORMATS[type.machine], type.size, type.size, "")
        self.memory.store(found, offset, cell, convert(value, type))

    def allocate(self, size: int, align: int = 1, zeroed: bool = False) -> int:
        return self.memory.allocate(size, self.span, align, zeroed) or int(self.fail("ENOMEM", 0))

    def own(self, data: bytes) -> int:
        """Memory that belongs to the library, such as the text that strerror gives."""
        if data not in self.kept:
            made = self.memory.new("static", f"the result of {self.function}", len(data))
            self.kept[data] = self.write(made.start, data)
        return int(self.kept[data])

    def buffer(self, name: str, size: int) -> int:
        """The one place where a function such as asctime leaves its result."""
        if name not in self.kept:
            self.kept[name] = self.memory.new("static", f"the result of {name}", size, zeroed=True)
        return int(self.kept[name].start)

    def new_list(self, title: str, words: Sequence[bytes]) -> int:
        made = self.memory.new("static", title, 8 * len(words) + 8, zeroed=True)
        for n, word in enumerate(words):
            string = self.memory.new("static", f"string {n} of {title}", len(word) + 1)
            self.put(made.start + 8 * n, POINTER, self.write(string.start, word + b"\0"))
        return made.start

    # ---- Variable arguments. A va_list points into an object that has a byte for each.

    def start_arguments(self, place: int, rest: Sequence[Any]) -> None:
        made = self.memory.push("a call's variable arguments", len(rest))
        made.holds = rest
        self.function = "va_start"
        self.put(place, POINTER, made.start)

    def arguments_at(self, cursor: int) -> Sequence[Any]:
        found, offset = self.memory.find(cursor)
        if not isinstance(found.holds, tuple) or found.ended or offset < 0:
            self.fault("this va_list was not started, or its function has returned")
        return found.holds[offset:]

    def next_argument(self, place: int, type: Type) -> Any:
        self.function = "va_arg"
        cursor = self.get(place, POINTER)
        rest = self.arguments_at(cursor)
        if not rest:
            self.fault("the call has no more arguments")
        self.put(place, POINTER, cursor + 1)
        return received(rest[0], type, "va_arg: the next argument")

    def listed(self, arguments: int | Bytes) -> Sequence[Any]:
        """What is left of a va_list that was passed to the library."""
        if isinstance(arguments, Bytes):
            rest = self.arguments_at(int.from_bytes(arguments.data[:8], "little"))
        else:
            rest = self.arguments_at(self.get(arguments, POINTER))
        for value in rest:
            if isinstance(value, Unset):
                value.use()
        return rest
