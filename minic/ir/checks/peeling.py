"""A checked function in; the same out, with a copy of each small inner loop's body before the loop.

LLVM may not move a load above a check that might fail. But once the first round has run apart, it
sees that later rounds would look up the same objects and repeat the same checks, and drops those.
"""

from __future__ import annotations

from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph

_LONGEST = 150  # instructions, with the checks


def peel_loops(function: tac.Function) -> None:
    graph = FlowGraph(function)
    headers = {loop.header for loop in graph.loops}
    for loop in graph.loops if not function.calls_setjmp else ():
        code = [each for block in loop.blocks for each in block.instructions]
        hooks = {each.name for each in code if isinstance(each, tac.Hook)}
        is_innermost = len(headers & loop.blocks) == 1
        if not (is_innermost and len(code) <= _LONGEST and hooks & {"check_read", "check_write"}):
            continue
        twins = {block: function.new_block() for block in function.blocks if block in loop.blocks}
        for block, twin in twins.items():
            twin.instructions = [each.clone() for each in block.instructions]
            twin.terminator.targets = [
                to if to is loop.header else twins.get(to, to) for to in block.successors
            ]
        for block in set(function.blocks) - loop.blocks:
            block.terminator.targets = [
                twins[to] if to is loop.header else to for to in block.successors
            ]
        first = function.blocks.index(next(iter(twins)))
        function.blocks[first:first] = twins.values()
