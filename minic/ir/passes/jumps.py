"""Tidies the flow graph: jumps go straight to their end, unreachable blocks go, and chains join."""

from __future__ import annotations

from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.analysis.uses import is_temporary
from minic.ir.listing import next_blocks
from minic.ir.passes.constant_folding import decide
from minic.ir.passes.manager import Explain
from minic.ir.tac import Block


def run(function: tac.Function, explain: Explain) -> bool:
    changed = _improve_jumps(function, explain)
    while _join_blocks(function, explain):  # which can leave a block that is only a jump
        _improve_jumps(function, explain)
        changed = True
    return changed


def _improve_jumps(function: tac.Function, explain: Explain) -> bool:
    changed = False
    ends: dict[Block, Block] = {}
    for block, following in next_blocks(function).items():
        changed |= _skip_empty_blocks(block.terminator, ends, explain)
        if better := _shortcut(block, following):
            jump, reason = better
            explain(block.terminator, reason)
            block.instructions[-1] = jump
            changed = True
    return changed


def _skip_empty_blocks(jump: tac.Terminator, ends: dict[Block, Block], explain: Explain) -> bool:
    """`ends` remembers where each block that holds only a `goto` leads in the end."""
    changed = False
    for n, target in enumerate(jump.targets):
        end, chain = target, []
        while end not in ends and isinstance(end.instructions[0], tac.Jump):
            ends[end] = end  # so that `L: goto L` ends the search
            chain.append(end)
            end = end.successors[0]
        end = ends.get(end, end)
        ends.update(dict.fromkeys(chain, end))
        if end is not target:
            explain(jump, f"{target.label} only leads on to {end.label}")
            jump.targets[n] = end
            changed = True
    return changed


def _shortcut(block: Block, following: Block | None) -> tuple[tac.Instruction, str] | None:
    """A better last instruction for a block, and why."""
    jump = block.terminator
    if len(set(jump.targets)) != 1:
        return None
    target = jump.targets[0]
    if not isinstance(jump, tac.Jump):
        return tac.Jump(jump.span, target), f"every outcome leads to {target.label}"
    first = target.instructions[0]
    if isinstance(first, tac.Return) and target is not following:
        return first.clone(), f"{target.label} only returns"
    # `t = 1; goto L` need not go by way of `L: if t != 0 ...`.
    if len(block.instructions) > 1 and type(copy := block.instructions[-2]) is tac.Copy:
        args = [copy.args[0] if arg is copy.dest else arg for arg in first.args]
        if is_temporary(copy.dest) and (end := decide(first, args)) and end is not target:
            reason = f"from here, the test at {target.label} always leads to {end.label}"
            return tac.Jump(jump.span, end), reason
    return None


def _join_blocks(function: tac.Function, explain: Explain) -> bool:
    graph = FlowGraph(function)
    gone = set()
    for block in function.blocks:
        if block not in graph.reachable:
            explain(block.instructions[0], f"nothing leads to {block.label}")
            gone.add(block)
    for block in graph.reverse_postorder:
        while block not in gone and isinstance(jump := block.terminator, tac.Jump):
            target = jump.targets[0]
            if len(graph.predecessors[target]) > 1:
                break
            explain(jump, f"{target.label} is reached only from here, so the blocks join")
            block.instructions[-1:] = target.instructions
            gone.add(target)
    function.blocks = [block for block in function.blocks if block not in gone]
    return bool(gone)
