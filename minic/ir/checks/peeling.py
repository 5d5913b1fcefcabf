"""A checked function in; the same out, with a copy of each small inner loop's body before the loop.

LLVM may not move a load above a check that might fail. But once the first round has run apart, it
sees that later rounds would look up the same objects and repeat the same checks, and drops those.
"""

from __future__ import annotations

from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph

_LONGEST = 150  # instructions, with the checks


def peel_loops(function: tac.Function) -> None:
    if function.calls_setjmp:
        return
    loops = FlowGraph(function).loops
    headers = {loop.header for loop in loops}
    for loop in loops:
        code = [each for block in loop.blocks for each in block.instructions]
        hooks = {each.name for each in code if isinstance(each, tac.Hook)}
        is_innermost = len(headers & loop.blocks) == 1
        if is_innermost and len(code) <= _LONGEST and hooks & {"check_read", "check_write"}:
            _peel(function, loop.header, [each for each in function.blocks if each in loop.blocks])


def _peel(function: tac.Function, header: tac.Block, body: list[tac.Block]) -> None:
    """The ways into the loop lead to the copy, and the copy's ways back lead to the loop."""
    twins = {block: function.new_block() for block in body}
    for block, twin in twins.items():
        twin.instructions = [each.clone() for each in block.instructions]
        twin.terminator.targets = [
            to if to is header else twins.get(to, to) for to in block.successors
        ]
    for block in set(function.blocks).difference(body):
        block.terminator.targets = [twins[to] if to is header else to for to in block.successors]
    first = function.blocks.index(body[0])
    function.blocks[first:first] = twins.values()
