"""The table of passes, and the one loop that runs them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from minic.ir import tac

Explain = Callable[[tac.Instruction, str], None]


class Pass(NamedTuple):
    """`run` changes a function in place and says whether it did. It tells `explain` why."""

    name: str
    summary: str
    run: Callable[[tac.Function, Explain], bool]


class PassRun(NamedTuple):
    """One run of one pass that changed one function."""

    name: str
    round: int
    before: tac.Function
    after: tac.Function
    reasons: list[tuple[tac.Instruction, str]]


PASSES: list[Pass] = []


def choose_passes(
    level: int, chosen: Sequence[str | Pass] | None, skipped: Sequence[str]
) -> list[Pass]:
    return PASSES


def optimize(
    program: tac.Program, passes: list[Pass], verify: bool, history: list[PassRun] | None
) -> None:
    for function in program.functions:
        for each in passes:
            each.run(function, lambda instruction, reason: None)
