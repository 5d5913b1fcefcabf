"""Keeps the history of a run: each instruction, and what had changed just before it.

In a recorded run every variable is an Object, so all changes are changes to memory.
"""

from __future__ import annotations

from minic.common.tuples import NamedTuple
from minic.interpreter.faults import Cut
from minic.interpreter.library.state import Library
from minic.interpreter.objects import Object
from minic.interpreter.values import Bytes
from minic.ir import tac
from minic.ir.operands import Variable

KEPT_BYTES = 4096  # of one change
_MARGIN = 16  # bytes on each side of a change, so that any scalar that it touches is whole
_MOST_BYTES = 8 << 20  # of all changes together
_OBJECT_BYTES = 80  # what a call's variable counts for


class Frame:
    """One call's activation record."""

    def __init__(
        self, function: tac.Function, objects: dict[Variable, Object], caller: Step | None
    ) -> None:
        self.function, self.objects, self.caller = function, objects, caller
        self.depth: int = caller.frame.depth + 1 if caller else 0
        self.latest: Step | None = None


class Change(NamedTuple):
    """An object has new bytes from `start` to `end`. With none, it is new or it has ended."""

    object: Object
    start: int
    end: int
    window: Bytes
    window_start: int
    has_ended: bool


class Step(NamedTuple):
    """An instruction that is about to run."""

    instruction: tac.Instruction
    frame: Frame
    changes: list[Change]  # since the step before
    printed: int  # bytes so far


class Recorder:
    def __init__(self, shown: set[tac.Instruction], most_steps: int) -> None:
        """Only the `shown` instructions are steps."""
        self.steps: list[Step] = []
        self.frames: list[Frame] = []
        self.changes: list[Change] = []  # since the last step
        self._shown, self._most_steps, self._room = shown, most_steps, _MOST_BYTES
        self._calls: list[tuple[Frame, Object]] = []

    def start(self, library: Library) -> None:
        self._library = library
        library.stdout.buffering = 0
        library.memory.watcher = self._changed

    @property
    def newest(self) -> Frame | None:
        """The call that is running, or else the last one that was."""
        while self._calls and self._calls[-1][1].ended:
            self._calls.pop()
        return self._calls[-1][0] if self._calls else self.steps[-1].frame if self.steps else None

    def enter(
        self, function: tac.Function, variables: list[Variable], objects: list[Object]
    ) -> None:
        self._spend(_OBJECT_BYTES * len(objects))
        caller = self.newest
        call = caller.latest if caller and self._calls else None
        self.frames.append(Frame(function, dict(zip(variables, objects, strict=True)), call))
        # This object ends with the call, whether by a return or by a longjmp.
        self._calls.append((self.frames[-1], self._library.memory.push("a call", 0)))

    def step(self, instruction: tac.Instruction) -> None:
        if instruction in self._shown and (frame := self.newest):
            if len(self.steps) == self._most_steps:
                raise self._cut()
            self._library.look_at_clock()
            printed = self._library.system.streams[1].tell()
            frame.latest = Step(instruction, frame, self.changes, printed)
            self.steps.append(frame.latest)
            self.changes = []

    def _changed(self, changed: Object, start: int, end: int) -> None:
        if changed.ended == "function":
            return
        end, first = min(end, start + KEPT_BYTES), max(start - _MARGIN, 0)
        if start < end:
            changed.grow(min(end + _MARGIN, changed.size))
        window = changed.read(first, end + _MARGIN - first)
        self.changes.append(Change(changed, start, end, window, first, bool(changed.ended)))
        self._spend(len(window.data) + _MARGIN)

    def _spend(self, size: int) -> None:
        self._room -= size
        if self._room < 0 and self.frames:
            raise self._cut()

    def _cut(self) -> Cut:
        return Cut(f"the run was cut after {len(self.steps):,} instructions")
