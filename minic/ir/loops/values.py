"""Instructions in; the values of their integers and pointers out, as polynomials.

This is symbolic execution. `t1 = i * n; t2 = t1 + j; t3 = t2 * 8` gives t3 the value `8*i*n + 8*j`.
What the nest does not change becomes a symbol: a variable, an address, `n / 2` or `m->columns`.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable

from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.loops.nests import source_name
from minic.ir.loops.polynomials import Poly, number, symbol
from minic.ir.operands import Address, Constant, Operand, Variable
from minic.sema.types import BOOL, Integer, Type

_LARGEST, _MOST_FACTORS = 40, 4  # terms and needs of a value, and symbols in a term


class Value(NamedTuple):
    poly: Poly
    needs: tuple[Poly, ...] = ()  # it is right only if each is >= 0, so that nothing wraps round
    vague: bool = False  # a pointer at some unknown distance from `poly`


class Computed(NamedTuple):
    """An instruction that gives the same result all through the nest, with its args' values."""

    instruction: tac.Instruction
    args: tuple[Poly, ...]


Origin = Variable | Address | Computed
Known = dict[Variable, Value | None]


class Symbols:
    """The symbols of one nest, and the evaluator that makes them."""

    def __init__(self, assigned: Collection[Variable]) -> None:
        self.assigned = assigned
        self.counters: set[str] = set()
        self.origins: dict[str, Origin] = {}  # of the parameters
        self.rows: dict[str, tuple[tac.Load, Value]] = {}  # pointers like a[i], and their addresses
        self.types: dict[str, Type] = {}
        self.cancelled: set[str] = set()
        self._names: dict[Hashable, str] = {}

    def new(self, name: str, type: Type) -> str:
        name = f"{name}#{len(self.types)}" if name in self.types else name
        self.types[name] = type
        return name

    def parameter(self, origin: Variable | Address) -> Value:
        if origin not in self._names:
            variable = origin.variable if isinstance(origin, Address) else origin
            name = self._names[origin] = self.new(source_name(variable), origin.type)
            self.origins[name] = origin
        return Value(symbol(self._names[origin]))

    def base_of(self, pointer: Poly) -> str:
        return next(name for name in pointer.symbols if self.types[name].is_pointer)

    def combined(self, poly: Poly, *parts: Value) -> Value:
        """After `old = *p`, `*p - old` comes to 0. That too is right only if `*p` never changes."""
        self.cancelled |= {name for each in parts for name in each.poly.symbols} - poly.symbols
        return Value(poly, tuple(dict.fromkeys(need for each in parts for need in each.needs)))

    def of(self, operand: Operand, known: Known) -> Value | None:
        if isinstance(operand, Address):
            return Value(self.parameter(Address(operand.variable)).poly + operand.offset)
        if isinstance(operand, Constant):
            return Value(number(int(operand.value))) if operand.type.is_integer else None
        if operand in known or operand in self.assigned or operand.type.is_floating:
            return known.get(operand)
        return self.parameter(operand)

    def address(self, instruction: tac.MemoryInstruction, known: Known) -> Value | None:
        base, *index = (self.of(each, known) for each in instruction.location)
        start = self._moved(base, Value(number(instruction.access.offset)))
        return self._moved(start, index[0]) if index else start

    def execute(self, instruction: tac.Instruction, known: Known, always: bool) -> None:
        """`always` says that the instruction runs in every iteration of its loop."""
        if dest := instruction.dest:
            is_followed = dest.type.is_pointer or dest.type.is_integer
            known[dest] = self._result(instruction, dest, known, always) if is_followed else None

    def _result(
        self, instruction: tac.Instruction, dest: Variable, known: Known, always: bool
    ) -> Value | None:
        if isinstance(instruction, tac.AddressOf):
            return self.address(instruction, known)
        if isinstance(instruction, tac.Load):
            return self._loaded(instruction, dest, known, always)
        args = [self.of(arg, known) for arg in instruction.args]
        match instruction:
            case tac.Copy():
                return args[0]
            case tac.Binary(op=op) if dest.type.is_pointer:
                return self._moved(args[0], args[1], 1 if op == "+" else -1)
        values = [each for each in args if each]
        is_integer = all(each.type.is_integer for each in (dest, *instruction.args))
        if not is_integer or len(values) < len(args) or dest.type.bare is BOOL:
            return None
        polys = tuple(each.poly for each in values)
        if poly := _arithmetic(instruction, polys):
            needs = self.combined(poly, *values).needs + _limits(instruction, dest.type, poly)
            is_linear = all(sum(n in self.counters for n in m) <= 1 for m in poly.terms)
            is_small = len(poly.terms) + len(needs) <= _LARGEST
            has_few_factors = all(len(m) <= _MOST_FACTORS for m in poly.terms)
            return Value(poly, needs) if is_linear and is_small and has_few_factors else None
        is_fixed = not any(each.needs or each.poly.symbols & self.counters for each in values)
        if (
            is_fixed
            and isinstance(instruction, tac.Binary | tac.Unary)
            and not instruction.can_trap
        ):
            return self._computed(instruction, instruction.op, polys, always)
        return None

    def _moved(self, pointer: Value | None, distance: Value | None, sign: int = 1) -> Value | None:
        if not pointer or not distance:
            return pointer and pointer._replace(vague=True)
        moved = self.combined(pointer.poly + distance.poly * sign, pointer, distance)
        return moved._replace(vague=pointer.vague)

    def _loaded(self, load: tac.Load, dest: Variable, known: Known, always: bool) -> Value | None:
        """A parameter such as `m->columns`, or the pointer to a row, such as `a[i]`."""
        address = self.address(load, known)
        if not address or address.vague or address.poly.symbols & self.rows.keys():
            return None
        if len(address.poly.symbols) == 1 and not address.needs:  # a constant way from its base
            return self._computed(load, "load", (address.poly,), always)
        if not dest.type.is_pointer:
            return None
        if not always:  # the guard will load it too, so this iteration must already have done so
            same = [Value(symbol(name)) for name, (_, at) in self.rows.items() if at == address]
            return next((row for row in same if row in known.values()), None)
        name = self.new("row", dest.type)
        self.rows[name] = load, address
        return Value(symbol(name))

    def _computed(
        self, instruction: tac.Instruction, op: str, args: tuple[Poly, ...], always: bool
    ) -> Value | None:
        """The guard will run the instruction too, so the nest must be sure to run it."""
        assert instruction.dest
        key = op, args, instruction.dest.type.machine, instruction.args[0].type.machine
        if key not in self._names and always:
            name = self._names[key] = self.new(instruction.right_side(), instruction.dest.type)
            self.origins[name] = Computed(instruction, args)
        return Value(symbol(self._names[key])) if key in self._names else None


