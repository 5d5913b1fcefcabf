"""Warnings that need a function's control-flow graph."""

from __future__ import annotations

from minic.ir import tac
from minic.ir.lowering.statics import Statics
from minic.ir.lowering.unit import lower_function
from minic.sema.attributes import Context
from minic.sema.types import VOID


def warn_about_flow(context: Context) -> None:
    """Looks at the functions that the checker could not clear by itself."""
    for definition in context.suspects:
        function = lower_function(definition, Statics())
        last = function.blocks[-1].terminator
        if (
            isinstance(last, tac.Return)
            and last.implicit
            and not last.args
            and function.signature.result is not VOID
        ):
            context.warning(
                "return-type", last.span, f"'{function.name}' can end without returning a value"
            )
