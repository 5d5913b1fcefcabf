"""A recorded run in; the data of the Run pane out. All is in tables, and named by its index."""

from __future__ import annotations

import codecs
from collections.abc import Hashable
from typing import Generic, TypeVar

from minic.common.excerpts import printable
from minic.common.source import InputError
from minic.interpreter.recorder import KEPT_BYTES, Frame
from minic.ir import listing, tac
from minic.ir.checks.values import is_flag
from minic.sema.types import Array, Pointer, Type
from minic.views.code import Row
from minic.views.explorer.back import Panes
from minic.views.selection import Json
from minic.views.trace.history import MOST_PARTS, Box, History, Step, is_shown
from minic.views.trace.parts import MOST_VISITS, Part, children, number_text

_Key = TypeVar("_Key", bound=Hashable)
_DEEPEST = 8  # levels of arrays and structs that are drawn


class _Table(dict[_Key, int], Generic[_Key]):
    """Numbers things as they are first asked for."""

    def __missing__(self, key: _Key) -> int:
        self[key] = len(self)
        return self[key]


def run(panes: Panes, stdin: bytes, most_steps: int) -> Json:
    try:
        return _Run(panes, History(panes.selection.c, stdin, most_steps=most_steps)).data()
    except InputError as problem:
        return {"problem": printable(str(problem))}


class _Shape:
    """How a type is drawn: as an array of shapes, a struct of them, or one cell."""

    def __init__(self, type: Type, size: int) -> None:
        self.type, self.end = type, min(size, KEPT_BYTES)
        self.paths: set[str] = set()
        self.visits = 0
        self.data = self._of(Part("", 0, type), 0)

    def _of(self, part: Part, depth: int) -> Json:
        type = part.type
        self.visits += 1
        if type.is_scalar:
            self.paths.add(part.path)
            is_link = isinstance(type, Pointer) and type.target.bare is self.type.bare
            cell = {"path": part.path, "zero": number_text(0, type), "pointer": type.is_pointer}
            return cell | {"link": is_link}
        inner: list[Json] = []
        has_more = part.offset + type.size > self.end
        for child in children(part, 0, self.end):
            is_full = len(self.paths) >= MOST_PARTS or self.visits >= MOST_VISITS
            if is_full or depth == _DEEPEST or len(inner) == MOST_PARTS:
                has_more = True
                break
            name = child.path.removeprefix(part.path).strip(".[]")
            inner.append(self._of(child, depth + 1) | {"name": name})
        kind = "elements" if isinstance(type, Array) else "members"
        return {"path": part.path, kind: inner, "more": has_more}


class _Run:
    def __init__(self, panes: Panes, history: History) -> None:
        self.panes, self.history = panes, history
        self.boxes, self.frames = _Table[Box](), _Table[Frame]()
        self.functions, self.instructions = _Table[tac.Function](), _Table[tac.Instruction]()
        self.shape_numbers = _Table[tuple[str, int, object]]()
        self.shapes: list[_Shape] = []
        self._shape_of: dict[Box, int] = {}

    def _shape(self, box: Box) -> int:
        if box not in self._shape_of:
            innermost = box.type.element if isinstance(box.type, Array) else box.type
            key = str(box.type), box.held.size, innermost.bare if innermost.is_record else None
            self._shape_of[box] = self.shape_numbers[key]
            if self._shape_of[box] == len(self.shapes):
                self.shapes.append(_Shape(box.type, box.held.size))
        return self._shape_of[box]

    def _step(self, step: Step, printed: str) -> list[object]:
        events = [
            [self.boxes[box], part and part.path, text]
            + ([self.boxes[target[0]], target[1]] if target else [])
            for box, part, text, target in step.events
            if not part or part.path in self.shapes[self._shape(box)].paths
        ]
        instruction = self.instructions[step.instruction] if step.instruction else None
        frame = self.frames[step.frame] if step.frame else None
        return [instruction, frame, int(step.starts_line), events, printed, step.result]

    def _frame(self, frame: Frame) -> Json:
        """With each box comes the block in which it is in sight, unless that is the whole body."""
        blocks = {each.variable: each.block for each in frame.function.declared}
        boxes = [
            (v, self.history.boxes[held]) for v, held in frame.objects.items() if not is_flag(v)
        ]
        locals = sorted(
            (pair for pair in boxes if pair[1].kind == "local"), key=lambda p: p[0].span
        )
        boxes = (
            [pair for pair in boxes if pair[1].kind == "parameter"]
            + locals
            + [pair for pair in boxes if pair[1].kind == "temporary" and pair[1] in self.boxes]
        )
        return {
            "function": self.functions[frame.function],
            "caller": self.frames[frame.caller.frame] if frame.caller else None,
            "call": frame.caller and frame.caller.instruction.span,
            "boxes": [[self.boxes[box], *(blocks.get(variable) or ())] for variable, box in boxes],
        }

    def _function(self, function: tac.Function, places: dict[int, list[object]]) -> Json:
        """Its listing. `places` gets each instruction's span, block, first row and last row."""
        rows = [Row(function.heading, function.symbol.span)]
        for text, block, each in listing.listing(function):
            if each and each in self.instructions:
                first = places.get(self.instructions[each], [len(rows)] * 4)[3]
                places[self.instructions[each]] = [*each.span, block.label, first, len(rows)]
            if not each or is_shown(each):
                rows.append(Row(f" {text}", each.span) if each else Row(text))
        return {"name": function.name, "rows": self.panes.rows(rows)}

    def data(self) -> Json:
        history, decoder = self.history, codecs.getincrementaldecoder("utf-8")("replace")
        everything = history.boxes.values()
        statics = [self.boxes[box] for box in everything if box.kind == "global"]
        starts = [0, *(step.printed for step in history.steps)]
        steps = [
            self._step(step, decoder.decode(history.output[start : step.printed]))
            for start, step in zip(starts, history.steps, strict=False)
        ]
        frames = [self._frame(frame) for frame in list(self.frames)]
        places: dict[int, list[object]] = {}
        functions = [self._function(function, places) for function in self.functions]
        boxes = [[b.name, b.kind, self._shape(b), int(b.held.zeroed)] for b in self.boxes]
        is_fault = bool(history.outcome.fault or history.outcome.crash) and not history.cut
        return {
            "steps": steps,
            "instructions": [places[number] for number in range(len(places))],
            "frames": frames,
            "functions": functions,
            "globals": statics,
            "boxes": boxes,
            "shapes": [shape.data for shape in self.shapes],
            "end": {
                "span": history.steps[-1].span,
                "text": printable(history.ending),
                "fault": is_fault,
            }
            | {"cut": bool(history.cut), "report": [] if history.cut else history.outcome.report},
        }
