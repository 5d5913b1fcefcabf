"""Adds all the checks to a translation unit, and the constructor that sets them up.

Some things are known only while the tree is lowered, so lowering has put them in already: the
length of each dimension, where a variable is declared without a value, and where its block ends.
"""

from __future__ import annotations

from importlib.util import source_hash

from minic.common.link_names import CHECKS_FIRST, constructor_label
from minic.common.options import Options
from minic.common.source import NOWHERE, SourceFile, Sources
from minic.ir import tac
from minic.ir.checks import frames, library, unset
from minic.ir.checks.memory import MemoryChecks, number
from minic.ir.checks.peeling import peel_loops
from minic.ir.checks.values import add_value_checks
from minic.ir.operands import Address, Global, Operand, Variable
from minic.sema import types

_SMALL = 20  # instructions


def add_checks(
    program: tac.Program, defined: set[str], sources: Sources, file: SourceFile, options: Options
) -> None:
    """`defined` has the external names that any file of the compilation defines."""
    defined = defined | {variable.name for variable in program.globals if variable.defined}

    def matters(call: tac.Call) -> bool:
        """A call such as sqrt(x) can neither fail a check nor call back."""
        callee, (result, parameters, _) = call.callee, call.signature
        only_numbers = all(type.is_arithmetic for type in (result, *parameters))
        return not (callee and only_numbers and not sources.is_users(callee.span))

    reached: dict[Variable, None] = {}  # by pointers
    lacking = unset.lacking_results(program)
    for function in program.functions:
        if _is_small_leaf(function):  # its checks must not make it look too large to inline
            function.inlining = "always"
        add_value_checks(function)
        memory = MemoryChecks(function)
        values = unset.UnsetChecks(memory, lacking, defined, sources)
        frames.copy_parameters(function, memory.escaping)
        values.add()
        memory.add()
        reached |= memory.escaping
        tracked = [variable for variable in memory.escaping if not isinstance(variable, Global)]
        frames.Lifetimes(program, function, tracked).add()
        frames.record_calls(function, matters)
        library.check_arguments(function, defined)
        if options.level >= 2:
            peel_loops(function)
    library.replace_functions(program, defined)

    # A global's initializer may point to another global.
    data = [datum.value for variable in program.globals for datum in variable.data]
    reached |= dict.fromkeys(value.variable for value in data if isinstance(value, Address))

    def needs_tracking(variable: Global) -> bool:
        """Another file may make a pointer into a shared array or struct."""
        is_shared = variable.linkage == "external" and not variable.type.is_scalar
        return variable.defined and variable.type.size > 0 and (variable in reached or is_shared)

    report_leaks = options.warnings and "memory-leak" not in options.silenced
    _add_constructor(program, list(filter(needs_tracking, program.globals)), file, report_leaks)


def _is_small_leaf(function: tac.Function) -> bool:
    code = function.instructions()
    return len(code) <= _SMALL and not any(isinstance(i, tac.Call | tac.Primitive) for i in code)


def add_checks_for_interpreter(program: tac.Program, defined: set[str]) -> None:
    """Its memory checks itself, but it knows nothing of a member's end, nor of what passes fold."""
    defined = defined | {variable.name for variable in program.globals if variable.defined}
    lacking = unset.lacking_results(program)
    for function in program.functions:
        add_value_checks(function)
        unset.add_uses_for_interpreter(function, lacking)
        library.check_arguments(function, defined)
        for block in function.blocks:
            block.instructions = [kept for each in block.instructions for kept in _observed(each)]


def _observed(instruction: tac.Instruction) -> list[tac.Instruction]:
    """No pass may remove an access as dead, since it may be the one at fault."""
    if not isinstance(instruction, tac.Load | tac.Store | tac.CopyBytes | tac.Clear):
        return [instruction]
    result: list[Operand] = [instruction.dest] if instruction.dest else []
    return [instruction, tac.Hook(instruction.span, None, "observe", result)]


def _add_constructor(
    program: tac.Program, tracked: list[Global], file: SourceFile, report_leaks: bool
) -> None:
    unique = source_hash(ascii((file.name, file.base, file.text)).encode()).hex()
    symbol = Global(
        "start.checks",
        constructor_label(CHECKS_FIRST, unique),
        types.Function(types.VOID, [], False),
        NOWHERE,
    )
    symbol.defined, symbol.linkage = True, "inline"
    function = tac.Function(symbol, tac.Signature(types.VOID, ()), NOWHERE, frozenset())
    where = next(
        (f.symbol.span for f in program.functions if f.name == "main"), (file.base, file.base)
    )
    block = function.new_block()
    block.instructions = [
        tac.Hook(where, None, "start", [number(int(report_leaks))], ""),
        *map(frames.track_global, tracked),
        tac.Return(where, []),
    ]
    function.blocks.append(block)
    program.globals.append(symbol)
    program.functions.append(function)
