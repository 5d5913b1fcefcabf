"""The code that was read from a .tac file in; a copy out, as lowering would have left it."""

from __future__ import annotations

from minic.common.options import Options
from minic.ir import tac
from minic.ir.analysis.uses import crossing_variables


def as_if_lowered(written: tac.Program, options: Options) -> tac.Program:
    program = tac.Program(written.globals.copy(), written.clone().functions)
    for function in program.functions:
        function.keeps_order = options.keeps_order
        if options.checked or options.interpreted:
            _mark_reads(function)
    return program


def _mark_reads(function: tac.Function) -> None:
    """A Read goes before each use of a local that may have no value yet."""
    suspects = {v for v in crossing_variables(function) if v.kind == "local" and not v.aliased}
    for block in function.blocks:
        code: list[tac.Instruction] = []
        for each in block.instructions:
            code += [tac.Read(each.span, used) for used in each.uses() if used in suspects]
            code.append(each)
        block.instructions = code
