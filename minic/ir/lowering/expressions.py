"""Lowers expressions: for a value, for a place, for their effects alone, or as a jump."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from minic.common.extending import ExtensionError, place_of
from minic.common.operators import COMPARISONS
from minic.common.source import Span
from minic.ir import tac
from minic.ir.lowering import places
from minic.ir.lowering.builder import Builder, constant
from minic.ir.lowering.places import Memory, Place
from minic.ir.operands import Address, Constant, Operand, Variable
from minic.ir.tac import Block
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import symbols, types
from minic.sema.types import INT, VOID, Array, Pointer, Type

NOTHING = Constant(0, INT)  # stands for the value of a void expression

_Lowering = TypeVar("_Lowering", bound=Callable[..., Any])
_VALUES: dict[type, Callable[[Builder, Any], Operand]] = {}
_PLACES: dict[type, Callable[[Builder, Any], Place]] = {}


def registered(table: dict[type, Any], *kinds: type) -> Callable[[_Lowering], _Lowering]:
    def register(lowering: _Lowering) -> _Lowering:
        table.update(dict.fromkeys(kinds, lowering))
        return lowering

    return register


def gives_value(*kinds: type) -> Callable[[_Lowering], _Lowering]:
    return registered(_VALUES, *kinds)


def gives_place(*kinds: type) -> Callable[[_Lowering], _Lowering]:
    return registered(_PLACES, *kinds)


def no_lowering(node: ast.Node, dispatcher: Callable[..., Any], decorator: str) -> ExtensionError:
    kind = type(node).__name__
    mend = f"add a function to this file, under @{decorator}(ast.{kind})"
    return ExtensionError(place_of(dispatcher), f"the node {kind} has no lowering", mend)


def value(b: Builder, expr: Expr) -> Operand:
    """The value of an expression, after the conversion that the checker chose."""
    lowering = _VALUES.get(type(expr))
    result = lowering(b, expr) if lowering else places.read(b, expr.span, place(b, expr))
    if lowering and result is None:
        text = f"the lowering of {type(expr).__name__} returns nothing"
        raise ExtensionError(place_of(lowering), text, "return the operand that holds its value")
    if expr.converted is None:
        return result
    if isinstance(expr.converted, Pointer) and expr.value == 0:
        return Constant(0, expr.converted)
    return b.convert(expr.span, result, expr.converted)


def place(b: Builder, expr: Expr) -> Place:
    lowering = _PLACES.get(type(expr))
    if lowering:
        return lowering(b, expr)
    if type(expr) not in _VALUES:
        raise no_lowering(expr, value, "gives_value")
    return places.at(_VALUES[type(expr)](b, expr), expr.type)  # a struct value, as in f().x


def memory(b: Builder, expr: Expr) -> Memory:
    """The place of an array or a struct."""
    result = place(b, expr)
    assert isinstance(result, Memory)
    return result


def effect(b: Builder, expr: Expr) -> None:
    """Evaluates an expression whose value is not used."""
    if isinstance(expr, ast.Assign):
        _assign(b, expr, used=False)
    elif isinstance(expr, ast.Increment):
        _increment(b, expr, used=False)
    elif isinstance(expr, ast.Comma):
        effect(b, expr.left)
        effect(b, expr.right)
    elif isinstance(expr, ast.Name) and "volatile" not in expr.type.qualifiers:
        pass  # `(void)unused;` reads nothing
    else:
        result = value(b, expr)
        last = b.function.blocks[-1].instructions[-1:]  # `t1 = call f, 0` can lose its `t1`
        if last and isinstance(last[0], tac.Call) and last[0].dest is result:
            last[0].dest = None
            b.function.release_temporary(result)


def branch(b: Builder, expr: Expr, then: Block, otherwise: Block) -> None:
    """Jumps to `then` if the expression is true. `&&`, `||` and `!` compute no value."""
    if isinstance(expr, ast.Logical):
        second = Block()
        if expr.op == "&&":
            branch(b, expr.left, second, otherwise)
        else:
            branch(b, expr.left, then, second)
        b.start(second, expr.span)
        branch(b, expr.right, then, otherwise)
    elif isinstance(expr, ast.Unary) and expr.op == "!":
        branch(b, expr.operand, otherwise, then)
    elif isinstance(expr, ast.Binary) and expr.op in COMPARISONS:
        left, right = value(b, expr.left), value(b, expr.right)
        b.end(tac.Branch(expr.span, expr.op, left, right, then, otherwise))
    else:
        tested = value(b, expr)
        b.end(tac.Branch(expr.span, "!=", tested, constant(0, tested.type), then, otherwise))


def evaluate_bounds(b: Builder, declarator: ast.Declarator, is_parameter: bool = False) -> None:
    """Gives the variable-length arrays of a declarator their lengths."""
    if isinstance(declarator, ast.Declared):
        return
    evaluate_bounds(b, declarator.inner, is_parameter)
    if not isinstance(declarator, ast.ArrayOf) or not declarator.length:
        return
    if bound := declarator.inner.base.bound:
        span = declarator.length.span
        length = value(b, declarator.length)
        if b.checked and not is_parameter:
            text = "the length of a variable-length array must be positive, and this size is %lld"
            b.emit(tac.Check(span, ">", length, constant(0, length.type), text))
        b.emit(tac.Copy(span, b.length_variable(bound), [length]))


# ---- Places


@gives_place(ast.Name, ast.String)
def _named_object(b: Builder, expr: Expr) -> Place:
    return places.of_symbol(b, expr.symbol, expr.type, expr.span)


@gives_place(ast.Dereference)
def _dereference(b: Builder, expr: ast.Dereference) -> Place:
    if isinstance(expr.operand.type, Array):
        array = memory(b, expr.operand)
        return array._replace(
            access=array.access._replace(type=expr.type, within=None, bounded=False)
        )
    return places.at(value(b, expr.operand), expr.type)


@gives_place(ast.Index)
def _index(b: Builder, expr: ast.Index) -> Place:
    array, index = expr.array, expr.index
    if array.type.is_integer:  # `i[a]` is `a[i]`
        array, index = index, array
    start = (
        memory(b, array) if isinstance(array.type, Array) else places.at(value(b, array), expr.type)
    )
    position = value(b, index)
    if b.checked and isinstance(array.type, Array):
        position = places.snapshot(b, index.span, position, position.type)  # a later index may call
        start = places.with_index_check(b, expr.span, start, position, b.checked.quote(array.span))
    return places.element_of(b, expr.span, start, position, expr.type)


@gives_place(ast.Member)
def _member(b: Builder, expr: ast.Member) -> Place:
    pointer = expr.operand.type.decayed
    if isinstance(pointer, Pointer):
        whole = places.at(value(b, expr.operand), pointer.target)
    else:
        whole = memory(b, expr.operand)
    return places.member_of(whole, expr.members, expr.type)


@gives_place(ast.Generic)
def _generic_place(b: Builder, expr: ast.Generic) -> Place:
    return place(b, expr.chosen)


# ---- Values


@gives_value(ast.Number, ast.Character, ast.OffsetOf)
def _constant(b: Builder, expr: Expr) -> Operand:
    assert expr.value is not None and not isinstance(expr.value, symbols.Address)
    return Constant(expr.value, expr.type)


@gives_value(ast.Name)
def _name(b: Builder, expr: ast.Name) -> Operand:
    if expr.symbol.kind == "constant":
        return _constant(b, expr)
    return places.read(b, expr.span, places.of_symbol(b, expr.symbol, expr.type, expr.span))


@gives_value(ast.Generic)
def _generic(b: Builder, expr: ast.Generic) -> Operand:
    return value(b, expr.chosen)


@gives_value(ast.SizeOf)
def _size_of(b: Builder, expr: ast.SizeOf) -> Operand:
    if expr.value is not None:
        return _constant(b, expr)
    if isinstance(expr.operand, Expr):
        # The operand runs, but `m = malloc(rows * sizeof *m)` makes no use of m's value.
        watched, b.maybe_unset = b.maybe_unset, set()
        place(b, expr.operand)
        b.maybe_unset = watched
    else:
        evaluate_bounds(b, expr.operand.declarator)
    return b.convert(expr.span, b.size_of(expr.span, expr.operand.type), expr.type)


@gives_value(ast.AddressOf)
def _address_of(b: Builder, expr: ast.AddressOf) -> Operand:
    return places.address(b, expr.span, place(b, expr.operand))


@gives_value(ast.Cast)
def _cast(b: Builder, expr: ast.Cast) -> Operand:
    evaluate_bounds(b, expr.type_name.declarator)
    if expr.type is VOID:
        effect(b, expr.operand)
        return NOTHING
    if isinstance(expr.type, Pointer) and expr.value == 0:
        return Constant(0, expr.type)
    return b.convert(expr.span, value(b, expr.operand), expr.type)


@gives_value(ast.Unary)
def _unary(b: Builder, expr: ast.Unary) -> Operand:
    if expr.op == "-" and isinstance(expr.operand, ast.Number):  # C has no negative literals
        return _constant(b, expr)
    operand = value(b, expr.operand)
    if expr.op == "+":
        return operand
    if expr.op == "!":
        return b.binary(expr.span, "==", operand, constant(0, operand.type), INT)
    result = b.function.new_temporary(expr.type, expr.span)
    b.emit(tac.Unary(expr.span, result, expr.op, operand))
    return result


@gives_value(ast.Binary)
def _binary(b: Builder, expr: ast.Binary) -> Operand:
    left, right = value(b, expr.left), value(b, expr.right)
    pointer = expr.left.type.decayed
    if isinstance(pointer, Pointer) and expr.op == "-" and expr.type.is_integer:
        distance = b.binary(expr.span, "-", left, right, types.LONG)
        if pointer.target.step == 1:
            return distance
        return b.binary(
            expr.span, "unscale", distance, b.size_of(expr.span, pointer.target), types.LONG
        )
    if isinstance(expr.type, Pointer) and pointer.is_integer:
        left, right = right, left
    return _operate(b, expr.span, expr.op, left, right, expr.type)


def _operate(b: Builder, span: Span, op: str, left: Operand, right: Operand, type: Type) -> Operand:
    if isinstance(type, Pointer):
        right = b.bytes_for(span, right, type.target)
    return b.binary(span, op, left, right, type)


@gives_value(ast.Logical)
def _logical(b: Builder, expr: ast.Logical) -> Operand:
    return _choose(b, expr, expr, lambda: Constant(1, INT), lambda: Constant(0, INT))


@gives_value(ast.Conditional)
def _conditional(b: Builder, expr: ast.Conditional) -> Operand:
    return _choose(
        b, expr, expr.condition, lambda: value(b, expr.then), lambda: value(b, expr.otherwise)
    )


def _choose(b: Builder, expr: Expr, condition: Expr, *arms: Callable[[], Operand]) -> Operand:
    """The value of the first arm if the condition holds, and else that of the second."""
    blocks, end = [Block(), Block()], Block()
    branch(b, condition, *blocks)
    result: Variable | None = None
    for block, arm in zip(blocks, arms, strict=True):
        b.start(block, expr.span)
        chosen = arm()
        if expr.type is not VOID:
            result = result or b.function.new_temporary(expr.type, expr.span)
            target = result if expr.type.is_scalar else places.at(Address(result), expr.type)
            places.write(b, expr.span, target, chosen)
        b.jump(end, expr.span)
    b.join(end, expr.span)
    return held_in(result)


def held_in(variable: Variable | None) -> Operand:
    """The operand for a result: a struct's is its address, and a void expression has none."""
    if variable is None:
        return NOTHING
    return variable if variable.type.is_scalar else Address(variable)


