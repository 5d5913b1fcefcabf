"""C's types: what they are, when two of them agree, and how they are spelt."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Self, cast

from minic.common import arithmetic
from minic.common.source import NOWHERE, Span
from minic.common.tuples import NamedTuple

Qualifiers = frozenset[str]


class Type:
    """`void` and the error type are plain Types; every other kind has its subclass."""

    is_integer = is_arithmetic = is_scalar = False
    is_floating = is_pointer = is_array = is_record = is_function = False
    is_empty = False  # complete, though its size is 0: GNU C's `struct {}` and `int[0]`
    has_own_alignment = False  # it is a struct with the attribute `aligned`
    variable_size = False  # a variable-length array, or an array of them
    variably_modified = False  # has one of those anywhere inside
    depth = 0
    machine = ""  # two scalar types with the same `machine` hold and compute alike

    def __init__(self, name: str, size: int = 0, align: int = 1) -> None:
        self.name = name
        self.size = size  # in bytes; 0 if it is not known when compiling
        self.align = align
        self.qualifiers: Qualifiers = frozenset()
        self.bare: Self = cast(Self, self)  # the same type without qualifiers
        self.variants: dict[Qualifiers, Any] = {}
        self.alias = ""  # the typedef name of a struct, union or enum that has no tag of note

    @property
    def complete(self) -> bool:
        return self.size > 0 or self.variable_size or self.is_empty

    @property
    def step(self) -> int:
        """How far a pointer to it moves. In GNU C, a `void *` moves by bytes."""
        return 1 if self.bare is VOID else self.size

    @cached_property
    def pointer(self) -> Type:
        return ERROR if self is ERROR else Pointer(self)

    @cached_property
    def decayed(self) -> Type:
        """The type of an expression's value: arrays and functions become pointers."""
        if isinstance(self, Array):
            return self.element.pointer
        return self.pointer if isinstance(self, Function) else self.bare

    def qualified(self, qualifiers: Qualifiers) -> Type:
        if qualifiers <= self.qualifiers or self is ERROR or isinstance(self, Function):
            return self
        if isinstance(self, Array):  # the qualifiers of an array are its elements'
            array = Array(self.element.qualified(qualifiers), self.length, self.bound)
            array.align = self.align
            return array
        qualifiers |= self.qualifiers
        if qualifiers not in self.variants:  # a copy, made once, so that `is` can compare types
            variant = self.variants[qualifiers] = object.__new__(type(self))
            vars(variant).update(
                vars(self.bare), qualifiers=qualifiers, align=self.align, variants=self.variants
            )
            vars(variant).pop("pointer", None)
        return cast(Type, self.variants[qualifiers])

    def __str__(self) -> str:
        return spell(self)

    __repr__ = __str__


class Integer(Type):
    is_integer = is_arithmetic = is_scalar = True

    def __init__(self, name: str, size: int, signed: bool, rank: int) -> None:
        super().__init__(name, size, size)
        self.bits = 8 * size
        self.signed = signed
        self.rank = rank
        self.machine = f"{'i' if signed else 'u'}{self.bits}" if rank else "bool"

    def holds(self, value: int) -> bool:
        return arithmetic.wrap(value, self.bits, self.signed) == value


class Enum(Integer):
    """As in gcc, an enum is an `unsigned int` unless one of its constants is negative."""

    def __init__(self, tag: str, span: Span) -> None:
        super().__init__(f"enum {tag or '(unnamed)'}", 4, False, 3)
        self.span = span
        self.constants: list[int] = []
        self.names: list[str] = []  # of the constants
        self.represent(0, False)  # in GNU C it can be named before it is defined

    def represent(self, size: int, signed: bool) -> None:
        for enum in (self, *self.variants.values()):
            enum.size, enum.align, enum.bits, enum.signed = size, size or 1, 8 * size, signed
            enum.machine, enum.rank = f"{'i' if signed else 'u'}{8 * size}", min(size, 3)
            enum.is_integer = enum.is_arithmetic = enum.is_scalar = size > 0


class Floating(Type):
    is_floating = is_arithmetic = is_scalar = True

    def __init__(self, name: str, size: int, precision: int) -> None:
        super().__init__(name, size, size)
        self.precision = precision
        self.machine = f"f{precision}"


