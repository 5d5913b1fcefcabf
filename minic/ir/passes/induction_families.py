"""Part of the pass `induction`: finds a loop's counters and the values that are linear in them."""

from __future__ import annotations

from collections.abc import Container, Hashable

from minic.common.source import Span
from minic.ir import tac
from minic.ir.operands import Constant, Operand, Variable
from minic.ir.passes.loop_bodies import Body
from minic.sema.types import LONG, Pointer

# Arithmetic in these types gives the same result in 64 bits. An `unsigned int` may wrap round.
_EXACT = ("i32", "i64", "u64")
_MULTIPLYING = ("*", "<<", "scale")
_LONGEST_CHAIN = 8  # instructions, from the counter to a derived value
# Below these, slope * counter + addend fits in 64 bits for any 32-bit counter.
_STEEPEST = 2**30
_LARGEST_ADDEND = 2**32


class Derived:
    """An instruction whose operand number `side` is linear in a counter; any other is invariant."""

    def __init__(self, instruction: tac.Instruction, side: int, parent: Derived | None) -> None:
        assert instruction.dest
        self.instruction, self.dest, self.side = instruction, instruction.dest, side
        self.parent = parent  # what computed that operand, unless it is the counter itself
        self.chain: list[Derived] = [*parent.chain, self] if parent else [self]
        self.op = instruction.op if isinstance(instruction, tac.Binary) else ""
        self.other = instruction.args[1 - side] if len(instruction.args) == 2 else None
        offset = instruction.access.offset if isinstance(instruction, tac.AddressOf) else 0
        # Two values with one key are the same function of the counter.
        self.key: Hashable = parent and parent.key, self.op, side, self.other, offset

    @property
    def is_scaled(self) -> bool:
        """Whether it is a subscript in bytes, or is computed from one."""
        return any(link.op == "scale" for link in self.chain)

    @property
    def adds_long(self) -> bool:
        """Whether something that may need more than 32 bits is added on the way."""
        addends = [link.other for link in self.chain if link.other and link.op in ("+", "-")]
        return any(
            abs(int(each.value)) > _LARGEST_ADDEND
            if isinstance(each, Constant)
            else each.type.size == 8
            for each in addends
        )

    @property
    def keeps_order(self) -> bool:
        """Whether it is an integer that grows as the counter does, too slowly to overflow."""
        slope = 1
        for link in self.chain:
            if link.op in _MULTIPLYING:
                if not isinstance(link.other, Constant) or link.other.value <= 0:
                    return False
                slope *= 2 ** int(link.other.value) if link.op == "<<" else int(link.other.value)
            elif link.op == "-" and link.side == 1:
                return False
        return slope < _STEEPEST and self.dest.type.machine == LONG.machine


def increments(body: Body, blocks: list[tac.Block]) -> dict[Variable, tac.Binary]:
    """The basic induction variables: those that the loop changes only by one `i = i + c`."""
    result = {}
    for block in blocks:
        for each in block.instructions:
            counter = each.dest
            if not counter or counter.aliased or counter.type.machine not in _EXACT:
                continue
            if type(each) is not tac.Binary or each.op not in ("+", "-"):
                continue
            start, stride = each.args
            if start is counter and body.assignments[counter] == 1 and body.is_invariant(stride):
                result[counter] = each
    return result


def derived_values(
    body: Body, blocks: list[tac.Block], counter: Variable, certain: Container[tac.Block]
) -> list[Derived]:
    """The instructions that compute a linear function of the counter's value at that moment.

    A pointer must not leave its array, so it is listed only if the program itself computes it for
    each value of the counter: in a block that is `certain` to run, and ahead of the increment.
    """
    result = []
    incremented = False
    for block in blocks:
        linear: dict[object, Derived | None] = {counter: None}
        for instruction in block.instructions:
            dest, args = instruction.dest, instruction.args
            if dest is counter:
                linear, incremented = {counter: None}, True
                continue
            side = next((n for n, arg in enumerate(args) if arg in linear), None)
            parent = None if side is None else linear[args[side]]
            linear.pop(dest, None)
            if side is None or not _is_linear(instruction, side, body):
                continue
            derived = Derived(instruction, side, parent)
            if derived.dest.type.is_integer:
                result.append(derived)
                if len(derived.chain) < _LONGEST_CHAIN:
                    linear[dest] = derived
            elif block in certain and not incremented:
                result.append(derived)
    return result


def _is_linear(instruction: tac.Instruction, side: int, body: Body) -> bool:
    dest, args = instruction.dest, instruction.args
    if not dest or dest.aliased or (len(args) == 2 and not body.is_invariant(args[1 - side])):
        return False
    if type(instruction) is tac.Convert:
        return dest.type.machine in _EXACT and dest.type.size == 8
    if type(instruction) is not tac.Binary:
        return type(instruction) is tac.AddressOf
    if isinstance(dest.type, Pointer):
        return instruction.op == "+"
    if instruction.op == "<<":
        return side == 0 and isinstance(args[1], Constant) and 0 <= args[1].value < 31
    return instruction.op in ("+", "-", "*") or (instruction.op == "scale" and side == 0)


class LongArithmetic:
    """Appends code that evaluates derived values. It works in 64 bits, because it also evaluates
    them at a loop's bound, where the program's own arithmetic might have overflowed."""

    def __init__(self, function: tac.Function, code: list[tac.Instruction], span: Span) -> None:
        self.function, self.code, self.span = function, code, span

    def value_at(self, derived: Derived, counter: Operand) -> Variable:
        """A new temporary with the value that `derived` has for this value of the counter."""
        value = self._long(counter)
        for link in derived.chain:
            if isinstance(link.dest.type, Pointer):
                twin = link.instruction.clone()
                twin.args[1] = value
                value = twin.dest = self.function.new_temporary(link.dest.type.bare, self.span)
                self.code.append(twin)
            elif link.other:
                value = self._apply(link, value)
        assert isinstance(value, Variable)
        return value

    def step_of(self, derived: Derived, stride: Operand) -> Operand:
        """How far `derived` moves when the counter moves by `stride`."""
        step = self._long(stride)
        for link in derived.chain:
            if link.op in _MULTIPLYING:
                step = self._apply(link, step)
            elif link.op == "-" and link.side == 1:
                step = self._binary("-", Constant(0, LONG), step)
        return step

    def _apply(self, link: Derived, value: Operand) -> Variable:
        assert link.other
        other = self._long(link.other)
        return self._binary(link.op, *((other, value) if link.side else (value, other)))

    def _binary(self, op: str, left: Operand, right: Operand) -> Variable:
        result = self.function.new_temporary(LONG, self.span)
        self.code.append(tac.Binary(self.span, result, op, left, right))
        return result

    def _long(self, operand: Operand) -> Operand:
        if operand.type.machine == LONG.machine:
            return operand
        result = self.function.new_temporary(LONG, self.span)
        self.code.append(tac.Convert(self.span, result, [operand]))
        return result
