"""The shape of a nest in; a Nest out, or a Refusal.

counting.py finds its bounds and addresses. What remains is to drop the code that those replace,
and to list what each statement reads and writes.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.analysis import cfg
from minic.ir.analysis.liveness import LiveVariables
from minic.ir.analysis.regions import accessed_by, region_of
from minic.ir.loops.conditions import Conditions
from minic.ir.loops.counting import WRAPS, Counted, Counting, Traced
from minic.ir.loops.dependences import may_meet
from minic.ir.loops.nests import (
    Array,
    Loop,
    Path,
    Placed,
    Reference,
    Refusal,
    Statement,
    placed,
    source_name,
)
from minic.ir.loops.polynomials import Poly, number, symbol
from minic.ir.loops.shapes import Shape
from minic.ir.loops.subscripts import with_subscripts
from minic.ir.loops.values import Computed, Symbols, Value
from minic.ir.operands import Address, Variable
from minic.ir.tac import Access


class Nest(NamedTuple):
    root: Loop
    exit: tac.Block
    symbols: Symbols
    parameters: list[str]  # those that are used
    conditions: Conditions  # under which the tree is true to the code
    memory: list[Placed]  # every use of memory, by statements or for bounds and addresses
    counters_are_read: bool  # after the nest


def recognise(shape: Shape, graph: cfg.FlowGraph, live: LiveVariables) -> Nest:
    return _Recogniser(Counting(shape, graph), live).nest()


class _Recogniser:
    def __init__(self, counting: Counting, live: LiveVariables) -> None:
        self.counting, self.symbols, self.live = counting, counting.symbols, live
        self.arrays: dict[Hashable, Array] = {}
        self.fixed: list[Placed] = []  # what bounds and addresses are loaded from
        self.in_memory: dict[Variable, None] = {}  # the scalars that a pointer could reach
        self.parameters: dict[str, None] = {}
        self.kept = self._needed_code()

    def nest(self) -> Nest:
        counting, exit = self.counting, self.counting.root.shape.exit
        for shape in counting.shapes:
            for test in shape.loop.header.instructions:
                if test.dest and self._is_live(test.dest, shape.start, shape.exit):
                    raise Refusal("a loop's test computes a value for other code", test.span)
        root = self._loop(counting.root)
        self._uses(*counting.conditions.tests, *map(symbol, self.symbols.cancelled))
        root, fixed = with_subscripts(root, self.fixed, counting.conditions)
        memory = [p for p in placed((root,)) if p.reference.array.kind in ("memory", "rows")]
        self._check_fixed(fixed, [each for each in memory if each.reference.writes])
        self.in_memory |= dict.fromkeys(v for v in counting.assignments if v.aliased)
        memory += [*fixed, *map(self._scalar_in_memory, list(self.in_memory))]
        are_read = any(self._is_live(counter, exit) for counter in counting.counters)
        parameters = list(self.parameters)
        return Nest(root, exit, self.symbols, parameters, counting.conditions, memory, are_read)

    def _is_live(self, variable: Variable, *blocks: tac.Block) -> bool:
        return variable.aliased or any(self.live.on_entry(block, variable) for block in blocks)

    # ---- The code that stays

    def _needed_code(self) -> set[tac.Instruction]:
        """Marks what has an effect, and then whatever computes a value for marked code."""
        counting = self.counting
        definitions: dict[Hashable, list[tuple[Traced, tac.Instruction]]] = {}
        pending = []
        for traced in counting.stretches:
            for each in (each for block in traced.stretch.blocks for each in block.instructions):
                dest = each.dest
                definitions.setdefault(_name_of(dest, traced), []).append((traced, each))
                is_result = dest and self._is_live(dest, counting.root.shape.exit)
                if each.has_effect or (is_result and dest not in counting.counters):
                    pending.append((traced, each))
        kept = set()
        while pending:
            traced, each = pending.pop()
            kept.add(each)
            for variable in _operands(each, traced):
                if variable in counting.counters and variable not in traced.counters:
                    name = source_name(variable)
                    raise Refusal(f"the counter {name} is read outside its loop", each.span)
                pending += definitions.pop(_name_of(variable, traced), [])
        return kept

    # ---- The tree

    def _loop(self, counted: Counted) -> Loop:
        loop = counted.loop
        assert loop.leaves_in
        self._uses(*loop.bounds, loop.leaves_in[1])
        body = [
            self._loop(p) if isinstance(p, Counted) else self._statement(p) for p in counted.parts
        ]
        return loop._replace(body=tuple(n for n in body if isinstance(n, Loop) or n.instructions()))

    def _statement(self, traced: Traced) -> Statement:
        stretch, counters = traced.stretch, traced.counters
        code = {b: [each for each in b.instructions if each in self.kept] for b in stretch.blocks}
        statement = Statement(code, {}, {}, [])
        read: dict[Variable, tac.Instruction] = {}
        written: dict[Variable, tac.Instruction] = {}
        for block, instructions in code.items():
            for each in instructions:
                read |= dict.fromkeys(_operands(each, traced), each)
                if each.dest:
                    written[each.dest] = each
                if isinstance(each, tac.Load | tac.Store):
                    address = traced.addresses[each]
                    reference = self._reference(each, address, traced.loops)
                    statement.references[each] = reference._replace(always=block in stretch.always)
        for variable, user in (read | written).items():
            if variable.aliased:
                self.in_memory[variable] = None
            if variable in counters:
                statement.counters[variable] = counters[variable]
            elif variable not in self.counting.assignments:
                continue
            elif not self._is_live(variable, stretch.blocks[0], stretch.exit):
                statement.temporaries.append(variable)
            else:
                array, subscripts = self._scalar(variable, traced)
                reads, writes = variable in read, variable in written
                statement.references[variable] = Reference(
                    array, user.span, Access(variable.type), reads, writes, subscripts=subscripts
                )
        return statement

    def _scalar(self, variable: Variable, traced: Traced) -> tuple[Array, tuple[Poly, ...]]:
        """It is private to a loop if no value goes into an iteration or comes out of one."""
        owners = list(traced.around)
        while owners and self._is_live(variable, owners[-1].shape.start, owners[-1].shape.exit):
            owners.pop()
        subscripts = tuple(symbol(each.loop.counter) for each in owners)
        array = Array(source_name(variable), "private" if owners else "shared", variable=variable)
        return self.arrays.setdefault((variable, subscripts), array), subscripts

    # ---- Memory

    def _reference(
        self, use: tac.Load | tac.Store, address: Value | None, loops: Path
    ) -> Reference:
        writes = isinstance(use, tac.Store)
        unknown = self.arrays.setdefault(None, Array("memory", "memory"))
        found = Reference(
            unknown, use.span, use.access, not writes, writes, region=accessed_by(use)
        )
        if address is None:
            return found
        base = self.symbols.base_of(address.poly)
        offset = None if address.vague else address.poly - symbol(base)
        if offset:
            self._uses(offset)
            for need in address.needs:
                self.counting.conditions.require(need, loops, Refusal(WRAPS, use.span))
        if base not in self.symbols.rows:
            array = self._array(base)
            region = found.region._replace(variable=array.variable)
            return found._replace(array=array, offset=offset, region=region)
        load, place = self.symbols.rows[base]
        table = self._reference(load, place, loops)
        self.fixed.append(Placed(table, loops, ()))
        array = Array(table.array.name, "rows", table.array.base)
        array = self.arrays.setdefault(("rows", array.base), array)
        array.table = load.access._replace(within=None)  # it serves t[i].x and t[i].y alike
        return found._replace(array=array, offset=offset, row=table.offset)

    def _array(self, base: str) -> Array:
        self._uses(symbol(base))
        origin = self.symbols.origins[base]
        variable = origin.variable if isinstance(origin, Address) else None
        return self.arrays.setdefault(base, Array(base.partition("#")[0], "memory", base, variable))

    def _uses(self, *polys: Poly) -> None:
        """Notes the parameters in them, and the memory that those come from."""
        for name in sorted({name for poly in polys for name in poly.symbols}):
            if name in self.parameters or name not in self.symbols.origins:
                continue
            self.parameters[name] = None
            match self.symbols.origins[name]:
                case Variable(aliased=True) as variable:
                    self.in_memory[variable] = None
                case Computed(tac.Load() as load, [address]):
                    self.fixed.append(Placed(self._reference(load, Value(address), ()), (), ()))
                case Computed(_, args):
                    self._uses(*args)

    def _scalar_in_memory(self, variable: Variable) -> Placed:
        """The tree treats it as a plain variable, which is right if no pointer reaches it."""
        base = self.symbols.base_of(self.symbols.parameter(Address(variable)).poly)
        self.parameters[base] = None
        array = Array(source_name(variable), "memory", base, variable)
        writes = variable in self.counting.assignments
        found = Reference(array, variable.span, Access(variable.type), True, writes)
        return Placed(found._replace(offset=number(0), region=region_of(variable)), (), ())

    def _check_fixed(self, fixed: list[Placed], writes: list[Placed]) -> None:
        """The guard rules out writes through other arrays, but only after it has made its loads."""
        kinds = {each.reference.region.kind for each in writes}
        for each in fixed:
            array, span = each.reference.array, each.reference.span
            origin = self.symbols.origins[array.base]
            is_loaded = isinstance(origin, Computed) or getattr(origin, "aliased", False)
            if is_loaded and not each.loops and kinds & {"", "pointer"}:
                raise Refusal("one of its stores might change a pointer that it follows", span)
            if any(w.reference.array is array and may_meet(w, each, "") for w in writes):
                raise Refusal("it may change a value that a bound or an address depends on", span)


def _name_of(variable: Variable | None, traced: Traced) -> Hashable:
    """Each statement gets its own copy of the counters around it."""
    return (variable, traced.stretch.blocks[0]) if variable in traced.counters else variable


def _operands(instruction: tac.Instruction, traced: Traced) -> Iterator[Variable]:
    """An address that is known will be worked out afresh, so it uses no variable."""
    address = traced.addresses.get(instruction)
    args = instruction.args
    if address and not address.vague:
        args = args[:1] if isinstance(instruction, tac.Store) else []
    return (arg for arg in args if isinstance(arg, Variable))
