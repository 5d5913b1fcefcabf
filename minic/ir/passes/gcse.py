"""Global common subexpressions: an expression that is available is not computed again.

The evaluations that reach it are found by searching backward. They save their result in a
temporary, and the redundant one becomes a copy of that.
"""

from __future__ import annotations

from collections import Counter

from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.analysis.available_expressions import Available, computations
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.analysis.uses import is_temporary
from minic.ir.operands import Variable
from minic.ir.passes.idioms import is_increment
from minic.ir.passes.manager import Explain
from minic.ir.tac import Block, Instruction


class Place(NamedTuple):
    """Where an expression is computed though it is available."""

    block: Block
    instruction: Instruction
    above: Instruction | None  # the evaluation before it in that block, if there is one


def run(function: tac.Function, explain: Explain) -> bool:
    repeated = [group for group in computations(function) if len(group) > 1]
    if not repeated:
        return False
    available = Available(function, repeated, lambda each: each.right_side())
    redundant, last = _find_redundant(available)
    if not redundant:
        return False
    assignments = Counter(each.dest for each in function.instructions())

    saves: dict[Instruction, Variable] = {}
    reuses: dict[Instruction, Variable] = {}
    for number, places in redundant.items():
        sources = _reaching_evaluations(available.graph, places, last[number])
        holder = sources[0].dest
        assert holder
        if len(sources) > 1 or not is_temporary(holder) or assignments[holder] > 1:
            holder = function.new_temporary(holder.type.bare, holder.span)
            saves |= dict.fromkeys(sources, holder)
        for _, instruction, _ in places:
            explain(instruction, f"{instruction} is already in {holder}, on every path")
            reuses[instruction] = holder

    for block in function.blocks:
        code: list[Instruction] = []
        for each in block.instructions:
            if each in reuses:
                code.append(tac.Copy(each.span, each.dest, [reuses[each]]))
            elif each in saves:  # `x = a + b` becomes `t = a + b; x = t`
                code += [each, tac.Copy(each.span, each.dest, [saves[each]])]
                each.dest = saves[each]
            else:
                code.append(each)
        block.instructions = code
    return True


def _find_redundant(
    available: Available,
) -> tuple[dict[int, list[Place]], dict[int, dict[Block, Instruction]]]:
    """For each expression, its redundant evaluations, and each block's last one that is not."""
    redundant: dict[int, list[Place]] = {}
    last: dict[int, dict[Block, Instruction]] = {n: {} for n in range(len(available.facts))}
    for block in available.graph.reverse_postorder:
        facts = available.ins[block]
        for n, instruction in enumerate(block.instructions):
            number = available.number.get(instruction)
            if number is not None:
                if facts & 1 << number and not is_increment(block.instructions, n):
                    place = Place(block, instruction, last[number].get(block))
                    redundant.setdefault(number, []).append(place)
                else:
                    last[number][block] = instruction
            facts = available.after(instruction, facts)
    return redundant, last


def _reaching_evaluations(
    graph: FlowGraph, places: list[Place], last: dict[Block, Instruction]
) -> list[Instruction]:
    """Searches backward from the places, and stops on each path at the first evaluation."""
    found = {above: None for _, _, above in places if above}
    pending = [p for block, _, above in places if not above for p in graph.predecessors[block]]
    seen = set()
    while pending:
        block = pending.pop()
        if block in last:
            found[last[block]] = None
        elif block not in seen:
            seen.add(block)
            pending += graph.predecessors[block]
    return list(found)
