"""A function of three-address code in; the source of a Python function out.

Python has no goto. So a block that is reached in just one way is written where it is reached. Each
other block heads a numbered piece, and a loop round them all picks the next by binary search.
"""

from __future__ import annotations

from collections import Counter

from minic.common.link_names import RETURNS_TWICE
from minic.common.tuples import NamedTuple
from minic.interpreter.faults import Site
from minic.interpreter.meanings import MEANINGS, comparison, passed, unknown
from minic.interpreter.memory import STACK_BYTES
from minic.interpreter.writer import Linker, Writer, zero
from minic.ir import tac
from minic.ir.analysis.uses import crossing_variables
from minic.ir.check_instructions import NO_RETURN
from minic.ir.checks.memory import title
from minic.ir.checks.unset import NO_RESULT
from minic.ir.listing import counts, next_blocks

_DEEPEST = 40  # Python allows 100 levels of indentation
_CALL_BYTES = 16  # the least that a call takes of a real stack


class Mode(NamedTuple):
    """What the code does beside the program's own work."""

    counting: bool = False  # adds up the instructions in `executed`
    timed: bool = False  # looks at the clock now and then; it must be counting too
    recorded: bool = False  # tells `recorder` of each call and instruction


def translate(function: tac.Function, linker: Linker, mode: Mode) -> list[tuple[str, Site]]:
    """Defines `function`. Each line comes with the place that it was made from."""
    return _Translation(function, linker, mode).lines()


def _is_local(instruction: tac.Instruction) -> bool:
    return isinstance(instruction, tac.Hook) and instruction.name == "local"


