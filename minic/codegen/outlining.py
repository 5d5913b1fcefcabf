"""A program in; the same program out, with each reordered loop nest in a function of its own.

The new form of a nest is several times the size of the old, and may need arrays. Left in place, it
would keep LLVM from inlining its function, and slow down the calls that take the old form.
"""

from __future__ import annotations

from minic.common.link_names import AFTER_NEST, NEST
from minic.ir import tac
from minic.ir.analysis.cfg import postorder
from minic.ir.operands import Address, Global, Operand, Variable
from minic.ir.tac import Block
from minic.sema import types


def outline_nests(program: tac.Program) -> tac.Program:
    functions = []
    for function in program.functions:
        if any(block.label.startswith(NEST) for block in function.blocks):
            function = function.clone()
            for start in [block for block in function.blocks if block.label.startswith(NEST)]:
                if found := _region(function, start):
                    functions.append(_outline(function, start, *found))
        functions.append(function)
    return tac.Program(program.globals, functions)


def _region(function: tac.Function, start: Block) -> tuple[list[Block], Block] | None:
    """The nest's blocks and the one after them, unless a later pass has tangled them up."""
    reached = postorder(start, lambda b: [] if b.label.startswith(AFTER_NEST) else b.successors)
    ends = [b for b in reached if b.label.startswith(AFTER_NEST) or not b.successors]
    inside = set(reached) - set(ends)
    entries = {to for b in function.blocks if b not in inside for to in b.successors} & inside
    for each in (each for block in inside for each in block.instructions):
        scalars = [v for v in (*each.uses(), each.dest) if v and not isinstance(v, Global)]
        if isinstance(each, tac.Primitive) or any(v.aliased for v in scalars):
            return None  # these need the caller's own frame
    is_whole = len(ends) == 1 and entries == {start}
    return ([b for b in function.blocks if b in inside], ends[0]) if is_whole else None


def _outline(caller: tac.Function, start: Block, inside: list[Block], end: Block) -> tac.Function:
    """Variables go in by value, and those that the nest sets come back through pointers."""
    span, call_site = start.terminator.span, caller.new_block()
    entry, exit = caller.new_block(), caller.new_block()
    call_site.instructions, entry.instructions = [tac.Jump(span, end)], [tac.Jump(span, start)]
    callee = caller.clone()
    callee.declared, callee.lengths, callee.inlining = [], {}, "never"
    callee.blocks = [entry, *inside, exit]
    caller.blocks = [b for b in caller.blocks if b not in inside] + [call_site]
    for blocks, old, new in (caller.blocks, start, call_site), (inside, end, exit):
        for jump in (block.terminator for block in blocks):
            jump.targets = [new if to is old else to for to in jump.targets]

    shared = set(caller.variables())
    passed: dict[Operand, Variable] = {}

    def renamed(operand: Operand) -> Operand:
        variable = operand.variable if isinstance(operand, Address) else operand
        if variable in shared and operand not in passed:
            passed[operand] = Variable(caller.new_name("t"), operand.type.bare, "parameter", span)
        return passed.get(operand, operand)

    results: dict[Variable, Variable] = {}
    for instruction in callee.instructions():
        instruction.args = list(map(renamed, instruction.args))
        if (dest := instruction.dest) and renamed(dest) is not dest:
            instruction.dest = results[dest] = passed[dest]
    for variable, own in results.items():
        cell = Variable(caller.new_name("t"), own.type, "local", span, aliased=True)
        shared.add(cell)
        store = tac.Store(span, None, [own, renamed(Address(cell))], tac.Access(own.type))
        exit.instructions.append(store)
        call_site.instructions.insert(0, tac.Copy(span, variable, [cell]))
    exit.instructions.append(tac.Return(span, []))

    callee.parameters = list(passed.values())
    parameters = [each.type for each in callee.parameters]
    callee.signature = tac.Signature(types.VOID, tuple(parameters))
    type = types.Function(types.VOID, parameters, False)
    callee.symbol = Global(caller.name, f"{start.label}.{caller.symbol.label}", type, span)
    callee.symbol.defined = True
    call = tac.Call(span, None, [Address(callee.symbol), *passed], callee.signature)
    call_site.instructions.insert(0, call)
    return callee
