"""A function in; nothing out, or an exception that says which rule of three-address code it breaks.

Run after each pass, this names the pass at fault, where LLVM would fail later or not at all.
Here are the rules for blocks and for any operand; type_rules.py has those of each instruction.
"""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Iterator

from minic.common import arithmetic
from minic.common.extending import ExtensionError, place_of
from minic.common.operators import BINARY
from minic.common.source import Span
from minic.ir import tac
from minic.ir.analysis.liveness import LiveVariables
from minic.ir.analysis.uses import is_temporary
from minic.ir.operands import Address, Constant, Operand, Variable
from minic.ir.type_rules import broken_rule
from minic.sema.types import Floating, Integer, Type

Faults = Iterator[tuple[str, str]]  # what is wrong, and how to mend it


class InvalidCode(ExtensionError):
    """A fault in lowering or in a pass, never in the C program."""


def verify(function: tac.Function, culprit: str, run: Callable[..., object] | None = None) -> None:
    """`culprit` is what last changed the code, and `run` its function if it is a pass."""
    for fault, mend in _faults(function):
        raise InvalidCode(_source_of(run), f"after {culprit}, in '{function.name}': {fault}", mend)


def _source_of(run: Callable[..., object] | None) -> str:
    if run is None:
        return os.path.join(os.path.dirname(__file__), "lowering")
    run = inspect.unwrap(run)
    return place_of(run) if hasattr(run, "__code__") else type(run).__name__


def _faults(function: tac.Function) -> Faults:
    """Only the first is to be trusted, since the later checks assume that the earlier hold."""
    yield from _block_faults(function)
    seen = set()
    for block in function.blocks:
        for instruction in block.instructions:
            if instruction in seen:
                yield f"'{instruction}' is in two places", "put its clone() in the second"
            seen.add(instruction)
            for fault, mend in _operand_faults(instruction, function):
                yield f"{_quoted(instruction)} in {block.label} {fault}", mend
    for variable, reader in _unset_temporaries(function):
        yield (
            f"{variable} can be read before it is set, as in '{reader}'",
            f"set {variable} on every path to its uses, or remove those too",
        )


def located_faults(function: tac.Function) -> Iterator[tuple[Span, str, str]]:
    """For code that was read from a file, whose blocks are sound."""
    saved: set[Operand | None] = set()  # the results of save_stack so far
    for each in function.instructions():
        for fault, mend in _operand_faults(each, function):
            yield each.span, f"this {fault}", mend
            break  # only the first is to be trusted
        name = each.name if isinstance(each, tac.Primitive) else ""
        if name == "save_stack":
            saved.add(each.dest)
        elif name == "restore_stack" and not saved.issuperset(each.args):
            yield each.span, "this needs what a save_stack above it has set", ""
    for variable, reader in _unset_temporaries(function):
        mend = "set it on every path to here, or declare it as a local"
        yield reader.span, f"the temporary '{variable}' can be read before it is set", mend


def _unset_temporaries(function: tac.Function) -> Iterator[tuple[Variable, tac.Instruction]]:
    live = LiveVariables(function)
    for variable in filter(is_temporary, live.items(live.ins[function.blocks[0]])):
        yield variable, next(each for each in function.instructions() if variable in each.uses())


def _block_faults(function: tac.Function) -> Faults:
    if not function.blocks:
        yield "there are no blocks", "keep the entry, which is the first"
    labels = set()
    for block in function.blocks:
        if not block.label or block.label in labels:
            yield (
                f"two blocks are called {block.label}" if block.label else "a block has no label",
                "make each block with function.new_block(), and list it once",
            )
        labels.add(block.label)
    blocks = set(function.blocks)
    for block in function.blocks:
        for each in block.instructions:
            if not isinstance(each, tac.Instruction):
                yield f"{block.label} holds {each!r}", "put only instructions in a block"
        ends = [each for each in block.instructions if isinstance(each, tac.Terminator)]
        if not ends or ends != block.instructions[-1:]:
            yield (
                f"{block.label} must have one jump or return, at its end",
                "end each block with a Terminator, and put new instructions before that",
            )
        for target in block.successors:
            if target not in blocks:
                yield (
                    f"{block.label} jumps to {target!r}, which is not one of the function's blocks",
                    "a target is a Block that is in function.blocks",
                )
            if target is function.blocks[0]:
                yield (
                    f"{block.label} jumps to {target.label}, which is the entry",
                    "put a new block in front of it, to be the entry",
                )


def _operand_faults(instruction: tac.Instruction, function: tac.Function) -> Faults:
    dest, args = instruction.dest, instruction.args
    if not isinstance(dest, Variable | None):
        yield f"has {dest!r} as its dest", "a dest is a Variable, or None"
    if dest and "volatile" in dest.type.qualifiers and dest.type.is_scalar:
        yield f"has {dest} as its dest", "reach a volatile by its Address"
    if not isinstance(args, list | tuple) or isinstance(args, Address):
        yield f"has {args} as its args", f"give a list, as in [{args}]"
    for arg in args:
        if mend := _mend_for(arg):
            shown = repr(arg.value) if isinstance(arg, Constant) else arg  # it may not print
            yield f"cannot take {shown} as an operand", mend
    if isinstance(instruction, tac.Binary) and instruction.op not in (*BINARY, "scale", "unscale"):
        yield f"has the unknown operator {instruction.op!r}", "docs/api.md lists the operators"
    if rule := broken_rule(instruction, function):
        types = ", ".join(f"{each} is '{each.type}'" for each in (dest, *args) if each)
        yield f"has operands that do not fit it: {types or 'there are none'}", rule


def _mend_for(arg: Operand) -> str:
    """Nothing, if it is a sound operand."""
    if isinstance(arg, Address):
        is_sound = isinstance(arg.variable, Variable) and arg.variable.aliased
        return "" if is_sound else "an Address is of a Variable whose `aliased` is set"
    if isinstance(arg, Variable):
        is_sound = arg.type.is_scalar and "volatile" not in arg.type.qualifiers
        return "" if is_sound else "reach an array, a struct or a volatile by its Address"
    if not isinstance(arg, Constant) or not isinstance(arg.type, Type):
        return "an operand is a Variable, an Address or a Constant(value, type)"
    return "" if _fits(arg) else f"give a Constant a value that its type, '{arg.type}', can hold"


def _fits(constant: Constant) -> bool:
    value, held_in = constant.value, constant.type
    if isinstance(held_in, Floating):
        if not hasattr(value, "as_integer_ratio"):  # as every kind of number has
            return False
        is_nan = value != value
        return is_nan or arithmetic.round_to(value, held_in.precision) == value
    if type(value) is not int:
        return False
    return held_in.holds(value) if isinstance(held_in, Integer) else held_in.is_pointer


def _quoted(instruction: tac.Instruction) -> str:
    """One that lacks an operand or a target cannot be printed."""
    try:
        return f"'{instruction}'"
    except (AssertionError, AttributeError, LookupError, TypeError, ValueError):
        return f"a {type(instruction).__name__}"
