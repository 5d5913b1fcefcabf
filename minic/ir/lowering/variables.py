"""Lowers local variables: their initial values, variable-length arrays, and --show-vars."""

from __future__ import annotations

from minic.common.source import Span
from minic.ir import tac
from minic.ir.lowering import places
from minic.ir.lowering.builder import Builder, constant
from minic.ir.lowering.expressions import evaluate_bounds, gives_place, value
from minic.ir.lowering.places import Memory, Place
from minic.ir.operands import Address, Constant, Operand, Variable
from minic.ir.tac import Access
from minic.parser import ast
from minic.sema import types
from minic.sema.symbols import Initial, Symbol
from minic.sema.types import Array, Record

_MOST_STORES = 16  # a longer list of constants is copied from a table


def declare(b: Builder, node: ast.InitDeclarator) -> None:
    symbol: Symbol = node.symbol
    evaluate_bounds(b, node.declarator)
    if symbol.kind != "variable" or symbol.linkage:
        return
    b.describe(symbol, node.scope)
    shown = b.shown if node.scope is b.main_scope and not isinstance(symbol.type, Record) else None
    is_watched = b.checked and _is_plain_local(symbol)
    if is_watched:
        b.maybe_unset.add(b.variable(symbol, node.span))  # even in its own initializer
    if symbol.type.variable_size:
        _allocate(b, node.span, symbol)
    elif not symbol.static and (node.initializer or shown is not None):
        _initialize(b, node.span, symbol, node.initials or [])
    elif b.checked and not symbol.static and (unset := b.variable(symbol, node.span)).aliased:
        size = Constant(symbol.type.size, types.LONG)
        b.emit(tac.Hook(node.span, None, "declare", [Address(unset), size]))
    if node.initializer and not symbol.static and not b.labels_ahead:
        is_in_own = symbol.first_use and symbol.first_use[0] < node.span[1]
        b.variable(symbol, node.span).starts_set = not is_in_own
    if is_watched and not node.initializer:
        b.emit(tac.Unset(node.span, b.variable(symbol, node.span)))
    elif is_watched and not b.labels_ahead:  # no jump can skip the initializer
        b.maybe_unset.remove(b.variable(symbol, node.span))
    if shown is not None:
        shown.append(symbol)


def _is_plain_local(symbol: Symbol) -> bool:
    return symbol.type.is_scalar and not symbol.static and "volatile" not in symbol.type.qualifiers


@gives_place(ast.CompoundLiteral)
def _compound_literal(b: Builder, expr: ast.CompoundLiteral) -> Place:
    evaluate_bounds(b, expr.type_name.declarator)
    _initialize(b, expr.span, expr.symbol, expr.initials)
    return places.of_symbol(b, expr.symbol, expr.type, expr.span)


def _initialize(b: Builder, span: Span, symbol: Symbol, initials: list[Initial]) -> None:
    type = symbol.type
    if type.is_scalar:
        first = value(b, initials[0].expr) if initials else constant(0, type.bare)
        return places.write(b, span, places.of_symbol(b, symbol, type, span), first)
    whole = Address(b.variable(symbol, span))
    volatile = frozenset({"volatile"} if types.holds_volatile(type) else ())
    if len(initials) > _MOST_STORES and all(_is_plain_constant(initial) for initial in initials):
        table = b.statics.table(symbol.name, type, initials, span)
        return b.emit(tac.CopyBytes(span, whole, Address(table), type.size, bool(volatile)))
    if _covered(initials) < type.size:
        b.emit(tac.Clear(span, whole, type.size))
    punned = not types.innermost(type).is_scalar  # there may be a union in it
    for part, expr, _ in initials:
        stored = part.type.bare.qualified(volatile)
        access = Access(stored, width=part.width or 0, shift=part.shift, punned=punned)
        if part.type.bare is type.bare or part.type.size == 0:
            target = Memory([whole], access)
        elif isinstance(type, Record) and part in type.members:
            target = Memory([whole], access._replace(path=f".{part.name}", offset=part.offset))
        else:
            target = Memory([whole, Constant(part.offset, types.LONG)], access._replace(path="[]"))
        source = value(b, expr)
        if isinstance(part.type, Array):
            size = min(expr.type.size, part.type.size or type.size)
            b.emit(tac.CopyBytes(expr.span, places.address(b, expr.span, target), source, size))
        else:
            places.write(b, expr.span, target._replace(packed=part.packed), source)


def _is_plain_constant(initial: Initial) -> bool:
    if isinstance(initial.part.type, Array):
        return True
    return initial.expr.value is not None and (
        initial.expr.type.is_arithmetic or not initial.part.type.is_arithmetic
    )


def _covered(initials: list[Initial]) -> int:
    """How many bytes at the start of the object the initials fill, without a gap."""
    end = 0
    for part, expr, _ in initials:
        if part.offset != end or part.width:
            break
        if isinstance(part.type, Array):  # a string fills only as much as it has
            end += min(expr.type.size, part.type.size or expr.type.size)
        else:
            end += part.type.size
    return end


def _allocate(b: Builder, span: Span, symbol: Symbol) -> None:
    mark = b.stack_marks[symbol] = b.named(
        f"{symbol.name}.stack", types.VOID.pointer, "local", span
    )
    array = b.variable(symbol, span)
    b.emit(tac.Primitive(span, mark, "save_stack", []))
    b.emit(tac.Primitive(span, array, "allocate", [b.size_of(span, symbol.type)], array))
    b.vlas += (symbol,)


def release(b: Builder, span: Span, kept: tuple[Symbol, ...]) -> None:
    """Frees the variable-length arrays whose scope control is leaving."""
    first = next((symbol for symbol in b.vlas if symbol not in kept), None)
    if first and b.is_open:
        b.emit(tac.Primitive(span, None, "restore_stack", [b.stack_marks[first]]))


def confined_to(b: Builder, block: ast.Block | ast.For) -> list[Symbol]:
    """The arrays and structs whose stack space can be reused outside a block.

    There are none if a jump might enter the block without passing its start.
    """
    scope = block.inner_scope
    if not b.marks_lifetimes or b.labels_ahead or scope.function.labels:
        return []
    variables = [s for s in scope.symbols.values() if s.kind == "variable" and not s.static]
    reached = [s for s in variables if not s.type.is_scalar or (b.checked and s.address_taken)]
    return [symbol for symbol in reached if symbol.type.size]


def mark_lifetimes(b: Builder, span: Span, mark: str, symbols: list[Symbol]) -> None:
    if not b.is_open:
        return
    for symbol in symbols:
        b.emit(tac.Primitive(span, None, mark, [b.address_of(symbol, span)]))


def show_variables(b: Builder, span: Span) -> None:
    """In `main` under --show-vars, prints the variables that have been declared so far."""
    for symbol in b.shown or ():
        place = places.of_symbol(b, symbol, symbol.type, span)
        args: list[Operand] = [
            place if isinstance(place, Variable) else places.read(b, span, place)
        ]
        type = symbol.type
        while isinstance(type, Array):
            args.append(b.length_of(span, type))
            type = type.element
        b.emit(tac.Primitive(span, None, "show", args, Variable(symbol.name, type, "local", span)))
