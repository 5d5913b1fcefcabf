"""Copy propagation: where `x = y` is available, y is read instead of x.

The copy itself is left for the pass `dead`. Temporaries are removed first, so that it is the
program's own names that stay.
"""

from __future__ import annotations

from minic.ir import tac
from minic.ir.analysis.available_expressions import Available
from minic.ir.analysis.regions import read_by, regions_of, written_by
from minic.ir.analysis.uses import is_temporary
from minic.ir.operands import Operand, Variable
from minic.ir.passes import coalescing, temporaries
from minic.ir.passes.idioms import is_idle_copy
from minic.ir.passes.manager import Explain

_FARTHEST_DELAY = 8  # instructions


def run(function: tac.Function, explain: Explain) -> bool:
    changed = temporaries.run(function, explain)
    changed |= coalescing.run(function, explain)
    for block in function.blocks:
        changed |= _delay_increments(block.instructions, explain)
    return _propagate(function, explain) or changed


def _propagate(function: tac.Function, explain: Explain) -> bool:
    groups: dict[tuple[Variable, Operand], list[tac.Instruction]] = {}
    for block in function.blocks:
        for copy in block.instructions:
            if type(copy) is tac.Copy and copy.dest and not is_idle_copy(copy):
                groups.setdefault((copy.dest, copy.args[0]), []).append(copy)
    if not groups:
        return False
    available = Available(function, list(groups.values()), str)
    sources = [source for _, source in groups]
    copies_to: dict[Variable, int] = {}
    for number, (dest, _) in enumerate(groups):
        copies_to[dest] = copies_to.get(dest, 0) | 1 << number
    # Where a chain of copies last ended, and the facts that it took, so that it is walked once.
    shortcuts: dict[Variable, tuple[Operand, int]] = {}

    def original(variable: Variable, facts: int) -> Operand:
        """After `y = x; z = y`, the original of z is x."""
        end: Operand = variable
        chain = 0
        while isinstance(end, Variable) and (found := facts & copies_to.get(end, 0)):
            end, links = shortcuts.get(end, (end, 0))
            if not links or links & facts != links:  # no shortcut holds here, so take one step
                end, links = sources[found.bit_length() - 1], found
            chain |= links
        shortcuts[variable] = end, chain
        return end

    changed = False
    for block in available.graph.reverse_postorder:
        facts = available.ins[block]
        for instruction in block.instructions:
            for n, arg in enumerate(instruction.args):
                if isinstance(arg, Variable) and facts & copies_to.get(arg, 0):
                    instruction.args[n] = source = original(arg, facts)
                    explain(instruction, f"{arg} is a copy of {source}")
                    changed = True
            facts = available.after(instruction, facts)
    return changed


def _delay_increments(code: list[tac.Instruction], explain: Explain) -> bool:
    """`a[i++]` gives `t = i; i = i + 1; u = t * 4`. With the addition last, i can stand for t."""
    changed = False
    for n in range(len(code) - 3):
        copy, step = code[n], code[n + 1]
        if type(copy) is not tac.Copy or type(step) is not tac.Binary or step.can_trap:
            continue
        old, variable = copy.dest, step.dest
        if not is_temporary(old) or copy.args != [variable] or step.uses() != [variable]:
            continue
        last_use = 0
        for later in range(n + 2, min(n + 2 + _FARTHEST_DELAY, len(code) - 1)):
            if _may_touch(code[later], copy.args[0]):
                break
            if old in code[later].args:
                last_use = later
        if last_use:
            explain(step, f"{variable} can change later, once its old value has been used")
            code[n + 1 : last_use + 1] = [*code[n + 2 : last_use + 1], step]
            changed = True
    return changed


def _may_touch(instruction: tac.Instruction, variable: Operand) -> bool:
    touched = read_by(instruction) + written_by(instruction)
    return variable in (instruction.dest, *instruction.args) or any(
        home.overlaps(region) for home in regions_of([variable]) for region in touched
    )
