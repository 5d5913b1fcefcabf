"""Writes the Primitive instructions: variable arguments, the stack, and --show-vars."""

from __future__ import annotations

from minic.codegen.abi.passing import advance
from minic.codegen.instructions import is_signed, writes
from minic.codegen.notation import llvm_type
from minic.codegen.undefined import fill_with_anything, first_value
from minic.codegen.writer import FunctionWriter
from minic.ir import tac
from minic.ir.operands import Address
from minic.sema.types import Floating, Integer, Pointer, Type

_INTRINSICS = {
    "va_start": ("void", "@llvm.va_start.p0"),
    "va_end": ("void", "@llvm.va_end.p0"),
    "va_copy": ("void", "@llvm.va_copy.p0"),
    "lifetime_start": ("void", "@llvm.lifetime.start.p0"),
    "lifetime_end": ("void", "@llvm.lifetime.end.p0"),
    "save_stack": ("ptr", "@llvm.stacksave.p0"),
    "restore_stack": ("void", "@llvm.stackrestore.p0"),
}
_OVERFLOW = """\
define internal void @overflow.stack() #0 cold noinline noreturn memory(none) {
  notail call void @overflow.stack()
  ret void
}"""


@writes(tac.Primitive)
def _primitive(f: FunctionWriter, instruction: tac.Primitive) -> None:
    name, args = instruction.name, instruction.args
    if name == "va_arg":
        _next_argument(f, instruction)
    elif name == "show":
        _show(f, instruction)
    elif name.startswith("lifetime") and f.function.calls_setjmp:
        pass  # LLVM would share the space by a flow graph that lacks longjmp's edges
    elif name == "allocate":
        _allocate(f, instruction)
    elif name == "overflow":  # recursion.py has counted too many calls
        f.module.need(_OVERFLOW)
        f.emit("call void @overflow.stack()")
    else:
        result, intrinsic = _INTRINSICS[name]
        f.module.need(f"declare {result} {intrinsic}({', '.join(['ptr'] * len(args))})")
        text = f"call {result} {intrinsic}({', '.join([f.typed(arg) for arg in args])})"
        f.emit_into(instruction.dest, text)
        if name == "lifetime_start" and isinstance(args[0], Address):
            f.short_lived.add(args[0].variable)
            for line in first_value(f, args[0].variable):
                f.emit(line)


def _allocate(f: FunctionWriter, instruction: tac.Primitive) -> None:
    array, size = instruction.subject, f.get(instruction.args[0])
    assert array and isinstance(array.type, Pointer)
    align = max(16, array.align, array.type.target.align)
    start = f.compute(f"alloca i8, i64 {size}, align {align}")
    if f.module.settings.optimize:
        f.emit(fill_with_anything(start))
    f.set(instruction.dest, start)


def _next_argument(f: FunctionWriter, instruction: tac.Primitive) -> None:
    dest = instruction.dest
    assert dest
    chunks = f.module.convention.next_argument(
        f.get(instruction.args[0]), dest.type, f.compute, f.emit
    )
    if dest.type.is_scalar:
        return f.set(dest, f.compute(f"load {llvm_type(dest.type)}, ptr {chunks[0].pointer}"))
    for pointer, offset, size in chunks:
        f.copy_bytes(advance(f.slot(dest), offset, f.compute), pointer, size)


def _show(f: FunctionWriter, instruction: tac.Primitive) -> None:
    """Calls the printer in runtime/show_vars.c."""
    variable, (value, *lengths) = instruction.subject, instruction.args
    assert variable
    pointer = f.get(value) if lengths else f.scratch(16, 16)
    if not lengths:
        f.emit(f"store {f.typed(value)}, ptr {pointer}")
    fixed = "ptr, ptr, i32, i64, i32, ..."
    f.module.need(f"declare void @__minic_show({fixed})")
    arguments = [
        f"ptr {f.module.string(variable.name)}, ptr {pointer}, i32 {ord(_letter(variable.type))}",
        f"i64 {variable.type.size}, i32 {len(lengths)}",
        *[f.typed(length) for length in lengths],
    ]
    f.emit(f"call void ({fixed}) @__minic_show({', '.join(arguments)})")


def _letter(type: Type) -> str:
    if isinstance(type, Integer):
        letter = "c" if type.name == "char" else "i"
        return letter if is_signed(type) else letter.upper()
    return "f" if isinstance(type, Floating) else "p" if isinstance(type, Pointer) else "s"
