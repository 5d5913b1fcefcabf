"""Algebraic identities and strength reduction: each rule gives a cheaper instruction, and why.

Few laws hold for floating point: `x + 0.0` is not x if x is -0.0, and `x * 0.0` is not zero if x is
infinite. A signed division is not a shift, since it rounds toward zero.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from minic.common.operators import COMMUTATIVE, COMPARISONS
from minic.ir import tac
from minic.ir.operands import Constant, Operand, Variable
from minic.ir.passes.manager import Explain
from minic.ir.tac import Instruction
from minic.sema.types import INT, Floating, Integer, Pointer

_NEUTRAL = {"+": 0, "-": 0, "|": 0, "^": 0, "<<": 0, ">>": 0, "*": 1, "/": 1}  # x op this is x
_ANNULLING = {"*": 0, "&": 0, "%": 1}  # x op this is 0
_SAFE_EXPONENT = 100  # 1 / 2**n is exact even as a float, if n is nearer to 0 than this


class Origins:
    """The instructions that gave variables their values, so far in one block."""

    def __init__(self) -> None:
        self._code: list[Instruction] = []
        self._assigned_at: dict[object, int] = {}
        self._memory_written_at = -1

    def add(self, instruction: Instruction) -> None:
        self._assigned_at[instruction.dest] = len(self._code)
        if instruction.writes_memory:
            self._memory_written_at = len(self._code)
        self._code.append(instruction)

    def of(self, operand: Operand) -> Instruction | None:
        """The instruction that computed `operand`, if its own operands have not changed since."""
        if not isinstance(operand, Variable) or operand.aliased or operand not in self._assigned_at:
            return None
        position = self._assigned_at[operand]
        for arg in self._code[position].uses():
            if self._assigned_at.get(arg, -1) >= position:
                return None
            if arg.aliased and self._memory_written_at >= position:
                return None
        return self._code[position]

    def before_widening(self, operand: Operand) -> Operand | None:
        """The narrower integer that `operand` was converted from, if that kept its value."""
        origin = self.of(operand)
        if type(origin) is not tac.Convert:
            return None
        old, new = origin.args[0].type, operand.type
        if isinstance(old, Integer) and isinstance(new, Integer) and old.size < new.size:
            return origin.args[0] if new.signed or not old.signed else None
        return None


def run(function: tac.Function, explain: Explain) -> bool:
    changed = False
    for block in function.blocks:
        origins = Origins()
        for n, old in enumerate(block.instructions):
            for rule in _RULES.get(type(old), ()):
                if new := rule(old, origins):
                    explain(old, f"{_brief(old)} is the same as {_brief(new)}")
                    block.instructions[n] = new
                    changed = True
                    break
            origins.add(block.instructions[n])
    return changed


def _brief(instruction: Instruction) -> str:
    return instruction.right_side().partition(" goto ")[0]


def _constant_last(instruction: tac.Binary) -> tuple[Operand, Operand]:
    left, right = instruction.args
    swap = instruction.op in COMMUTATIVE and isinstance(left, Constant)
    return (right, left) if swap and not isinstance(left.type, Pointer) else (left, right)


def _binary(old: Instruction, op: str, left: Operand, right: Operand) -> Instruction:
    assert old.dest
    return tac.Binary(old.span, old.dest, op, left, right)


def _identity(old: tac.Binary, origins: Origins) -> Instruction | None:
    """`x + 0` is x, and `x - x` is 0."""
    op, (x, y) = old.op, _constant_last(old)
    assert old.dest
    if old.dest.type.machine != x.type.machine:
        return None
    number = y.value if isinstance(y, Constant) else None
    if isinstance(x.type, Floating):
        neutral = {"*": 1.0, "/": 1.0, "-": 0.0, "+": -0.0}.get(op)
        is_neutral = neutral is not None and y == Constant(neutral, x.type)
        return tac.Copy(old.span, old.dest, [x]) if is_neutral else None
    if (op in _NEUTRAL and number == _NEUTRAL[op]) or (x is y and op in ("&", "|")):
        return tac.Copy(old.span, old.dest, [x])
    if (op in _ANNULLING and number == _ANNULLING[op]) or (x is y and op in ("-", "^")):
        return tac.Copy(old.span, old.dest, [Constant(0, x.type.bare)])
    return None


def _cheaper_operator(old: tac.Binary, origins: Origins) -> Instruction | None:
    """For a power of two: `x * 8` is `x << 3`, and `x / 4.0` is `x * 0.25`."""
    op, (x, y) = old.op, _constant_last(old)
    if not isinstance(y, Constant) or op not in ("*", "/", "%"):
        return None
    if isinstance(y.value, float):
        if op == "*" and y.value == 2:
            return _binary(old, "+", x, x)
        significand, exponent = math.frexp(y.value)
        if op == "/" and significand == 0.5 and abs(exponent) < _SAFE_EXPONENT:
            return _binary(old, "*", x, Constant(1 / y.value, y.type))
    elif isinstance(y.value, int) and y.value > 1 and y.value.bit_count() == 1:
        shift = Constant(y.value.bit_length() - 1, INT)
        if op == "*":
            return _binary(old, "<<", x, shift)
        if isinstance(x.type, Integer) and not x.type.signed:
            mask = Constant(y.value - 1, y.type)
            return _binary(old, ">>", x, shift) if op == "/" else _binary(old, "&", x, mask)
    return None


def _addend(instruction: Instruction | None) -> tuple[Operand, int] | None:
    """x and n, if the instruction computes the integer x + n."""
    if type(instruction) is tac.Binary and instruction.op in ("+", "-"):
        x, y = _constant_last(instruction)
        if x.type.is_integer and isinstance(y, Constant):
            return x, int(y.value if instruction.op == "+" else -y.value)
    return None


def _combine_addends(old: tac.Binary, origins: Origins) -> Instruction | None:
    """(x + 1) + 2 is x + 3."""
    if (outer := _addend(old)) and (inner := _addend(origins.of(outer[0]))):
        x, total = inner[0], inner[1] + outer[1]
        if isinstance(x.type, Integer) and x.type.holds(abs(total)):
            return _binary(old, "-" if total < 0 else "+", x, Constant(abs(total), x.type.bare))
    return None


def _simpler_index(old: tac.Binary, origins: Origins) -> Instruction | None:
    """`scale` widens its index by itself. And `1 * size` is the size, constant or not."""
    index, size = old.args
    if old.op != "scale":
        return None
    if isinstance(index, Constant) and index.value in (0, 1):
        return tac.Copy(old.span, old.dest, [size if index.value else Constant(0, size.type)])
    narrow = origins.before_widening(index)
    return _binary(old, "scale", narrow, size) if narrow else None


def _convert_once(old: tac.Convert, origins: Origins) -> Instruction | None:
    """`(long) (int) c` is `(long) c`, if c is narrower than an int."""
    assert old.dest
    source = origins.before_widening(old.args[0])
    if not source or isinstance(old.dest.type, Pointer):
        return None
    kind = tac.Copy if source.type.machine == old.dest.type.machine else tac.Convert
    return kind(old.span, old.dest, [source])


def _first_element(old: tac.AddressOf, origins: Origins) -> Instruction | None:
    """`&a[0]` is a."""
    base, *index = old.args
    is_first = not old.access.offset and all(each == Constant(0, each.type) for each in index)
    return tac.Copy(old.span, old.dest, [base]) if is_first else None


def _narrow_test(old: tac.Branch, origins: Origins) -> Instruction | None:
    """Characters can be compared without becoming ints first."""
    left, right = origins.before_widening(old.args[0]), old.args[1]
    if not left or not isinstance(left.type, Integer):
        return None
    if isinstance(right, Constant) and left.type.holds(int(right.value)):
        return tac.Branch(old.span, old.op, left, Constant(right.value, left.type), *old.targets)
    narrow = origins.before_widening(right)
    if narrow and narrow.type.machine == left.type.machine:
        return tac.Branch(old.span, old.op, left, narrow, *old.targets)
    return None


def _test_directly(old: tac.Branch, origins: Origins) -> Instruction | None:
    """`t = a < b; if t != 0` is `if a < b`."""
    origin = origins.of(old.args[0])
    if type(origin) is not tac.Binary or origin.op not in COMPARISONS:
        return None
    if old.op not in ("==", "!=") or old.args[1] != Constant(0, INT):
        return None
    then, otherwise = old.targets if old.op == "!=" else reversed(old.targets)
    return tac.Branch(old.span, origin.op, origin.args[0], origin.args[1], then, otherwise)


_RULES: dict[type, list[Callable[[Any, Origins], Instruction | None]]] = {
    tac.Binary: [_identity, _cheaper_operator, _combine_addends, _simpler_index],
    tac.Convert: [_convert_once],
    tac.AddressOf: [_first_element],
    tac.Branch: [_narrow_test, _test_directly],
}