class _Translation:
    def __init__(self, function: tac.Function, linker: Linker, mode: Mode) -> None:
        self.function, self.mode = function, mode
        self.w = Writer(function, linker, all_in_memory=mode.recorded)
        blocks = function.blocks
        self.following = next_blocks(function)
        self.ways_in = Counter(target for block in blocks for target in block.successors)
        self.heads = [(blocks[0], 0)]  # where each piece starts: a block, and a position in it
        self.numbers = {blocks[0]: 0}
        self.current = 0
        code = function.instructions()
        primitives = [i for i in code if isinstance(i, tac.Primitive) or _is_local(i)]
        self.has_objects = any((self.w.in_memory, primitives, function.calls_setjmp, mode.recorded))

    def lines(self) -> list[tuple[str, Site]]:
        w, pieces = self.w, []
        for self.current, (block, position) in enumerate(self.heads):  # noqa: B020  (it grows)
            w.lines = []
            with w.under("while True:"):
                if self.mode.timed:
                    w.emit("if executed > next_look: look_at_clock()")
                self._write_from(block, position)
            pieces.append(w.lines)
        w.lines, w.span = [], self.function.symbol.span
        parameters = ["depth", *(f"given{n}" for n in range(len(self.function.parameters)))]
        if self.function.signature.fixed is not None:
            parameters.append("*rest")
        with w.under(f"def function({', '.join(parameters)}):"):
            self._enter()
            with w.under("while True:"):
                if self.function.calls_setjmp:
                    self._catch_long_jumps(pieces)
                else:
                    self._choose(pieces, 0, len(pieces))
        return w.lines

    def _enter(self) -> None:
        w, function = self.w, self.function
        if self.mode.counting:
            w.emit("global executed")
        w.emit(f"depth += {_CALL_BYTES + len(w.names)}")
        w.emit(f"if depth > {STACK_BYTES}: stack_overflow()")
        if self.has_objects:
            w.emit("height = len(stack)")
        for variable in w.in_memory:
            w.span = variable.span
            size, align = variable.type.size, max(variable.align, variable.type.align)
            w.emit(f"{w.names[variable]} = push({title(variable)!r}, {size}, {align})")
        w.span = function.symbol.span
        if self.mode.recorded:
            variables = w.constant(list(w.in_memory))
            w.emit(f"recorder.enter({w.constant(function)}, {variables}, stack[height:])")
        crossing = crossing_variables(function).difference(function.parameters)
        for variable, name in w.names.items():
            if variable in crossing and w.is_plain(variable) and variable.kind != "temporary":
                w.emit(f"{name} = {zero(variable.type)}")  # it may be read before it is set
        for n, parameter in enumerate(function.parameters):
            w.set(parameter, f"given{n}")
        w.emit(*(f"{name}_last = -1" for name in w.looked_up), "piece = 0")

    def _choose(self, pieces: list[list[tuple[str, Site]]], first: int, end: int) -> None:
        w, middle = self.w, (first + end) // 2
        if end - first == 1:
            w.lines += [(" " * w.depth + text, site) for text, site in pieces[first]]
            return
        with w.under(f"if piece < {middle}:"):
            self._choose(pieces, first, middle)
        with w.under("else:"):
            self._choose(pieces, middle, end)

    def _catch_long_jumps(self, pieces: list[list[tuple[str, Site]]]) -> None:
        w = self.w
        with w.under("if piece == 0:"):
            w.emit("frame = push('a call', 0)")
        with w.under("try:"):
            self._choose(pieces, 0, len(pieces))
        with w.under("except LongJump as jump:"):
            w.emit("if jump.frame is not frame: raise", "piece, landed = jump.piece, jump.value")
            w.emit("let_go(jump)")

    # ---- Pieces

    def _write_from(self, block: tac.Block | None, position: int = 0) -> None:
        w = self.w
        while block:
            sizes = counts(block, self.following[block]) if self.mode.counting else {}
            if position:
                w.set(block.instructions[position - 1].dest, "landed")
            w.tested = None
            for index, instruction in enumerate(block.instructions[position:], position):
                w.span = instruction.span
                if sizes.get(instruction):
                    w.emit(f"executed += {sizes[instruction]}")
                if self.mode.recorded:
                    w.emit(f"recorder.step({w.constant(instruction)})")
                if self._is_setjmp(instruction):
                    return self._set_jump(block, index)
                if not isinstance(instruction, tac.Terminator):
                    MEANINGS.get(type(instruction), unknown)(w, instruction)
                w.tested = None
                if isinstance(instruction, tac.Check) and instruction.op in ("+", "-", "*"):
                    w.tested = instruction.op, instruction.args
            block, position = self._leave(block), 0

    def _leave(self, block: tac.Block) -> tac.Block | None:
        """Writes a block's last instruction, and gives the block to write next in line, if any."""
        w, last = self.w, block.terminator
        match last:
            case tac.Jump(targets=[target]):
                return self._go_to(target)
            case tac.Branch(targets=[then, otherwise]):
                with w.under(f"if {comparison(w, last.op, *last.args)}:"):
                    self._write_from(self._go_to(then))
                if self.mode.counting and self.following[block] not in last.targets:
                    w.emit("executed += 1")  # it is listed as an `if` and a `goto`
                return self._go_to(otherwise)
            case tac.Switch(args=[subject]):
                *numbers, default = map(self._number, last.targets)
                table = w.constant(dict(zip(last.cases, numbers, strict=True)))
                w.emit(f"piece = {table}.get({w.get(subject)}, {default})", "break")
            case tac.Return():
                self._return(last)
            case tac.Unreachable():
                w.emit(f"fail({NO_RETURN!r}, 0, 0)")
            case _:
                unknown(w, last)
        return None

    def _go_to(self, target: tac.Block) -> tac.Block | None:
        if self.ways_in[target] == 1 and self.w.depth < _DEEPEST:
            return target
        number = self._number(target)
        self.w.emit("continue" if number == self.current else f"piece = {number}; break")
        return None

    def _number(self, block: tac.Block) -> int:
        if block not in self.numbers:
            self.numbers[block] = len(self.heads)
            self.heads.append((block, 0))
        return self.numbers[block]

    def _return(self, last: tac.Return) -> None:
        w, type = self.w, self.function.signature.result
        if last.args:
            value = passed(w, last.args[0], type)
        elif type.is_scalar:
            text = f"'{self.function.name}' {NO_RESULT}"
            value = f"Unset({text!r})" if last.implicit else str(zero(type))
        else:
            value = f"Bytes(bytes({type.size}), b'')" if type.is_record else "None"
        if self.has_objects:
            w.emit(f"result = {value}", "pop_to(height)")
            value = "result"
        w.emit(f"return {value}")

    def _is_setjmp(self, instruction: tac.Instruction) -> bool:
        if not (self.function.calls_setjmp and isinstance(instruction, tac.Call)):
            return False
        callee, passed = instruction.callee, instruction.signature.parameters
        is_the_librarys = callee and callee.name in RETURNS_TWICE and not callee.defined
        return bool(is_the_librarys and passed and passed[0].is_pointer)

    def _set_jump(self, block: tac.Block, index: int) -> None:
        """What follows the call is a piece of its own, since longjmp can come back to it."""
        w, number = self.w, len(self.heads)
        self.heads.append((block, index + 1))
        place = w.get(block.instructions[index].args[1])
        w.emit(
            f"set_jump(library, {place}, frame, {number})", f"piece, landed = {number}, 0", "break"
        )