class Pointer(Type):
    is_pointer = is_scalar = True
    machine = "pointer"

    def __init__(self, target: Type) -> None:
        super().__init__("", 8, 8)
        self.target = target
        self.variably_modified = target.variably_modified
        self.depth = target.depth + 1


class Bound:
    """The length of a variable-length array, which is known only when the program runs."""

    def __init__(self, name: str, span: Span) -> None:
        self.name = name
        self.span = span


class Array(Type):
    is_array = True

    def __init__(self, element: Type, length: int | None, bound: Bound | None = None) -> None:
        super().__init__("", element.size * (length or 0), element.align)
        self.element = element
        self.length = length
        self.bound = bound
        self.variable_size = bound is not None or (element.variable_size and length is not None)
        self.variably_modified = bound is not None or element.variably_modified
        self.is_empty = length is not None and not self.size and not self.variable_size
        self.depth = element.depth + 1


class Function(Type):
    """`parameters` is None for `int f()`, which says nothing about them."""

    is_function = True

    def __init__(self, result: Type, parameters: list[Type] | None, variadic: bool) -> None:
        super().__init__("")
        self.result = result
        self.parameters = parameters
        self.variadic = variadic
        self.depth = max([result.depth, *(p.depth for p in parameters or ())]) + 1


class Member(NamedTuple):
    """A bit-field lies in the aligned unit of its type at `offset`, from bit `shift` up."""

    name: str  # empty for an anonymous struct or union, and for padding bits
    type: Type
    span: Span = NOWHERE
    offset: int = 0
    width: int | None = None
    shift: int = 0
    align: int = 1
    asked: int = 1  # the alignment that its own declaration asks for
    packed: bool = False  # it may be misaligned, and as a bit-field may run on past its unit


def bytes_of(offset: int, shift: int, width: int) -> Iterator[tuple[int, int, int, int]]:
    """A bit-field's part in each byte: its offset, shift and width, and the bits before it."""
    start, before = 8 * offset + shift, 0
    while before < width:
        byte, bit = divmod(start + before, 8)
        yield byte, bit, min(8 - bit, width - before), before
        before += 8 - bit


class Record(Type):
    """A struct or a union."""

    is_record = True

    def __init__(self, keyword: str, tag: str, span: Span) -> None:
        super().__init__(f"{keyword} {tag or '(unnamed)'}")
        self.is_union = keyword == "union"
        self.span = span
        self.members: list[Member] = []
        self.paths: dict[str, tuple[Member, ...]] = {}  # by way of any anonymous members
        self.has_const_member = self.has_volatile_member = False
        self.being_defined = False
        self.damaged = False  # its definition had a syntax error, so its members are a guess

    def define(self, members: list[Member], size: int, align: int) -> None:
        paths: dict[str, tuple[Member, ...]] = {}
        for member in members:
            if member.name:
                paths[member.name] = (member,)
            elif isinstance(member.type, Record):
                paths |= {name: (member, *path) for name, path in member.type.paths.items()}
        depth = max([0, *(m.type.depth for m in members if not m.type.is_scalar)]) + 1
        has_const_member = any(is_read_only(member.type) for member in members)
        has_volatile_member = any(holds_volatile(member.type) for member in members)
        for record in (self, *self.variants.values()):
            record.has_volatile_member = has_volatile_member
            record.members, record.paths, record.size, record.align = members, paths, size, align
            record.depth, record.has_const_member = depth, has_const_member
            record.is_empty = size == 0


ERROR = Type("(error)")  # of anything that already has a message, so that it gets no second one
VOID = Type("void")
BOOL = Integer("_Bool", 1, False, 0)
SCHAR, UCHAR = Integer("signed char", 1, True, 1), Integer("unsigned char", 1, False, 1)
SHORT, USHORT = Integer("short", 2, True, 2), Integer("unsigned short", 2, False, 2)
INT, UINT = Integer("int", 4, True, 3), Integer("unsigned int", 4, False, 3)
LONG, ULONG = Integer("long", 8, True, 4), Integer("unsigned long", 8, False, 4)
LLONG, ULLONG = Integer("long long", 8, True, 5), Integer("unsigned long long", 8, False, 5)
FLOAT, DOUBLE = Floating("float", 4, arithmetic.FLOAT), Floating("double", 8, arithmetic.DOUBLE)
# The target chooses one of each of these. Three-address code counts bytes in the 64-bit LONG.
CHARS = {signed: Integer("char", 1, signed, 1) for signed in (True, False)}
LONGS = {8: (LONG, ULONG), 4: (Integer("long", 4, True, 4), Integer("unsigned long", 4, False, 4))}
LONG_DOUBLES = {p: Floating("long double", 8 if p == 53 else 16, p) for p in (53, 64, 113)}

