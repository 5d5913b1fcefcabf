"""An -O level, or a list of names, in; the passes to run out."""

from __future__ import annotations

from collections.abc import Sequence

from minic.ir.passes import constant_folding, nests, temporaries
from minic.ir.passes.manager import Pass, built_in

# LLVM does all that table.py's passes do, and does it best on loops and subscripts as they were
# written. These parts of two passes need no analysis, and leave it less to read.
BEFORE_LLVM: list[Pass] = [
    built_in("fold", "constant folding and propagation within a block", constant_folding.run),
    built_in("copies", "removal of needless temporaries", temporaries.run),
]


def choose_passes(
    level: int, chosen: Sequence[str | Pass] | None, skipped: Sequence[str]
) -> list[Pass]:
    """The passes of an -O level, or else the `chosen` ones, without those that are `skipped`."""
    if chosen is None:
        chosen = [] if level == 0 else _table() if level == 1 else [*BEFORE_LLVM, nests.NAME]
    loops = nests.loops_pass(loop_parts(chosen, skipped))
    passes = [_named(each, loops) if isinstance(each, str) else each for each in chosen]
    return [each for each in passes if each.name not in skipped]


def loop_parts(chosen: Sequence[str | Pass] | None, skipped: Sequence[str]) -> list[str]:
    """The parts of the pass `loops` have names too, by which to choose them or leave them out."""
    wanted = nests.PARTS if chosen is None or nests.NAME in chosen else chosen
    return [part for part in nests.PARTS if part in wanted and part not in skipped]


def pass_names() -> list[str]:
    return [*(each.name for each in _table()), nests.NAME, *nests.PARTS]


def _named(name: str, loops: Pass) -> Pass:
    if name in (nests.NAME, *nests.PARTS):
        return loops
    if name not in pass_names():
        raise ValueError(f"there is no pass '{name}'; the passes are {', '.join(pass_names())}")
    return next(each for each in _table() if each.name == name)


def _table() -> list[Pass]:
    from minic.ir.passes.table import PASSES  # with every analysis, which the default level spares

    return PASSES
