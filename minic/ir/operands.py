"""The addresses of three-address code: variables, constants, and places in memory."""

from minic.common import arithmetic
from minic.common.arithmetic import Number
from minic.common.source import NOWHERE, Span
from minic.common.tuples import NamedTuple
from minic.sema import types
from minic.sema.types import Array, Floating, Function, Record, Type


class Variable:
    """Only a scalar that is not volatile is an operand itself; others are reached by Address.

    An `aliased` variable lives in memory: a global, an aggregate, or one whose address is taken.
    Any instruction that reads or writes memory may read or write it.
    """

    align = 1  # what _Alignas asks for
    starts_set = False  # nothing can read it before its initializer has run
    padded = False  # --checked wants unused bytes on both sides, and keeps a local off the stack

    def __init__(self, name: str, type: Type, kind: str, span: Span, aliased: bool = False) -> None:
        self.name = name  # unique among its function's own variables
        self.type = type
        self.kind = kind  # temporary, local, parameter or global
        self.span = span
        self.aliased = aliased

    def __str__(self) -> str:
        return self.name

    __repr__ = __str__


class Global(Variable):
    """A function, a string literal, or a variable that lives for the whole run."""

    def __init__(self, name: str, label: str, type: Type, span: Span) -> None:
        super().__init__(name, type, "global", span, aliased=True)
        self.label = label  # what the linker calls it
        self.linkage = "internal"  # or external, or inline for a C99 inline definition
        self.defined = False
        self.is_literal = False  # read-only, and may share storage with an equal one
        self.noreturn = False
        self.visibility = ""  # from outside a shared library: hidden, protected, or as usual
        self.in_library = False  # a bundled header declares it
        self.first_use = NOWHERE
        self.data: list[Datum] = []  # its initial value; bytes that are not listed are zero


class Constant:
    """A number. Equal constants have equal bits, so 0.0 is not -0.0 and NaN is NaN."""

    __slots__ = ("type", "value")

    def __init__(self, value: Number, type: Type) -> None:
        self.value = value
        self.type = type

    def _key(self) -> tuple[object, str]:
        value = self.value
        return value.hex() if isinstance(value, float) else value, self.type.machine

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Constant) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __str__(self) -> str:
        if not isinstance(self.type, Floating):
            return str(self.value)
        rounded = arithmetic.round_to(self.value, arithmetic.DOUBLE)
        if self.type.precision == arithmetic.FLOAT:  # the fewest digits that give this float back
            candidates = (float(f"{rounded:.{digits}g}") for digits in range(1, 10))
            rounded = next(
                (c for c in candidates if arithmetic.round_to(c, arithmetic.FLOAT) == rounded),
                rounded,
            )
        return repr(rounded)

    __repr__ = __str__


class Address(NamedTuple):
    """The place of a variable, plus some bytes. It is a constant while the variable lives."""

    variable: Variable
    offset: int = 0

    @property
    def type(self) -> Type:
        return types.VOID.pointer

    def __str__(self) -> str:
        name = self.variable.name
        text = name if isinstance(self.variable.type, Array | Function) else f"&{name}"
        return f"({text} + {self.offset})" if self.offset else text


Operand = Variable | Constant | Address


class Datum(NamedTuple):
    """One piece of a global's initial value. A later piece overwrites an earlier one."""

    offset: int
    value: Constant | Address | bytes
    width: int = 0  # of a bit-field
    shift: int = 0


class Access(NamedTuple):
    """How an instruction reaches memory: at base + index + offset, counted in bytes."""

    type: Type  # of the object, with its qualifiers
    path: str = ""  # how it is written after the base, with [] for the index: "[].x"
    offset: int = 0
    width: int = 0  # of a bit-field
    shift: int = 0
    within: tuple[Record, int] | None = None  # the struct that it is a member of, and where
    punned: bool = False  # in a union or packed: it may overlap another type, or be misaligned
    bounded: bool = False  # an array inside a larger object, whose own end --checked enforces

    @property
    def volatile(self) -> bool:
        return types.holds_volatile(self.type)

    def spell(self, location: list[Operand]) -> str:
        """`a[t1]`, `s.x`, `p->next` or `*p`, given the base and any index."""
        base, *index = location
        variable = base.variable if isinstance(base, Address) else None
        if path := self.path.replace("[]", f"[{index[0] if index else 0}]"):
            if variable and base == Address(variable):
                return variable.name + path
            return f"{base}->{path[1:]}" if path[0] == "." else f"{base}{path}"
        if distances := [*index, self.offset] if self.offset else index:  # a user's pass made it
            return f"*({' + '.join(map(str, [base, *distances]))})"
        size = variable.type.size if variable and not isinstance(variable.type, Array) else 0
        return pointee(base) if self.type.size == size else f"*{base}"


def pointee(pointer: Operand) -> str:
    """How the object that a pointer points to is written."""
    if isinstance(pointer, Address) and not pointer.offset:
        return pointer.variable.name
    return f"*{pointer}"
