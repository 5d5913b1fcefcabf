"""Constant propagation: a variable is a constant where all its reaching definitions give that one.

Blocks are folded in reverse postorder, so a constant that is found in one is known in the next,
and the definitions on a path that a folded branch no longer takes stop counting at once.
"""

from __future__ import annotations

from functools import partial

from minic.ir import tac
from minic.ir.analysis.dataflow import gen_kill, members
from minic.ir.analysis.reaching_definitions import ReachingDefinitions
from minic.ir.operands import Variable
from minic.ir.passes.constant_folding import Folder, Value
from minic.ir.passes.manager import Explain


def run(function: tac.Function, explain: Explain) -> bool:
    folder = Folder(function, explain)
    reaching = ReachingDefinitions(function, only={v for v in folder.crossing if not v.aliased})
    graph, transfer = reaching.graph, gen_kill(reaching.gen, reaching.kill)

    def constant(definitions: int, variable: Variable) -> Value | None:
        result = None
        for number in members(definitions & reaching.of_variable.get(variable, 0)):
            value = folder.assigns.get(reaching.facts[number].instruction)
            if value is None or (result and result != value):
                return None
            result = value
        return result

    never_run: set[tac.Block] = set()
    for block in graph.reverse_postorder:
        sources = [
            source
            for source in graph.predecessors[block]
            if source not in never_run and block in source.successors
        ]
        if block is not graph.entry and all(graph.is_back_edge(s, block) for s in sources):
            never_run.add(block)
            continue
        definitions = 0 if sources else reaching.ins[block]
        for source in sources:
            definitions |= reaching.outs[source]
        folder.fold(block, partial(constant, definitions))
        reaching.outs[block] = transfer(block, definitions)
    return folder.changed
