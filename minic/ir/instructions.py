"""The instructions of three-address code that compute, reach memory and call, and how each prints.

Every instruction writes at most `dest` and reads only `args`. With the flags on Instruction that
is all an analysis needs to know, so none has a case for each opcode.

Conversions are explicit: both operands of an arithmetic instruction have one machine type.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Self, TypeVar

from minic.common.operators import BINARY
from minic.common.source import Span
from minic.common.tuples import NamedTuple
from minic.ir.operands import Access, Address, Constant, Global, Operand, Variable, pointee
from minic.sema.types import Type

_DIVISIONS = {"unscale", *(symbol for symbol, each in BINARY.items() if each.divides)}
_T = TypeVar("_T")


def shallow_copy(original: _T) -> _T:
    """As `copy.copy`, which is slow both to import and to run."""
    twin = object.__new__(type(original))
    vars(twin).update(vars(original))
    return twin


class Instruction:
    reads_memory = False  # may read an aliased variable that is not among its args
    writes_memory = False  # may write an aliased variable that is not its dest
    has_effect = False  # must run, in order, even if nothing uses its result
    can_trap = False  # must not run where the program would not have run it

    def __init__(self, span: Span, dest: Variable | None, args: list[Operand]) -> None:
        self.span = span
        self.dest = dest
        self.args = args

    def uses(self) -> list[Variable]:
        return [arg for arg in self.args if isinstance(arg, Variable)]

    def rename(self, new_name: dict[Variable, Variable]) -> None:
        self.args = [
            new_name.get(arg, arg) if isinstance(arg, Variable) else arg for arg in self.args
        ]
        if self.dest:
            self.dest = new_name.get(self.dest, self.dest)

    def clone(self) -> Self:
        twin = shallow_copy(self)
        twin.args = self.args.copy()
        return twin

    def right_side(self) -> str:
        """What is written after `dest =`."""
        return operation(type(self).__name__.lower(), self.args)

    def __str__(self) -> str:
        return f"{self.dest} = {self.right_side()}" if self.dest else self.right_side()

    def lines(self) -> list[str]:
        return [str(self)]

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {'; '.join(self.lines())}>"


def operation(name: str, operands: Sequence[object]) -> str:
    return f"{name} {', '.join(map(str, operands))}".rstrip()


class Copy(Instruction):
    """`x = y`"""

    def right_side(self) -> str:
        return str(self.args[0])


class Convert(Instruction):
    """`x = (type of x) y`"""

    def right_side(self) -> str:
        assert self.dest
        return f"({self.dest.type.bare}) {self.args[0]}"


class Unary(Instruction):
    """`x = op y`, for `-` and `~`. C's `!y` is `y == 0`."""

    def __init__(self, span: Span, dest: Variable, op: str, operand: Operand) -> None:
        super().__init__(span, dest, [operand])
        self.op = op

    def right_side(self) -> str:
        return f"{self.op} {self.args[0]}"


class Binary(Instruction):
    """`x = y op z`, for C's arithmetic, bitwise and comparison operators.

    A comparison gives an int. A shift's count may have any integer type. Pointers count in bytes:
    `p + n` and `p - n` take any integer n, and `p - q` gives a ptrdiff_t. Two more operators turn
    elements into bytes and back. `scale` widens its left operand to ptrdiff_t and multiplies it
    by one; `unscale` is a division that is known to be exact.
    """

    def __init__(self, span: Span, dest: Variable, op: str, left: Operand, right: Operand) -> None:
        self.span, self.dest, self.args, self.op = span, dest, [left, right], op

    @property
    def can_trap(self) -> bool:  # type: ignore[override]
        divisor = self.args[1]
        if self.op not in _DIVISIONS or not divisor.type.is_integer:
            return False
        return not isinstance(divisor, Constant) or divisor.value in (0, -1)

    @property
    def sign(self) -> str:
        """The operator of C that it is written with."""
        return {"scale": "*", "unscale": "/"}.get(self.op, self.op)

    def right_side(self) -> str:
        return f"{self.args[0]} {self.sign} {self.args[1]}"


