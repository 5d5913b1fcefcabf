"""An allocation in; the layout of its function's frame, or activation record, out.

Each slot is at the next offset from SP that suits its alignment.
"""

from __future__ import annotations

from minic.common.source import NOWHERE, Span
from minic.common.tuples import NamedTuple
from minic.ir.registers.allocation import Allocation, Register
from minic.ir.registers.target_code import SCRATCH, memory_name, needs_scratch

_WORD = 8  # bytes


class Slot(NamedTuple):
    offset: int
    size: int
    name: str
    role: str
    span: Span


class Frame:
    def __init__(self, allocation: Allocation) -> None:
        self.slots: list[Slot] = []
        self.size = 0
        function = allocation.function
        variables = function.variables()
        registers = [v for v in variables if isinstance(v, Register)]
        width = max([_WORD, *(register.type.size for register in registers)])
        self._add("", "return address", _WORD, _WORD)
        self._add("", "control link", _WORD, _WORD)
        for number in sorted({register.number for register in registers}):
            self._add("", f"the caller's R{number}", width, width)
        for v in variables:
            if isinstance(v, Register):
                continue
            if v in allocation.spilled:
                why = "must survive a longjmp" if v in allocation.pinned else "spilled"
            elif v.aliased:
                why = "reached by its address"
            else:
                why = ""
            role = f"{v.kind}, {why}" if why else v.kind
            self._add(memory_name(v), role, v.type.size, max(v.type.align, v.align), v.span)
        if any(map(needs_scratch, function.instructions())):
            self._add(SCRATCH, "an operand that its result would overwrite", width, width)
        self.size += -self.size % _WORD

    def _add(self, name: str, role: str, size: int, align: int, span: Span = NOWHERE) -> None:
        offset = self.size + -self.size % align
        self.slots.append(Slot(offset, size, name, role, span))
        self.size = offset + size
