"""What a target's calling convention must answer. LLVM handles scalars; structs are up to us."""

from collections.abc import Callable, Iterator
from typing import Protocol

from minic.common.arithmetic import round_up
from minic.common.tuples import NamedTuple
from minic.ir.tac import Signature
from minic.sema.types import UCHAR, Array, Integer, Member, Record, Type, bytes_of

Compute = Callable[[str], str]  # emits an LLVM instruction and gives the name of its result
Emit = Callable[[str], None]


class Passing(NamedTuple):
    """How one argument or result travels.

    scalar: as itself. pieces: a struct's bytes, as the LLVM values in `pieces`.
    stack: a struct, copied to the stack. pointer: a struct, by the address of a copy.
    """

    how: str
    pieces: tuple[tuple[str, int], ...] = ()  # each one's LLVM type, and its offset
    extension: str = ""  # an attribute, such as "signext " for a small integer


class Chunk(NamedTuple):
    """Part of a variadic argument: `size` bytes at `pointer` belong at `offset` in the value."""

    pointer: str
    offset: int
    size: int


class Convention(Protocol):
    def classify(self, signature: Signature) -> tuple[Passing, list[Passing]]:
        """How the result and each argument travel."""

    def next_argument(self, va_list: str, type: Type, compute: Compute, emit: Emit) -> list[Chunk]:
        """Emits `va_arg`: moves the list on, and says where the argument's bytes are."""


def extended(type: Type) -> Passing:
    """A scalar, where a small integer must fill 32 bits."""
    if isinstance(type, Integer) and type.size < 4:
        return Passing("scalar", extension="signext " if type.signed else "zeroext ")
    return Passing("scalar")


def scalars(type: Type, offset: int = 0) -> Iterator[Member]:
    """Every scalar inside a small object, at its offset in the whole."""
    if isinstance(type, Array):
        for i in range(type.length or 0):
            yield from scalars(type.element, offset + i * type.element.size)
    elif isinstance(type, Record):
        for member in type.members:
            if member.width:  # only the bytes that it touches count, wherever they are
                for byte, *_ in bytes_of(member.offset, member.shift, member.width):
                    yield Member("", UCHAR, offset=offset + byte)
            elif member.width is None:
                yield from scalars(member.type, offset + member.offset)
    else:
        yield Member("", type, offset=offset)


def advance(pointer: str, amount: int | str, compute: Compute, index_type: str = "i64") -> str:
    return compute(f"getelementptr i8, ptr {pointer}, {index_type} {amount}") if amount else pointer


def take_from_stack(
    field: str, size: int, align: int, in_registers: str, compute: Compute, emit: Emit
) -> str:
    """Where a variadic argument is if it is on the stack. Moves past it unless `in_registers`."""
    old = start = compute(f"load ptr, ptr {field}")
    if align > 8:
        address = compute(f"ptrtoint ptr {old} to i64")
        padding = compute(f"and i64 {compute(f'sub i64 0, {address}')}, {align - 1}")
        start = advance(old, padding, compute)
    end = advance(start, round_up(size, 8), compute)
    emit(f"store ptr {compute(f'select i1 {in_registers}, ptr {old}, ptr {end}')}, ptr {field}")
    return start