class MemoryInstruction(Instruction):
    """Its args end with a base pointer and perhaps an index, an integer of any type."""

    def __init__(
        self, span: Span, dest: Variable | None, args: list[Operand], access: Access
    ) -> None:
        self.span, self.dest, self.args, self.access = span, dest, args, access

    @property
    def location(self) -> list[Operand]:
        """The base, and the index if there is one."""
        return self.args

    def place(self) -> str:
        return self.access.spell(self.location)


class AddressOf(MemoryInstruction):
    """`x = &a[i]`"""

    def right_side(self) -> str:
        return f"&{self.place()}"


class Load(MemoryInstruction):
    """`x = a[i]`, `x = *p`, `x = p->next`"""

    reads_memory = can_trap = True

    @property
    def has_effect(self) -> bool:  # type: ignore[override]
        return self.access.volatile

    def right_side(self) -> str:
        return f"volatile {self.place()}" if self.access.volatile else self.place()


class Store(MemoryInstruction):
    """`a[i] = x`. The value is the first arg."""

    writes_memory = has_effect = True

    @property
    def location(self) -> list[Operand]:
        return self.args[1:]

    def right_side(self) -> str:
        text = f"{self.place()} = {self.args[0]}"
        return f"volatile {text}" if self.access.volatile else text


class CopyBytes(Instruction):
    """`*p = *q`, for a struct or an array's initial value."""

    reads_memory = writes_memory = has_effect = True

    def __init__(
        self, span: Span, to: Operand, source: Operand, size: int, volatile: bool = False
    ) -> None:
        super().__init__(span, None, [to, source])
        self.size = size
        self.volatile = volatile

    def right_side(self) -> str:
        return f"{pointee(self.args[0])} = {pointee(self.args[1])}"


class Clear(Instruction):
    """`clear p, size` fills an object with zero bytes."""

    writes_memory = has_effect = True

    def __init__(self, span: Span, place: Operand, size: int) -> None:
        super().__init__(span, None, [place])
        self.size = size

    def right_side(self) -> str:
        return f"clear {self.args[0]}, {self.size}"


class Signature(NamedTuple):
    """The types that a call passes. If it is variadic, `fixed` counts those before the `...`."""

    result: Type
    parameters: tuple[Type, ...]
    fixed: int | None = None


class Call(Instruction):
    """`param x` for each argument, then `y = call f, n`. The function is the first arg.

    A struct argument is given by its address, and a struct result goes to a struct variable.
    """

    reads_memory = writes_memory = has_effect = True

    def __init__(
        self, span: Span, dest: Variable | None, args: list[Operand], signature: Signature
    ) -> None:
        super().__init__(span, dest, args)
        self.signature = signature

    @property
    def callee(self) -> Global | None:
        """The function, unless the call goes through a pointer."""
        target = self.args[0]
        if not isinstance(target, Address) or target.offset:
            return None
        return target.variable if isinstance(target.variable, Global) else None

    def right_side(self) -> str:
        return f"call {self.args[0]}, {len(self.args) - 1}"

    def lines(self) -> list[str]:
        passed = zip(self.args[1:], self.signature.parameters, strict=False)
        return [*(f"param {a if t.is_scalar else pointee(a)}" for a, t in passed), str(self)]


class Primitive(Instruction):
    """An operation that only the back end can do.

    va_start, va_arg, va_end and va_copy; allocate, save_stack and restore_stack for
    variable-length arrays; lifetime_start and lifetime_end for a block's arrays, at -O2 and under
    the checks; show, which prints the variable `subject` for --show-vars; and overflow, with which
    codegen/recursion.py ends a runaway recursion.
    """

    reads_memory = writes_memory = has_effect = True

    def __init__(
        self,
        span: Span,
        dest: Variable | None,
        name: str,
        args: list[Operand],
        subject: Variable | None = None,
    ) -> None:
        super().__init__(span, dest, args)
        self.name = name
        self.subject = subject

    def right_side(self) -> str:
        subject = [f'"{self.subject}"'] if self.name == "show" else []
        return operation(self.name, [*subject, *self.args])
