"""A unit's functions in; the same out, with recursion made fast but still able to overflow.

LLVM turns a function's last call into a jump. Then `factorial(-1)` would spin for ever, and a
stack overflow teaches more than a hang.
"""

from __future__ import annotations

from minic.formal.grammar.digraph import digraph
from minic.ir import tac
from minic.ir.operands import Address, Constant, Global, Operand, Variable
from minic.sema.types import INT, VOID

_BUDGET = 400  # instructions, once a function has been inlined into itself
_MOST_LEVELS = 4
_MOST_JUMPS = 1 << 24  # far more calls than any stack could hold


def _self_calls(function: tac.Function) -> list[tac.Call]:
    code = function.instructions()
    return [i for i in code if isinstance(i, tac.Call) and i.callee is function.symbol]


def _last_calls(function: tac.Function) -> list[tac.Call]:
    """Those that might become jumps, since their block has no further effect."""
    if any(isinstance(each, tac.Hook) for each in function.blocks[0].instructions):
        return []  # --checked has work to do after every call
    effects = [[i for i in block.instructions[:-1] if i.has_effect] for block in function.blocks]
    return [found[-1] for found in effects if found and isinstance(found[-1], tac.Call)]


def reshape_recursion(program: tac.Program, may_copy: bool) -> tuple[tac.Program, set[Global]]:
    """Also gives the functions that could recurse by jumps alone, so must make real calls."""
    bit = {function.symbol: 1 << n for n, function in enumerate(program.functions)}
    callees = {
        f.symbol: {call.callee for call in _last_calls(f) if call.callee and call.callee in bit}
        for f in program.functions
    }
    reached = digraph(bit, callees)
    functions, keeping_calls = [], set()
    for function in program.functions:
        symbol = function.symbol
        back = {callee for callee in callees[symbol] if reached[callee] & bit[symbol]}
        if may_copy and back <= {symbol} and _can_copy(function):
            functions += _copies(function, is_counted=bool(back))
        else:
            functions.append(function)
            keeping_calls |= {symbol} if back else set()
    return tac.Program(program.globals, functions), keeping_calls


def _can_copy(function: tac.Function) -> bool:
    """Whether it is recursive, and takes just what its own calls pass."""
    calls = _self_calls(function)
    is_plain = not function.calls_setjmp and function.signature.fixed is None
    agree = all(len(call.args) == len(function.parameters) + 1 for call in calls)
    return bool(calls) and is_plain and agree


def _copies(function: tac.Function, is_counted: bool) -> list[tac.Function]:
    """LLVM never inlines a recursive call, so `f` is made to call a copy `f.level1` that must be
    inlined, which calls `f.level2`, and the last copy calls `f` again.

    If `is_counted`, the round starts at `f.level0`, and the copies pass on how often it was made.
    """
    chain = [function.clone() for _ in range(_levels(function))]
    calls = [_self_calls(copy) for copy in chain]
    symbol = function.symbol
    for level, copy in enumerate(chain):
        if level or is_counted:
            label = f"{symbol.label}.level{level}"
            copy.symbol = Global(symbol.name, label, symbol.type, symbol.span)
            copy.symbol.defined, copy.inlining = True, "always" if level else ""
    for callers, callee in zip(calls, [*chain[1:], chain[0]], strict=True):
        for call in callers:
            call.args[0] = Address(callee.symbol)
    if not is_counted:
        return chain
    rounds = Variable("rounds.made", INT, "parameter", symbol.span)
    for copy, callers in zip(chain, calls, strict=True):
        copy.parameters, copy.signature = [*copy.parameters, rounds], _with_int(copy.signature)
        last = _last_calls(copy)
        for call in callers:  # any other call takes stack by itself
            call.args.append(rounds if call in last else Constant(0, INT))
            call.signature = _with_int(call.signature)
    _count_round(chain[0], rounds)
    return [_starter(function, chain[0]), *chain]


def _with_int(signature: tac.Signature) -> tac.Signature:
    return signature._replace(parameters=(*signature.parameters, INT))


def _count_round(function: tac.Function, rounds: Variable) -> None:
    span, entry, overflow = rounds.span, function.new_block(), function.new_block()
    entry.instructions = [
        tac.Binary(span, rounds, "+", rounds, Constant(1, INT)),
        tac.Branch(span, "==", rounds, Constant(_MOST_JUMPS, INT), overflow, function.blocks[0]),
    ]
    overflow.instructions = [tac.Primitive(span, None, "overflow", []), tac.Unreachable(span)]
    function.blocks = [entry, *function.blocks, overflow]


def _starter(function: tac.Function, first: tac.Function) -> tac.Function:
    """What is left of the function itself: `return f.level0(..., 0)`."""

    def operand(variable: Variable) -> Operand:
        return variable if variable.type.is_scalar else Address(variable)

    starter, span, type = function.clone(), function.symbol.span, function.signature.result
    result = None if type.bare is VOID else starter.new_temporary(type.bare, span)
    args = [Address(first.symbol), *map(operand, function.parameters), Constant(0, INT)]
    starter.blocks = [starter.new_block()]
    starter.blocks[0].instructions = [
        tac.Call(span, result, args, first.signature),
        tac.Return(span, [operand(result)] if result else []),
    ]
    return starter


def _levels(function: tac.Function) -> int:
    """How many copies fit the budget. Only a function that calls itself twice gains by a second."""
    branching, instructions = len(_self_calls(function)), function.instructions()
    for instruction in instructions:  # each copy would have its own arrays on the stack
        addressed = {arg.variable.kind for arg in instruction.args if isinstance(arg, Address)}
        if branching < 2 or isinstance(instruction, tac.Primitive) or addressed - {"global"}:
            return 1

    def size(levels: int) -> int:
        return len(instructions) * sum(branching**i for i in range(levels))

    return max([1, *(n for n in range(1, _MOST_LEVELS + 1) if size(n) <= _BUDGET)])