@gives_value(ast.Comma)
def _comma(b: Builder, expr: ast.Comma) -> Operand:
    effect(b, expr.left)
    return value(b, expr.right)


@gives_value(ast.Assign)
def _assign(b: Builder, expr: ast.Assign, used: bool = True) -> Operand:
    span, source = expr.span, expr.source
    if expr.type.is_record and isinstance(source, ast.Assign) and isinstance(expr.target, ast.Name):
        result = _assign(b, source, used=False)  # in `a = b = c`, nothing can change c meanwhile
    else:
        result = value(b, source)
    target = place(b, expr.target)
    if expr.op != "=":
        old = b.convert(span, places.read(b, expr.target.span, target), expr.operation)
        new = _operate(b, span, expr.op[:-1], old, result, expr.operation)
        result = b.convert(span, new, expr.type)
    elif used:  # a later call could change the source, but not our value
        result = places.snapshot(b, span, result, expr.type)
    places.write(b, span if isinstance(target, Variable) else expr.target.span, target, result)
    return places.as_stored(b, span, target, result) if used else result


@gives_value(ast.Increment)
def _increment(b: Builder, expr: ast.Increment, used: bool = True) -> Operand:
    span = expr.span
    target = place(b, expr.operand)
    old = places.read(b, expr.operand.span, target)
    if used and expr.postfix and old is target:
        old = b.copy(span, old)
    step: Operand = constant(1, expr.operation)
    if isinstance(expr.type, Pointer):
        step = b.size_of(span, expr.type.target)
    new = b.binary(span, expr.op[0], b.convert(span, old, expr.operation), step, expr.operation)
    stored = b.convert(span, new, expr.type)
    places.write(b, span, target, stored)
    return old if expr.postfix or not used else places.as_stored(b, span, target, stored)
