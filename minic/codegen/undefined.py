"""Keeps LLVM from finding out about a program's mistakes, since it deletes the code around them.

It takes a jump that depends on an unset value for one that is never reached, and it drops a store
to a constant. An empty piece of assembly language hides both, and costs nothing at run time.
"""

from __future__ import annotations

from collections.abc import Iterator

from minic.codegen.notation import llvm_type
from minic.codegen.writer import FunctionWriter
from minic.ir import tac
from minic.ir.operands import Address, Global, Operand, Variable
from minic.sema import types
from minic.sema.types import Pointer, Type

_MOST_ZEROED = 256  # bytes; LLVM may keep so small a variable in registers, and drop the zeros


def fill_with_anything(pointer: str) -> str:
    """An instruction that seems to write the object."""
    effects = "nounwind willreturn memory(argmem: write)"
    return f'call void asm "", "r"(ptr captures(none) {pointer}) {effects}'


def first_value(f: FunctionWriter, variable: Variable) -> list[str]:
    """The instruction, if any is needed, that gives a local variable some value."""
    is_in_doubt = variable.kind == "local" and not (variable.starts_set or variable.padded)
    if not (is_in_doubt and f.module.settings.optimize):
        return []
    slot, type = f.slot(variable), variable.type
    if type.is_scalar:
        return [f"store {llvm_type(type)} zeroinitializer, ptr {slot}"]
    return [f.clearing(slot, type.size) if type.size <= _MOST_ZEROED else fill_with_anything(slot)]


def is_constant(variable: Variable) -> bool:
    if not isinstance(variable, Global):
        return False
    qualifiers = types.innermost(variable.type).qualifiers
    return variable.is_literal or ("const" in qualifiers and "volatile" not in qualifiers)


def disguise_constants(f: FunctionWriter, instruction: tac.Instruction) -> None:
    """Hides where a pointer to a constant came from, if the program might write through it."""
    f.disguised = {}
    for arg in instruction.args:
        if isinstance(arg, Address) and is_constant(arg.variable):
            kept_as = [type for kept, type in _pointers_kept(f, instruction) if kept == arg]
            if any(isinstance(t, Pointer) and not types.is_read_only(t.target) for t in kept_as):
                f.disguised[arg] = f.compute(
                    f'call ptr asm "", "=r,0"({f.typed(arg)}) nounwind willreturn memory(none)'
                )


def _pointers_kept(f: FunctionWriter, made: tac.Instruction) -> Iterator[tuple[Operand, Type]]:
    """The args that an instruction writes through or hands on, each with the type it then has."""
    if isinstance(made, tac.Call):
        is_own = not made.callee or made.callee.defined
        passed = made.signature.parameters[: None if is_own else made.signature.fixed]
        yield from zip(made.args[1:], passed, strict=False)
    elif isinstance(made, tac.Store):
        yield from ((made.args[0], made.access.type), (made.args[1], types.VOID.pointer))
    elif isinstance(made, tac.CopyBytes):
        yield made.args[0], types.VOID.pointer
    elif isinstance(made, tac.Return):
        yield made.args[0], f.function.signature.result
    elif made.dest and not isinstance(made, tac.Load):
        yield made.args[0], made.dest.type
