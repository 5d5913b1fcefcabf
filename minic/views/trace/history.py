"""A compilation in; its run in the sandbox out, as steps that change the parts of named boxes.

The recorder knows only bytes. A variable's type says what they mean, and a heap block takes the
type that the first pointer to it has.
"""

from __future__ import annotations

import time
from copy import copy
from itertools import islice
from typing import Any

from minic.common.diagnostics import Reporter, Stop
from minic.common.source import InputError, Span
from minic.common.tuples import NamedTuple
from minic.compilation import Compilation
from minic.interpreter.loading import prepare
from minic.interpreter.machine import Machine
from minic.interpreter.objects import Object
from minic.interpreter.recorder import Change, Frame, Recorder
from minic.interpreter.system import Sandbox
from minic.ir import listing, tac
from minic.ir.checks.memory import title
from minic.ir.checks.values import is_flag
from minic.ir.operands import Address, Constant, Operand, Variable
from minic.ir.text.spelling import string
from minic.sema import types
from minic.sema.types import Array, Pointer, Record, Type
from minic.views.columns import shorten
from minic.views.trace.parts import LONGEST_NAME, Part, number_text, pointed_at, scalars

MOST_STEPS = 20_000
MOST_PARTS = 200  # of one box, or of one change
_MOST_EVENTS = 100_000
_LONGEST_TEXT = 30  # that stands for a pointer to a string, or to something that has no box
_MOST_SECONDS = 10  # for the run, and again for giving its bytes their meaning


class Box:
    """`kind` is "global", "parameter", "local", "temporary", "heap" or, for a VLA, "array"."""

    def __init__(self, name: str, kind: str, type: Type | None, held: Object) -> None:
        self.name, self.kind, self.held = shorten(name, LONGEST_NAME), kind, held
        self.type = type or Array(types.UCHAR, held.size)
        self.is_typed = type is not None


class Event(NamedTuple):
    """A part of a box gets a value. With no part, the box is "allocated" or "freed" or "ended"."""

    box: Box
    part: Part | None
    text: str  # of a value that is unset, "?"
    target: tuple[Box, str] | None = None  # what a pointer points at: a box, and a path in it


class Step(NamedTuple):
    """The program is about to run an instruction, or with none it has ended."""

    instruction: tac.Instruction | None
    span: Span
    frame: Frame | None
    events: list[Event]  # since the step before
    printed: int  # bytes so far
    starts_line: bool
    result: str = ""  # what a Return gives


def is_shown(instruction: tac.Instruction) -> bool:
    """What is there only for the checks is left out."""
    if isinstance(instruction, tac.Primitive):
        return not instruction.name.startswith("lifetime")
    return not isinstance(instruction, tac.Check | tac.Hook) and not is_flag(instruction.dest)


def _runnable(analysed: Compilation, optimized: bool) -> Compilation:
    """A program that cannot be run has no error for that, since its other phases are sound."""
    c = copy(analysed)
    c.reporter, c.options = Reporter(c.sources), c.options._replace(counting=False, registers=0)
    c.passes = c.passes if optimized else []
    try:
        return prepare(c)
    except Stop:
        first = c.reporter.in_order()[0]
        raise InputError(f"{c.sources.locate(first.span[0])}: {first.text}") from None


