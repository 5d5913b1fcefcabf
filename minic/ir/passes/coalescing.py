"""Part of the pass `copies`: after `x = t`, the temporary t is renamed x wherever it appears.

That is safe unless the two interfere, which is when one is assigned while the other is live
(Chaitin, 1982). The temporaries that are copied to one variable must not interfere either.
"""

from __future__ import annotations

from collections import defaultdict

from minic.ir import tac
from minic.ir.analysis.liveness import LiveVariables
from minic.ir.analysis.uses import is_temporary
from minic.ir.operands import Variable
from minic.ir.passes.idioms import is_idle_copy
from minic.ir.passes.manager import Explain


def run(function: tac.Function, explain: Explain) -> bool:
    copies: dict[Variable, tac.Instruction] = {}
    new_name: dict[Variable, Variable] = {}
    for block in function.blocks:
        for copy in block.instructions:
            dest = copy.dest
            if not dest or dest.aliased or dest.kind == "temporary":
                continue
            if type(copy) is tac.Copy and is_temporary(source := copy.args[0]):
                copies[source], new_name[source] = copy, dest
    if new_name:
        for temporary in _interfering(function, new_name):
            del new_name[temporary]
    if not new_name:
        return False

    for temporary, variable in new_name.items():
        explain(copies[temporary], f"{variable} can hold the value of {temporary} from the start")
    for block in function.blocks:
        for instruction in block.instructions:
            instruction.rename(new_name)
        block.instructions = [each for each in block.instructions if not is_idle_copy(each)]
    return True


def _interfering(function: tac.Function, new_name: dict[Variable, Variable]) -> set[Variable]:
    """The temporaries that have to keep their own names."""
    # A group is a variable and the temporaries that would take its name.
    group = new_name | {variable: variable for variable in new_name.values()}
    liveness = LiveVariables(function)
    grouped = sum(liveness.bit.get(variable, 0) for variable in group)
    result = set()
    for block in function.blocks:
        live: dict[Variable, set[Variable]] = defaultdict(set)  # the live members of each group
        for variable in liveness.items(liveness.outs[block] & grouped):
            live[group[variable]].add(variable)
        for instruction in reversed(block.instructions):
            dest = instruction.dest
            if dest and dest in group:
                live[group[dest]].discard(dest)
                for other in live[group[dest]]:
                    if type(instruction) is not tac.Copy or other is not instruction.args[0]:
                        result.add(dest if dest in new_name else other)
            for arg in instruction.uses():
                if arg in group:
                    live[group[arg]].add(arg)
    return result
