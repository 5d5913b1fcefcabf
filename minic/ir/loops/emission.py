"""A tree of loops in; three-address code out."""

from __future__ import annotations

from collections.abc import Hashable

from minic.ir import tac
from minic.ir.loops import costs
from minic.ir.loops.nests import Array, Loop, Node, Path, Reference, Statement
from minic.ir.loops.polynomials import Poly
from minic.ir.loops.replacement import Held, element, held_in, rows_held_in
from minic.ir.loops.writer import Writer, indexed
from minic.ir.operands import Address, Operand, Variable
from minic.sema import types


class Emitter:
    def __init__(self, w: Writer, replaces_scalars: bool) -> None:
        self.w = w
        self.replaces_scalars = replaces_scalars
        self.storage: dict[Hashable, Variable] = {}  # of private scalars and buffers
        self.held: dict[Hashable, Variable] = {}  # the elements that are now in variables
        self.rows: dict[tuple[Array, Poly], Operand] = {}  # and the pointers to rows that are

    def nodes(self, nodes: tuple[Node, ...], outer: Path) -> None:
        for node in nodes:
            if isinstance(node, Loop):
                self._loop(node, outer)
            else:
                self._statement(node)

    def final_counters(self, loop: Loop) -> None:
        """The source's loops with nothing in them leave each counter as the source would."""
        w = self.w
        with w.counting(*w.limits(loop)):
            for inner in loop.body:
                if isinstance(inner, Loop):
                    self.final_counters(inner)
        assert loop.leaves_in
        w.assign(loop.leaves_in[0], w.value(loop.leaves_in[1]))

    def _loop(self, loop: Loop, outer: Path) -> None:
        w = self.w
        w.span = loop.span
        held = held_in(loop, outer) if self.replaces_scalars else []
        throughout = [each for each in held if each.is_invariant]
        each_time = [each for each in held if not each.is_invariant]
        rows = [each for each in rows_held_in(loop) if each not in self.rows]
        counter, last = w.limits(loop)
        end = w.function.new_block()
        if throughout or rows:  # a loop that never runs must load nothing
            w.unless("<=", counter, last, end)
        self.rows |= {each: w.row(*each) for each in rows}
        self._hold(throughout)
        with w.counting(counter, last, loop.step):
            self._hold(each_time)
            self.nodes(loop.body, (*outer, loop))
            w.span = loop.span
            self._release(each_time)
        self._release(throughout)
        self.rows = {each: pointer for each, pointer in self.rows.items() if each not in rows}
        w.fall_into(end)

    def _hold(self, held: list[Held]) -> None:
        for use, _, _ in held:
            variable = self.w.variable(use.array.name, use.access.type)
            self._load(use, variable)
            self.held[element(use)] = variable

    def _release(self, held: list[Held]) -> None:
        for use, is_written, _ in held:
            variable = self.held.pop(element(use))
            if is_written:
                self._store(use, variable)

    # ---- Statements

    def _statement(self, statement: Statement) -> None:
        w = self.w
        names = {each: w.temporary(each.type) for each in statement.temporaries}
        for counter, value in statement.counters.items():
            names[counter] = w.assign(w.temporary(counter.type), w.value(value))
        scalars = {v: use for v, use in statement.references.items() if isinstance(v, Variable)}
        for variable, use in scalars.items():
            names[variable] = w.temporary(variable.type) if use.offset else self._storage(use)
            if use.offset:
                self._load(use, names[variable])

        # Each block's copy, and the place that a jump out of the statement leads to.
        copies = {block: w.function.new_block() for block in list(statement.code)[1:]}
        end = w.function.new_block()
        for block, code in statement.code.items():
            if block in copies:
                w.start(copies[block])
            for old in code:
                new = old.clone()
                new.rename(names)
                if isinstance(new, tac.Terminator):
                    if not copies:
                        break
                    new.targets = [copies.get(to, end) for to in new.targets]
                self._instruction(new, statement.references.get(old))
        if copies:
            w.start(end)
        for variable, use in scalars.items():
            if use.offset and use.writes:
                self._store(use, names[variable])

    def _instruction(self, instruction: tac.Instruction, use: Reference | None) -> None:
        self.w.span = instruction.span
        if not (use and use.offset):
            self.w.emit(instruction)
        elif instruction.dest:
            self._load(use, instruction.dest)
        else:
            self._store(use, instruction.args[0])

    def _load(self, use: Reference, dest: Variable) -> None:
        if element(use) in self.held:
            self.w.assign(dest, self.held[element(use)])
        else:
            self.w.emit(tac.Load(use.span, dest, self._location(use), indexed(use.access)))

    def _store(self, use: Reference, value: Operand) -> None:
        if element(use) in self.held:
            self.w.assign(self.held[element(use)], value)
        else:
            self.w.emit(
                tac.Store(use.span, None, [value, *self._location(use)], indexed(use.access))
            )

    def _location(self, use: Reference) -> list[Operand]:
        w, array = self.w, use.array
        assert use.offset
        if array.kind == "buffer":
            return [Address(self._storage(use)), w.value(use.offset)]
        if use.row:
            return [self.rows.get((array, use.row)) or w.row(array, use.row), w.value(use.offset)]
        return [w.values[array.base], w.value(use.offset)]

    def _storage(self, use: Reference) -> Variable:
        """Jammed copies of a private scalar have different subscripts, and so their own storage."""
        array, subscripts = use.array, use.subscripts or ()
        assert array.variable
        if array.kind == "shared":
            return array.variable
        type = array.variable.type.bare
        if array.kind == "buffer":
            type, subscripts = types.Array(type, costs.STRIP), subscripts[:-1]
        if (array, subscripts) not in self.storage:
            self.storage[array, subscripts] = self.w.variable(array.name, type)
        return self.storage[array, subscripts]
