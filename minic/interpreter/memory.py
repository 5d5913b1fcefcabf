"""The program's memory: its objects, their lifetimes, and the check of each access.

A pointer is an int, as on a real machine, so it can be stored, compared and cast. But each object
lies in the middle of 16 GB of addresses of its own. So a pointer's high bits name its object even
when it has strayed, and a dangling pointer never finds a new one.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from typing import Any

from minic.common.arithmetic import round_up
from minic.common.diagnostics import count
from minic.common.source import Sources, Span
from minic.interpreter.faults import Fault, line_of, stack_overflow
from minic.interpreter.objects import Cell, Object
from minic.interpreter.values import Bytes

REGION_BITS = 34
STACK_BYTES = 8 << 20
_LARGE_LOCAL = STACK_BYTES // 64  # a report blames this, rather than any recursion
_REGIONS = 1 << (63 - REGION_BITS)
_NULL_PAGE = 4096
_REMEMBERED = 1 << 16  # objects that have ended, which a report can still name
_OVERHEAD = 512  # roughly what an Object costs Python


class _Objects(dict[int, Object]):
    def __missing__(self, region: int) -> Object:
        return Object("none", "", 0, 0)


class Memory:
    def __init__(self, sources: Sources, heap_bytes: int) -> None:
        self.sources = sources
        self.objects = _Objects()  # by region
        self.stack: list[Object] = []
        self.heap: dict[Object, None] = {}
        self.watcher: Callable[[Object, int, int], None] | None = None
        self._stack_room, self._heap_room = STACK_BYTES, heap_bytes
        self._failed_request: tuple[int, Span] | None = None
        self._ended: deque[Object] = deque()
        self._made = 0

    # ---- Lifetimes

    def new(self, kind: str, title: str, size: int, align: int = 1, zeroed: bool = False) -> Object:
        while (region := self._made % _REGIONS) in self.objects or not region:
            self._made += 1
        self._made += 1
        # The low bits differ too, for programs that hash their pointers.
        start = (2 * region + 1 << REGION_BITS - 1) + (region & 0xFFFFF) * 16
        made = self.objects[region] = Object(kind, title, round_up(start, align), size, zeroed)
        if self.watcher:
            made.watcher, made.writable = self.watcher, 0
        return made

    def end(self, ending: Object, how: str | Span) -> None:
        ending.end(how)
        self._ended.append(ending)
        if len(self._ended) > _REMEMBERED:
            del self.objects[self._ended.popleft().start >> REGION_BITS]

    def remember(self, objects: Iterable[Object]) -> None:
        """Lets `find` give these again, however long ago they ended."""
        self.objects.update((each.start >> REGION_BITS, each) for each in objects)

    def push(self, title: str, size: int, align: int = 1) -> Object:
        if size > self._stack_room and size >= _LARGE_LOCAL:
            text = "stack overflow: the local arrays are too large for a stack of 8 MB"
            raise Fault(f"{text}, and {title} takes {size} bytes; make it static, or use malloc")
        if not 0 <= size <= self._stack_room:
            stack_overflow()
        self._stack_room -= size
        self.stack.append(self.new("local", title, size, align))
        return self.stack[-1]

    def pop_to(self, height: int, how: str = "function") -> None:
        while len(self.stack) > height:
            self._stack_room += self.stack[-1].size
            self.end(self.stack.pop(), how)

    def allocate(self, size: int, span: Span, align: int = 1, zeroed: bool = False) -> int:
        """The address of a new heap block, or 0 if there is no room."""
        if not 0 <= size + align <= self._heap_room - _OVERHEAD:
            self._failed_request = size, span
            return 0
        self._heap_room -= size + _OVERHEAD
        block = self.new("heap", "", size, align, zeroed)
        block.made_at, self.heap[block] = span, None
        if self.watcher:
            self.watcher(block, 0, 0)
        return block.start

    def block_to_free(self, pointer: int) -> Object:
        block, offset = self.find(pointer)
        if block.kind == "none":
            raise Fault(f"invalid free: the address {pointer:#x} did not come from malloc")
        name = self.name(block)
        if block.kind != "heap":
            raise Fault(f"invalid free: this points to {name}, which did not come from malloc")
        if block.ended:
            raise Fault(f"double free: {name} was already freed at {self._end_of(block)}")
        if offset:
            raise Fault(f"invalid free: this points {offset} bytes from the start of {name}")
        return block

    def free(self, block: Object, span: Span) -> None:
        self._heap_room += block.size + _OVERHEAD
        del self.heap[block]
        self.end(block, span)

    # ---- Accesses

    def find(self, pointer: int) -> tuple[Object, int]:
        found = self.objects[pointer >> REGION_BITS]
        return found, pointer - found.start

    def load(self, source: Object, offset: int, cell: Cell) -> Any:
        if not 0 <= offset <= len(source.data) - cell.size:
            self._reach(source, offset, cell.size, cell.unit, writing=False)
        return source.get(offset, cell)

    def store(self, target: Object, offset: int, cell: Cell, value: Any) -> None:
        if not 0 <= offset <= len(target.data) - cell.size or target.read_only:
            self._reach(target, offset, cell.size, cell.unit, writing=True)
        target.put(offset, cell, value)

    def read(self, pointer: int, size: int) -> Bytes:
        source, offset = self.find(pointer)
        self._reach(source, offset, size, size, writing=False)
        return source.read(offset, size)

    def write(self, pointer: int, value: Bytes) -> None:
        target, offset = self.find(pointer)
        self._reach(target, offset, len(value.data), len(value.data), writing=True)
        target.write(offset, *value)

    def _reach(self, reached: Object, offset: int, size: int, unit: int, writing: bool) -> None:
        is_inside = 0 <= offset <= reached.size - size
        if problem := self.unusable(reached, offset, writing and is_inside):
            raise Fault(problem)
        if not is_inside:
            unit = unit or 1
            elements = count(reached.size // unit, "element")
            text = f"index {offset // unit} is outside {self.name(reached)}, "
            if reached.size % unit == 0:
                raise Fault(f"{text}which has {elements}")
            held = count(reached.size, "byte")
            raise Fault(f"{text}whose {held} can hold {elements} of {unit} bytes")
        reached.grow(offset + size)

    # ---- Words

    def name(self, named: Object) -> str:
        return named.title or f"the block allocated at {line_of(named.made_at, self.sources)}"

    def _end_of(self, ended: Object) -> str:
        assert isinstance(ended.ended, tuple)
        return line_of(ended.ended, self.sources)

    def unusable(self, reached: Object, offset: int, writing: bool) -> str:
        """Says why, if no such access to the object can be right."""
        if reached.kind == "none":
            return self._nothing_at(offset % 2**64)
        if reached.ended in ("function", "block"):
            how = "block has ended" if reached.ended == "block" else "function has returned"
            return f"dangling pointer: {reached.title} was a local variable, and its {how}"
        if reached.ended and reached.kind == "stream":
            return f"use after fclose: {reached.title} was closed at {self._end_of(reached)}"
        if reached.ended:
            return f"use after free: {self.name(reached)} was freed at {self._end_of(reached)}"
        if writing and reached.read_only:
            return f"this writes to {reached.title}, which is read-only"
        return ""

    def _nothing_at(self, address: int) -> str:
        if address < _NULL_PAGE and self._failed_request:
            size, span = self._failed_request
            request = f"{size} bytes were requested at {line_of(span, self.sources)}"
            return f"null pointer dereference; the heap ran out of memory when {request}"
        if address < _NULL_PAGE:
            return "null pointer dereference"
        text = f"this uses the invalid address {address:#x}"
        if address >> REGION_BITS == 0:
            return f"{text}, which may be a null pointer plus an index"
        if address >> REGION_BITS < self._made:
            return "dangling pointer: this points to memory that was freed, or whose scope ended"
        return text
