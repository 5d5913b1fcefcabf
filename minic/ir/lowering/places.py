"""Places: the objects that lvalues name, and the instructions that read and write them."""

from __future__ import annotations

from minic.common.diagnostics import count
from minic.common.source import Span
from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.lowering.builder import Builder
from minic.ir.lowering.extensions import packed_bits
from minic.ir.operands import Address, Constant, Operand, Variable
from minic.ir.tac import Access
from minic.sema import types
from minic.sema.symbols import Symbol
from minic.sema.types import Array, Integer, Member, Record, Type


class Memory(NamedTuple):
    location: list[Operand]  # a base pointer, and perhaps an index
    access: Access
    # Under --checked, a check for each index so far. They wait until the place is used, because
    # `&a[n]` may be one past the end and `a[n]` may not.
    checks: tuple[tac.Check, ...] = ()
    packed: bool = False  # a member of a packed struct, or a bit-field to be reached likewise


Place = Variable | Memory


def at(pointer: Operand, type: Type) -> Memory:
    return Memory([pointer], Access(type))


def of_symbol(b: Builder, symbol: Symbol, type: Type, use: Span) -> Place:
    if type.is_scalar and "volatile" not in type.qualifiers:
        return b.variable(symbol, use)
    return at(b.address_of(symbol, use), type)


def element_of(b: Builder, span: Span, array: Memory, index: Operand, type: Type) -> Memory:
    """`array` is the place of an array, or of the element that a pointer points to."""
    outer, checks = array.access, array.checks
    if len(array.location) == 2:  # one index to an instruction: take the row's address first
        array = at(address(b, span, Memory(array.location, outer._replace(bounded=False))), type)
    path, offset = array.access.path + "[]", array.access.offset
    location = [array.location[0], b.bytes_for(span, index, type)]
    access = Access(
        type, path, offset, punned=outer.punned, bounded=isinstance(type, Array) and type.size > 0
    )
    return Memory(location, access, checks)


def member_of(whole: Memory, members: tuple[Member, ...], type: Type) -> Memory:
    access = whole.access
    for member in members:
        record = access.type.bare
        assert isinstance(record, Record)
        outermost, depth = access.within or (record, 0)
        # A last member of one element is the old way to write a flexible array.
        may_be_flexible = record.is_union or member is record.members[-1]
        length = member.type.length or 0 if isinstance(member.type, Array) else 0
        access = Access(
            member.type,
            path=access.path + (f".{member.name}" if member.name else ""),
            offset=access.offset + member.offset,
            width=member.width or 0,
            shift=member.shift,
            within=(outermost, depth + member.offset),
            punned=access.punned
            or record.is_union
            or member.align < member.type.bare.align
            or access.type.align < record.align,
            bounded=length > (1 if may_be_flexible else 0),
        )
    by_bytes = member.packed or (access.width > 0 and _shares_its_unit(member, record))
    return Memory(whole.location, access._replace(type=type), whole.checks, by_bytes)


def _shares_its_unit(field: Member, record: Type) -> bool:
    """In `char c; int bits : 8;` a store of the whole int would undo another thread's to c.

    A field of width 0 parts two bit-fields in the same way (C11 3.14).
    """
    assert isinstance(record, Record)
    start, end = field.offset, field.offset + field.type.size
    return not record.is_union and any(
        start < m.offset < end if m.width == 0 else start < m.offset + (m.type.size or 1)
        for m in record.members
        if not m.width and m.offset < end
    )


def address(b: Builder, span: Span, place: Place) -> Operand:
    if isinstance(place, Variable):
        return Address(place)
    for check in place.checks:
        b.emit(tac.Check(check.span, "up to", check.args[0], check.args[1], check.message))
    is_the_base = len(place.location) == 1 and not place.access.offset
    if is_the_base and not (b.checked and place.access.bounded):
        return place.location[0]
    result = b.function.new_temporary(place.access.type.pointer, span)
    b.emit(tac.AddressOf(span, result, place.location.copy(), place.access))
    return result


def _checked(b: Builder, place: Memory) -> Memory:
    """Emits the checks that were waiting for an access."""
    for check in place.checks:
        b.emit(check.clone())
    return place._replace(checks=()) if place.checks else place


def with_index_check(b: Builder, span: Span, array: Memory, index: Operand, name: str) -> Memory:
    """Adds a check of one dimension, if the array's length can be trusted."""
    type = array.access.type
    assert isinstance(type, Array)
    is_open_ended = array.access.within and not array.access.bounded
    is_known_inside = isinstance(index, Constant) and 0 <= index.value < (type.length or 0)
    if not type.complete or is_open_ended or is_known_inside:
        return array
    elements = count(type.length, "element") if type.length else "%lld elements"
    text = (
        f"index {tac.placeholder(index)} is outside {name.replace('%', '%%')}, which has {elements}"
    )
    check = tac.Check(span, "in", index, b.length_of(span, type), text)
    return array._replace(checks=(*array.checks, check))


def read(b: Builder, span: Span, place: Place) -> Operand:
    """The value in a place. An array, a struct or a function is represented by its address."""
    if isinstance(place, Variable):
        if place in b.maybe_unset:
            b.emit(tac.Read(span, place))
        return place
    if isinstance(place.access.type, Array):
        return address(b, span, place)
    place = _checked(b, place)
    if place.access.type.is_record and place.access.volatile:
        return snapshot(b, span, address(b, span, place), place.access.type, volatile=True)
    if not place.access.type.is_scalar:
        return address(b, span, place)
    if place.packed and place.access.width:
        return packed_bits.read(b, span, place.location, place.access)
    result = b.function.new_temporary(place.access.type.bare, span)
    b.emit(tac.Load(span, result, place.location.copy(), place.access))
    return result


def snapshot(b: Builder, span: Span, value: Operand, type: Type, volatile: bool = False) -> Operand:
    """The value as it is now, which a later call or store cannot change."""
    if not type.is_record:
        return b.copy(span, value) if isinstance(value, Variable) and value.aliased else value
    if isinstance(value, Address) and value.variable.kind == "temporary" and not volatile:
        return value
    copy = Address(b.function.new_temporary(type.bare, span))
    b.emit(tac.CopyBytes(span, copy, value, type.size, volatile))
    return copy


def write(b: Builder, span: Span, place: Place, value: Operand) -> None:
    if isinstance(place, Variable):
        return b.emit(tac.Copy(span, place, [value]))
    place = _checked(b, place)
    if place.packed and place.access.width:
        packed_bits.write(b, span, place.location, place.access, value)
    elif place.access.type.is_scalar:
        b.emit(tac.Store(span, None, [value, *place.location], place.access))
    else:
        to = address(b, span, place)
        b.emit(tac.CopyBytes(span, to, value, place.access.type.size, place.access.volatile))


def as_stored(b: Builder, span: Span, place: Place, value: Operand) -> Operand:
    """The value of an assignment: a bit-field has kept only its low bits."""
    if isinstance(place, Variable) or not place.access.width:
        return value
    type = place.access.type.bare
    assert isinstance(type, Integer)
    spare = Constant(64 - place.access.width, types.INT)
    high = b.binary(span, "<<", b.convert(span, value, types.ULONG), spare, types.ULONG)
    wide = types.LONG if type.signed else types.ULONG
    return b.convert(span, b.binary(span, ">>", b.convert(span, high, wide), spare, wide), type)
