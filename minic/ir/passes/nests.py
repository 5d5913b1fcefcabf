"""The pass `loops`, which hands each function that has a loop nest to ir/loops/."""

from __future__ import annotations

from collections.abc import Collection
from weakref import WeakSet

from minic.common.link_names import NEST
from minic.ir import tac
from minic.ir.passes.manager import Explain, Pass, built_in

NAME = "loops"
PARTS = ("distribute", "interchange", "expand", "tile", "jam", "replace")


def loops_pass(allowed: Collection[str]) -> Pass:
    """`allowed` are the PARTS that it may use."""
    seen: WeakSet[tac.Function] = WeakSet()  # the passes go round, and once is enough

    def run(function: tac.Function, explain: Explain) -> bool:
        if function in seen or obstacle(function) or not _may_have_nest(function):
            return False
        from minic.ir.loops import optimizer

        seen.add(function)
        return optimizer.run(function, explain, allowed)

    return built_in(NAME, "loop nests: distribution, interchange, tiling and jamming", run)


def obstacle(function: tac.Function) -> str:
    """Why no nest of a function may be touched, if there is a reason."""
    if function.calls_setjmp:
        return "its function calls setjmp"
    if function.keeps_order:
        return "with these options every loop runs as written"
    if any(block.label.startswith(NEST) for block in function.blocks):  # as in a saved .tac file
        return "its function has been through this pass already"
    return ""


def _may_have_nest(function: tac.Function) -> bool:
    """Whether one backward jump passes over another, and over no call like printf's.

    This spares most programs the import, and a large function its flow graph.
    """
    index = {block: n for n, block in enumerate(function.blocks)}
    last_jump = -1
    for n, block in enumerate(function.blocks):
        if (target := min((index[to] for to in block.successors), default=n + 1)) <= n:
            if target < last_jump and not any(map(_calls_out, function.blocks[target : n + 1])):
                return True
            last_jump = n
    return False


def _calls_out(block: tac.Block) -> bool:
    """It calls something other than a library function of numbers, such as sqrt."""
    for call in block.instructions:
        if isinstance(call, tac.Call):
            of_numbers = all(each.type.is_arithmetic for each in call.args[1:])
            if not (call.callee and call.callee.in_library and of_numbers):
                return True
    return False
