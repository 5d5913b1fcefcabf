"""The state of writing one C function as Python: its lines, and how its operands are spelt.

A scalar whose address is never taken is a Python variable. Any other variable is an Object.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Protocol

from minic.common.source import Sources, Span
from minic.interpreter.faults import Site
from minic.interpreter.memory import REGION_BITS
from minic.interpreter.objects import Cell, Object
from minic.interpreter.values import FORMATS, range_of
from minic.ir import tac
from minic.ir.checks.memory import element_size, single_definitions, title
from minic.ir.checks.unset import name_of
from minic.ir.operands import Address, Constant, Global, Operand, Variable
from minic.sema.types import Type


class Linker(Protocol):
    """What translated code needs from the rest of the program."""

    sources: Sources
    statics: dict[Global, Object]

    def constant(self, value: object) -> str:
        """A name by which the code can reach any Python value."""

    def callee(self, call: tac.Call, pointer: str) -> str:
        """Python for the function that a call means."""


class Writer:
    def __init__(self, function: tac.Function, linker: Linker, all_in_memory: bool) -> None:
        self.function, self.linker, self.constant = function, linker, linker.constant
        self.lines: list[tuple[str, Site]] = []
        self.span: Span = function.symbol.span
        self.depth = 0
        self.tested: tuple[str, list[Operand]] | None = None  # what a Check has left in `exact`
        self.looked_up: dict[str, None] = {}  # pointers that remember their object and offset
        variables = function.variables()
        self.names = {
            v: f"v{n}_{re.sub('[^0-9A-Za-z]', '_', v.name)}" for n, v in enumerate(variables)
        }
        self.in_memory = {v: None for v in variables if v.aliased or all_in_memory}
        self._definition = single_definitions(function)
        # In `t1 = &m[i]; t2 = t1[j]`, t1 is best kept as an object and an offset.
        self.rows = {t for t, made in self._definition.items() if isinstance(made, tac.AddressOf)}
        self.rows -= self.in_memory.keys()
        for each in function.instructions():  # but not if it is also wanted as a number
            if isinstance(each, tac.Store):
                self.rows.discard(each.args[0])
            elif not isinstance(each, tac.MemoryInstruction):
                self.rows.difference_update(each.args)

    # ---- Lines

    def emit(self, *lines: str) -> None:
        site = Site(self.function.name, self.span)
        self.lines += [(" " * self.depth + line, site) for line in lines]

    @contextmanager
    def under(self, heading: str) -> Iterator[None]:
        self.emit(heading)
        self.depth += 1
        yield
        self.depth -= 1

    # ---- Operands

    def object(self, variable: Variable) -> str:
        if isinstance(variable, Global):
            return self.constant(self.linker.statics[variable])
        return self.names[variable]

    def is_plain(self, variable: Variable) -> bool:
        return not isinstance(variable, Global) and variable not in self.in_memory

    def get(self, operand: Operand) -> str:
        """Python for its value, which is simple enough to be written twice."""
        if isinstance(operand, Constant):
            value = operand.value
            if not operand.type.is_floating:
                value = value % 2**64 if operand.type.is_pointer else value
                return f"({value})" if value < 0 else str(value)
            value = float(value) if isinstance(value, int) else value
            is_literal = isinstance(value, float) and math.isfinite(value)
            return f"({value!r})" if is_literal else self.constant(value)
        if isinstance(operand, Address):
            if isinstance(operand.variable, Global):
                return str((self.linker.statics[operand.variable].start + operand.offset) % 2**64)
            start = f"{self.names[operand.variable]}.start"
            return f"({start} + {operand.offset} & {2**64 - 1})" if operand.offset else start
        if self.is_plain(operand):
            return self.names[operand]
        name = f"x{len(self.lines)}"
        self.emit(f"{name} = {self.load(self.object(operand), '0', self._cell_of(operand))}")
        return name

    def set(self, variable: Variable | None, value: str) -> None:
        """With no variable, the value is computed for its effects."""
        if variable is None:
            self.emit(value)
        elif self.is_plain(variable):
            self.emit(f"{self.names[variable]} = {value}")
        elif variable.type.is_scalar:
            self.emit(f"value = {value}")
            self.store(self.object(variable), "0", self._cell_of(variable), "value")
        else:
            self.emit(f"write({self.object(variable)}.start, {value})")

    def signed(self, operand: Operand) -> str:
        """An integer operand as a distance, for which a huge unsigned number is a negative one."""
        value = self.get(operand)
        return f"(({value} + {2**63} & {2**64 - 1}) - {2**63})" if _is_huge(operand.type) else value

    # ---- Memory

    def locate(self, instruction: tac.MemoryInstruction) -> tuple[str, str]:
        """Python for the object that an instruction reaches, and for the offset in it."""
        base, *index = instruction.location
        offset, terms = instruction.access.offset, [self.signed(each) for each in index]
        if isinstance(base, Address):
            place, offset = self.object(base.variable), offset + base.offset
        elif isinstance(base, Variable) and self.is_plain(base):
            name = self.names[base]
            place = f"{name}_object"
            terms.append(f"{name}_offset")
            if base not in self.rows:  # a loop seldom changes its pointers
                self.looked_up[name] = None
                find = f"{place} = objects[{name} >> {REGION_BITS}]"
                find += f"; {name}_offset = {name} - {place}.start; {name}_last = {name}"
                self.emit(f"if {name} != {name}_last: {find}")
        else:
            place, pointer = "place", self.get(base)
            self.emit(f"place = objects[{pointer} >> {REGION_BITS}]")
            terms.insert(0, f"{pointer} - place.start")
        if offset or not terms:
            terms.append(str(offset))
        return place, " + ".join(terms)

    def load(self, place: str, offset: str, cell: Cell) -> str:
        """Bytes that are known to be inside and set are read directly."""
        offset = self._simple(offset)
        slow = f"load({place}, {offset}, {self.constant(cell)})"
        if cell.width:
            return slow
        fast = f"{self.constant(cell.format.unpack_from)}({place}.data, {offset})[0]"
        fast = f"{place}.data[{offset}]" if cell.format is FORMATS["u8"] else fast
        return f"{fast} if {_fits(offset, cell, f'{place}.readable')} else {slow}"

    def store(self, place: str, offset: str, cell: Cell, value: str) -> None:
        offset = self._simple(offset)
        slow = f"store({place}, {offset}, {self.constant(cell)}, {value})"
        if cell.width:
            return self.emit(slow)
        fast = f"{self.constant(cell.format.pack_into)}({place}.data, {offset}, {value})"
        fast = f"{place}.data[{offset}] = {value} & 255" if cell.size == 1 else fast
        is_set = f" and type({value}) is not Unset" if value.isidentifier() else ""
        self.emit(f"if {_fits(offset, cell, f'{place}.writable')}{is_set}: {fast}", f"else: {slow}")

    def _simple(self, offset: str) -> str:
        if offset.isidentifier() or offset.isdigit():
            return offset
        self.emit(f"offset = {offset}")
        return "offset"

    def cell(self, instruction: tac.MemoryInstruction) -> Cell:
        access = instruction.access
        unit = element_size(instruction.location, access, self._definition)
        name = name_of(instruction, self.linker.sources)
        bit_field = access.width, access.shift, range_of(access.type)[0] < 0
        return Cell(FORMATS[access.type.machine], access.type.size, unit, name, *bit_field)

    def _cell_of(self, variable: Variable) -> Cell:
        type = variable.type
        is_signed = range_of(type)[0] < 0
        return Cell(FORMATS[type.machine], type.size, type.size, title(variable), signed=is_signed)


def _is_huge(type: Type) -> bool:
    return range_of(type)[1] >= 2**63


def _fits(offset: str, cell: Cell, limit: str) -> str:
    if offset.isdigit():
        return f"{limit} >= {int(offset) + cell.size}"
    room = f"< {limit}" if cell.size == 1 else f"<= {limit} - {cell.size}"
    return f"{offset} >= 0 and {offset} {room}"


def wrapped(value: str, type: Type) -> str:
    """Python for an integer reduced to a type's range."""
    least, greatest = range_of(type)
    if least:
        return f"(({value}) + {-least} & {greatest - least}) - {-least}"
    return f"({value}) & {greatest}"


def zero(type: Type) -> Any:
    return 0.0 if type.is_floating else 0