def _arithmetic(instruction: tac.Instruction, args: tuple[Poly, ...]) -> Poly | None:
    match instruction, args:
        case tac.Convert(), [a]:
            return a
        case tac.Unary(op="-"), [a]:
            return -a
        case tac.Binary(op="+"), [a, b]:
            return a + b
        case tac.Binary(op="-"), [a, b]:
            return a - b
        case tac.Binary(op="*" | "scale"), [a, b]:
            return a * b
        case tac.Binary(op="<<"), [a, b] if b.is_constant and 0 <= b.constant < 31:
            return a * (1 << b.constant)
    return None


def range_of(type: Type) -> tuple[int, int]:
    assert isinstance(type, Integer)
    least = -(1 << type.bits - 1) if type.signed else 0
    return least, least + (1 << type.bits) - 1


def _limits(instruction: tac.Instruction, type: Type, result: Poly) -> tuple[Poly, ...]:
    """C promises that signed arithmetic does not overflow. All else may wrap round."""
    least, most = range_of(type)
    if isinstance(instruction, tac.Convert):
        low, high = range_of(instruction.args[0].type)
        return (result - least,) * (low < least) + (-result + most,) * (high > most)
    shifts = isinstance(instruction, tac.Binary) and instruction.op == "<<"
    return (result - least, -result + most) if least == 0 or shifts else ()