CONST: Qualifiers = frozenset({"const"})


def innermost(type: Type) -> Type:
    """The type without its array dimensions."""
    while isinstance(type, Array):
        type = type.element
    return type


def is_read_only(type: Type) -> bool:
    type = innermost(type)
    return "const" in type.qualifiers or (isinstance(type, Record) and type.has_const_member)


def holds_volatile(type: Type) -> bool:
    """Whether an object, or any part of it, is volatile."""
    type = innermost(type)
    return "volatile" in type.qualifiers or (isinstance(type, Record) and type.has_volatile_member)


def promoted(type: Type) -> Type:
    """The integer promotions."""
    if isinstance(type, Enum):
        return INT if type.signed or type.size < INT.size else UINT
    return INT if isinstance(type, Integer) and type.rank < INT.rank else type


def promoted_argument(type: Type) -> Type:
    """What an argument becomes when no parameter's type is known for it."""
    return DOUBLE if type is FLOAT else promoted(type)


def compatible(a: Type, b: Type, qualifiers: bool = True) -> bool:
    """Whether two declarations with these types can name the same thing (C99 6.2.7)."""
    if a is b or a is ERROR or b is ERROR:
        return True
    if qualifiers and a.qualifiers != b.qualifiers:
        return False
    if isinstance(a, Pointer) and isinstance(b, Pointer):
        return compatible(a.target, b.target, qualifiers)
    if isinstance(a, Array) and isinstance(b, Array):
        lengths_agree = a.length == b.length or None in (a.length, b.length)
        return lengths_agree and compatible(a.element, b.element, qualifiers)
    if isinstance(a, Function) and isinstance(b, Function):
        return compatible(a.result, b.result, qualifiers) and _parameters_agree(a, b, qualifiers)
    if isinstance(a, Enum) != isinstance(b, Enum):
        return promoted(a) is b.bare if isinstance(a, Enum) else promoted(b) is a.bare
    return a.bare is b.bare


def _parameters_agree(a: Function, b: Function, qualifiers: bool) -> bool:
    if a.parameters is None or b.parameters is None:
        known = a.parameters or b.parameters or []
        unchanged = all(compatible(type, promoted_argument(type)) for type in known)
        return unchanged and not a.variadic and not b.variadic
    if a.variadic != b.variadic or len(a.parameters) != len(b.parameters):
        return False
    return False not in [
        compatible(x, y, qualifiers) for x, y in zip(a.parameters, b.parameters, strict=True)
    ]


def composite(a: Type, b: Type) -> Type:
    """All that two compatible types say between them."""
    if isinstance(a, Pointer) and isinstance(b, Pointer) and a is not b:
        return composite(a.target, b.target).pointer.qualified(a.qualifiers)
    if isinstance(a, Array) and isinstance(b, Array):
        length = b.length if a.length is None else a.length
        bound = (a.bound or b.bound) if length is None else None
        return Array(composite(a.element, b.element), length, bound)
    if isinstance(a, Function) and isinstance(b, Function) and a.parameters is None:
        return b
    return a


def spell(type: Type, name: str = "") -> str:
    """The type as C would declare `name`: `int (*name)[3]`."""
    while True:
        qualifiers = " ".join(sorted(type.qualifiers))
        if isinstance(type, Pointer):
            name = f"*{qualifiers} {name}".rstrip() if qualifiers else f"*{name}"
            type = type.target
            name = f"({name})" if isinstance(type, Array | Function) else name
        elif isinstance(type, Array):
            length = "" if type.length is None else type.length
            name += f"[{type.bound.name if type.bound else length}]"
            type = type.element
        elif isinstance(type, Function):
            parameters = [spell(p) for p in type.parameters or ()]
            if type.variadic:
                parameters.append("...")
            name += f"({', '.join(parameters) or ('' if type.parameters is None else 'void')})"
            type = type.result
        else:
            gap = " " if name and not name.startswith("[") else ""
            return f"{qualifiers} {type.bare.alias or type.name}{gap}{name}".lstrip()