class History:
    def __init__(
        self,
        analysed: Compilation,
        stdin: bytes,
        optimized: bool = False,
        most_steps: int = MOST_STEPS,
    ) -> None:
        """Raises InputError if the program cannot be run."""
        self.c = c = _runnable(analysed, optimized)
        lines = [line for p in c.programs() for f in p.functions for line in listing.listing(f)]
        shown = {each for _, _, each in lines if each and is_shown(each)}
        sandbox, self._recorder = Sandbox(stdin), Recorder(shown, min(most_steps, MOST_STEPS))
        self._machine = Machine(c, sandbox, _MOST_SECONDS, self._recorder)
        self.outcome = self._machine.run([])
        self.output = sandbox.output.getvalue()
        self.cut = self.outcome.cut
        self.boxes: dict[Object, Box] = {}
        self._values: dict[Object, str] = {}  # of each scalar box, as the steps are replayed
        self._deadline = time.monotonic() + _MOST_SECONDS
        self._name_boxes()
        self.steps = self._replay()

    @property
    def ending(self) -> str:
        if self.cut:
            return self.cut
        if self.outcome.fault:
            return "the program stopped with a runtime error"
        return self.outcome.crash or f"the program ended with status {self.outcome.status}"

    # ---- Boxes

    def _name_boxes(self) -> None:
        recorder, boxes = self._recorder, self.boxes
        for static, held in self._machine.statics.items():
            if static.defined and held.kind == "static" and not static.is_literal:
                boxes[held] = Box(static.name, "global", static.type, held)
        for frame in recorder.frames:
            declared = {each.variable: each.name for each in frame.function.declared}
            for variable, held in frame.objects.items():
                if is_flag(variable):
                    continue
                is_own = variable in declared or any(unit.is_tac for unit in self.c.units)
                kind = variable.kind if is_own else "temporary"
                boxes[held] = Box(declared.get(variable, variable.name), kind, variable.type, held)
        changes = [each for step in recorder.steps for each in step.changes] + recorder.changes
        code = [
            each
            for function in {f.function for f in recorder.frames}
            for each in function.instructions()
        ]
        arrays = {
            title(each.subject) for each in code if isinstance(each, tac.Primitive) and each.subject
        }
        blocks = 0
        for held in (change.object for change in changes):
            if held not in boxes and held.kind == "heap":
                blocks += 1
                boxes[held] = Box(f"heap{blocks}", "heap", None, held)
            elif held not in boxes and held.kind == "local" and held.title in arrays:
                boxes[held] = Box(held.title.strip("'"), "array", None, held)
        self._machine.memory.remember(boxes)
        typed = (each for each in changes if each.object in boxes and boxes[each.object].is_typed)
        values = (pair for change in typed for pair in self._new_values(change))
        for part, value in islice(values, _MOST_EVENTS):  # the replay goes no further
            if isinstance(part.type, Pointer) and value:
                self._learn_type(value, part.type.target)

    def _learn_type(self, pointer: int, type: Type) -> None:
        held, offset = self._machine.memory.find(pointer)
        box, type = self.boxes.get(held), type if type.size else types.innermost(type)
        if box and not box.is_typed and not offset and 0 < type.size <= held.size:
            last = type.members[-1].type if isinstance(type, Record) else type
            is_one = held.size < 2 * type.size or (last.is_array and not last.size)
            box.type, box.is_typed = type if is_one else Array(type, held.size // type.size), True

    def _new_values(self, change: Change) -> list[tuple[Part, Any]]:
        box = self.boxes.get(change.object)
        if not box or change.start == change.end or self._is_late():
            return []
        parts = islice(scalars(Part("", 0, box.type), change.start, change.end), MOST_PARTS)
        return [(part, part.value_in(change.window, change.window_start)) for part in parts]

    def _is_late(self) -> bool:
        return time.monotonic() > self._deadline

    # ---- Values

    def _events_of(self, changes: list[Change]) -> list[Event]:
        events = (event for change in changes for event in self._events(change))
        return list(islice(events, _MOST_EVENTS + 1))

    def _events(self, change: Change) -> list[Event]:
        box = self.boxes.get(change.object)
        if box and change.start == change.end and box.kind in ("heap", "array"):
            ended = "freed" if box.kind == "heap" else "ended"
            return [Event(box, None, ended if change.has_ended else "allocated")]
        events = [
            Event(box, part, *self._written(value, part.type))
            for part, value in self._new_values(change)
            if box
        ]
        if events and events[0].box.type.is_scalar:
            self._values[change.object] = events[0].text
        return events

    def _written(self, value: object, type: Type) -> tuple[str, tuple[Box, str] | None]:
        if value is None:
            return "?", None
        if not (isinstance(type, Pointer) and isinstance(value, int) and value):
            return number_text(value, type), None
        held, offset = self._machine.memory.find(value)
        if box := self.boxes.get(held):
            if part := pointed_at(box.type, offset, type.target) if offset < held.size else None:
                return f"&{box.name}{part.path}", (box, part.path)
            size = box.type.element.size if isinstance(box.type, Array) else 0
            if size and offset % size == 0:
                return f"&{box.name}[{offset // size}]", None
            return f"&{box.name} {offset:+} bytes", None
        if held.kind == "static" and type.target.size == 1 and offset >= 0:
            text = string(bytes(held.data[offset : offset + 40]).partition(b"\0")[0])
        else:
            text = held.title.strip("'") if held.title.startswith("'") else held.title
        return shorten(text, _LONGEST_TEXT) or hex(value), None

    def _value_of(self, operand: Operand, frame: Frame) -> str:
        if isinstance(operand, Constant):
            return self._written(operand.value, operand.type)[0]
        variable: Variable = operand.variable if isinstance(operand, Address) else operand
        held = frame.objects.get(variable) or self._machine.statics[variable]  # type: ignore[index]
        if isinstance(operand, Address):
            return self._written(held.start + operand.offset, frame.function.signature.result)[0]
        return self._values.get(held, number_text(0, variable.type) if held.zeroed else "?")

    # ---- Steps

    def _replay(self) -> list[Step]:
        steps: list[Step] = []
        total, here, seen = 0, None, set[tac.Instruction]()
        for instruction, frame, changes, printed in self._recorder.steps:
            events = self._events_of(changes)
            span, result = instruction.span, ""
            if (total := total + len(events)) > _MOST_EVENTS or self._is_late():
                self.cut = f"the run was cut after {len(steps):,} instructions"
                return [*steps, Step(None, span, frame, events, printed, True)]
            # A loop that is all on one line still has a step for each time round.
            where = self.c.sources.locate(span[0])
            place = frame, where.file, where.row
            is_new = place != here or instruction in seen
            is_new &= not self._is_unwritten(instruction) or not here or here[0] is not frame
            here, seen = (place, set()) if is_new else (here, seen)
            seen.add(instruction)
            if isinstance(instruction, tac.Return) and frame.function.signature.result.is_scalar:
                result = self._value_of(instruction.args[0], frame) if instruction.args else ""
            steps.append(Step(instruction, span, frame, events, printed, is_new, result))
        events = self._events_of(self._recorder.changes)
        fault, last = self.outcome.fault, steps[-1] if steps else None
        span = fault.calls[0].span if fault else last.span if last else (0, 0)
        return [*steps, Step(None, span, self._recorder.newest, events, len(self.output), True)]

    def _is_unwritten(self, instruction: tac.Instruction) -> bool:
        """A jump that the source does not spell out has no line of its own."""
        written = self.c.sources.text(instruction.span)
        return isinstance(instruction, tac.Jump) and not written.startswith(
            ("break", "continue", "goto")
        )
