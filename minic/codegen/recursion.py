"""Recursive functions, which need two things that LLVM does not do by itself."""

from __future__ import annotations

from minic.ir import tac
from minic.ir.operands import Address, Global

_BUDGET = 400  # instructions, once a function has been inlined into itself
_MOST_LEVELS = 4


def _self_calls(function: tac.Function, *blocks: tac.Block) -> list[tac.Call]:
    instructions = (instruction for block in blocks for instruction in block.instructions)
    return [i for i in instructions if isinstance(i, tac.Call) and i.callee is function.symbol]


def always_recurses(function: tac.Function) -> bool:
    """Whether no path leaves the function without first calling it again."""
    seen = {function.blocks[0]}
    pending = [function.blocks[0]]
    recurses = False
    while pending:
        block = pending.pop()
        if _self_calls(function, block):
            recurses = True
        elif not block.successors:
            return False
        else:
            pending += set(block.successors) - seen
            seen.update(block.successors)
    return recurses


def inline_recursion(program: tac.Program) -> tac.Program:
    """Inlines each small function that calls itself twice or more into itself, a few levels deep.

    LLVM never inlines a recursive call, so `f` is made to call a copy `f.level1` that must be
    inlined, which calls `f.level2`, and the last copy calls `f` again.
    """
    functions = []
    for function in program.functions:
        chain = [function.clone() for _ in range(_levels(function))] or [function]
        calls = [_self_calls(function, *copy.blocks) for copy in chain[:-1]]
        for level, (copy, callers) in enumerate(zip(chain[1:], calls, strict=True), 1):
            symbol = function.symbol
            copy.symbol = Global(
                symbol.name, f"{symbol.label}.level{level}", symbol.type, symbol.span
            )
            copy.symbol.defined, copy.inlining = True, "always"
            for call in callers:
                call.args[0] = Address(copy.symbol)
        functions += chain
    return tac.Program(program.globals, functions)


def _levels(function: tac.Function) -> int:
    """How many copies fit the budget, or 0 for a function that should be left alone."""
    branching = len(_self_calls(function, *function.blocks))
    is_variadic = function.signature.fixed is not None
    if branching < 2 or function.calls_setjmp or is_variadic or always_recurses(function):
        return 0
    instructions = function.instructions()
    for instruction in instructions:  # each copy would have its own arrays on the stack
        addressed = {arg.variable.kind for arg in instruction.args if isinstance(arg, Address)}
        if isinstance(instruction, tac.Primitive) or addressed - {"global"}:
            return 0

    def size(levels: int) -> int:
        return len(instructions) * sum(branching**i for i in range(levels))

    return max([1, *(n for n in range(1, _MOST_LEVELS + 1) if size(n) <= _BUDGET)])
