"""What a pass is, and the one loop that runs passes until none finds anything to do."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import wraps

from minic.common.tuples import NamedTuple
from minic.ir import tac

Explain = Callable[[tac.Instruction, str], None]
Run = Callable[[tac.Function, Explain], bool]

MOST_ROUNDS = 12


class Pass(NamedTuple):
    """`run` changes a function in place and says whether it did. It tells `explain` why."""

    name: str
    summary: str
    run: Run


class PassRun(NamedTuple):
    """One run of one pass that changed one function.

    A reason's instruction is one of `before`'s, unless the pass has just made it.
    """

    name: str
    round: int
    before: tac.Function
    after: tac.Function
    reasons: list[tuple[tac.Instruction, str]]


def built_in(name: str, summary: str, run: Run) -> Pass:
    """It leaves alone a function that calls setjmp, whose flow graph lacks longjmp's edges."""

    @wraps(run)
    def guarded(function: tac.Function, explain: Explain) -> bool:
        return not function.calls_setjmp and run(function, explain)

    return Pass(name, summary, guarded)


def optimize(
    program: tac.Program, passes: list[Pass], verify: bool, history: list[PassRun] | None
) -> None:
    """Goes round the passes until each in turn has found nothing to do."""
    passes = [_verified(each) for each in passes] if verify else passes
    for function in program.functions:
        if verify:
            _verify(function, "lowering")
        recorder = None if history is None else _Recorder(function, history)
        idle = 0
        for round, each in _schedule(passes):
            changed = recorder.run(each, round) if recorder else each.run(function, _ignore)
            idle = 0 if changed else idle + 1
            if idle == len(passes):
                break


def _schedule(passes: list[Pass]) -> Iterator[tuple[int, Pass]]:
    return ((round, each) for round in range(1, MOST_ROUNDS + 1) for each in passes)


def _ignore(instruction: tac.Instruction, reason: str) -> None:
    pass


def _verified(each: Pass) -> Pass:
    def run(function: tac.Function, explain: Explain) -> bool:
        changed = each.run(function, explain)
        _verify(function, f"the pass '{each.name}'", each.run)
        return changed

    return each._replace(run=run)


def _verify(function: tac.Function, culprit: str, run: Run | None = None) -> None:
    from minic.ir.verifier import verify  # with liveness, which the default level spares

    verify(function, culprit, run)


class _Recorder:
    """Runs passes on one function, and keeps a copy of it after each that changes it."""

    def __init__(self, function: tac.Function, history: list[PassRun]) -> None:
        self.function = function
        self.history = history
        self._take_copy()

    def _take_copy(self) -> None:
        self.copy = self.function.clone()
        self.twins = {
            instruction: twin
            for block, copied in zip(self.function.blocks, self.copy.blocks, strict=True)
            for instruction, twin in zip(block.instructions, copied.instructions, strict=True)
        }

    def run(self, each: Pass, round: int) -> bool:
        before = self.copy
        reasons: list[tuple[tac.Instruction, str]] = []

        def explain(instruction: tac.Instruction, reason: str) -> None:
            reasons.append((self.twins.get(instruction, instruction), reason))

        if not each.run(self.function, explain):
            return False
        self._take_copy()
        self.history.append(PassRun(each.name, round, before, self.copy, reasons))
        return True
