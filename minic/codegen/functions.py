"""One function of three-address code in; its definition in LLVM IR out."""

from __future__ import annotations

from typing import TYPE_CHECKING

from minic.codegen import calls, checks, primitives  # noqa: F401  (importing a writer registers it)
from minic.codegen.instructions import WRITERS, compare, label_of
from minic.codegen.undefined import disguise_constants, first_value
from minic.codegen.writer import FunctionWriter, ModuleWriter
from minic.common.link_names import COUNTER
from minic.common.source import NOWHERE, Span
from minic.ir import tac
from minic.ir.listing import counts, next_blocks

if TYPE_CHECKING:
    from minic.codegen.debug import DebugInfo

_INLINING = {
    "": "",
    "always": " alwaysinline",
    "never": " noinline",
    "cold": " cold noinline optnone",
}


def write_function(module: ModuleWriter, function: tac.Function) -> list[tuple[str, Span]]:
    """Each line comes with the source that it was made from."""
    f = FunctionWriter(module, function)
    heading = f"define {module.linkage(function.symbol)} {calls.receive_parameters(f)} #0"
    heading += _INLINING[function.inlining]
    if function.symbol in module.keeping_calls:
        heading += ' "disable-tail-calls"="true"'
    heading += module.comdat(function.symbol)
    if debug := module.debug:
        heading += debug.start_function(function)
        if module.settings.debug_variables:
            _declare_variables(f, debug)

    blocks = function.blocks
    for block, following in next_blocks(function).items():
        if block is not blocks[0]:
            f.label(label_of(block))
        sizes = counts(block, following) if module.settings.counting else {}
        for instruction in block.instructions:
            f.span = instruction.span
            if debug:
                f.location = f", !dbg {debug.location(f.span)}"
            if instruction in sizes:
                _count(f, str(sizes[instruction]))
            if sizes and isinstance(instruction, tac.Branch):
                _count_goto(f, instruction, following)
            if module.settings.optimize and not module.settings.checked:
                disguise_constants(f, instruction)
            WRITERS[type(instruction)](f, instruction)

    for variable in [each for each in f.slots if each not in f.short_lived]:
        f.allocas += [f"  {line}" for line in first_value(f, variable)]
    entry = [(line, NOWHERE) for line in (f"{label_of(blocks[0])}:", *f.allocas)]
    return [
        (f"{heading} {{", function.symbol.span),
        *entry,
        *zip(f.lines, f.spans, strict=True),
        ("}", NOWHERE),
    ]


def _declare_variables(f: FunctionWriter, debug: DebugInfo) -> None:
    """Tells the debugger where each variable is."""
    arrays = {each.variable for each in f.function.declared if each.type.variable_size}
    for variable, description, location in debug.local_variables(f.function):
        if variable.padded and variable.kind != "global":  # --checked has yet to find it a place
            slot, steps = f.signposts.setdefault(variable, f.scratch(8, 8)), "DW_OP_deref"
        else:
            slot, steps = f.slot(variable), "DW_OP_deref" if variable in arrays else ""
        if variable in f.borrowed:  # its address came in a register, which will not last
            pointer, slot, steps = slot, f.scratch(8, 8), "DW_OP_deref"
            f.emit(f"store ptr {pointer}, ptr {slot}")
        f.emit(f"#dbg_declare(ptr {slot}, {description}, !DIExpression({steps}), {location})")


def _count_goto(f: FunctionWriter, branch: tac.Branch, following: tac.Block | None) -> None:
    """A branch that cannot fall through is listed as an `if` and a `goto`."""
    if following not in branch.targets:
        taken = compare(f, branch.op, *branch.args)
        _count(f, f.compute(f"select i1 {taken}, i64 0, i64 1"))


def _count(f: FunctionWriter, amount: str) -> None:
    if amount != "0":
        f.module.need(f"@{COUNTER} = external global i64")
        total = f.compute(f"add i64 {f.compute(f'load volatile i64, ptr @{COUNTER}')}, {amount}")
        f.emit(f"store volatile i64 {total}, ptr @{COUNTER}")
