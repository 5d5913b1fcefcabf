"""Writes the instructions that compute, touch memory and jump."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from minic.codegen.notation import identifier, llvm_type, number
from minic.codegen.writer import FunctionWriter
from minic.common.extending import ExtensionError, place_of
from minic.common.operators import BINARY, COMPARISONS
from minic.ir import tac
from minic.ir.operands import Constant, Operand
from minic.sema.types import BOOL, Floating, Integer, Pointer, Type

Writer = Callable[[FunctionWriter, Any], None]
WRITERS: dict[type, Writer] = {}

# `nsw` tells LLVM that signed arithmetic does not overflow, which is what lets it count loops.
_BITWISE = {"&": "and", "|": "or", "^": "xor", "<<": "shl"}
_SIGNED = {
    "+": "add nsw",
    "-": "sub nsw",
    "*": "mul nsw",
    "/": "sdiv",
    "%": "srem",
    ">>": "ashr",
    "unscale": "sdiv exact",
} | _BITWISE
_UNSIGNED = {"+": "add", "-": "sub", "*": "mul", "/": "udiv", "%": "urem", ">>": "lshr"} | _BITWISE
_FLOATING = {"+": "fadd", "-": "fsub", "*": "fmul", "/": "fdiv"}
_PREDICATES = {"<": "lt", "<=": "le", ">": "gt", ">=": "ge", "==": "eq", "!=": "ne"}

# LLVM would delete code that divides by zero, and the program would go on with a wrong number.
# This makes it crash as it does without optimisation.
_DIVIDE_BY_ZERO = """\
define internal void @divide.by.zero() cold noinline noreturn nounwind
    memory(inaccessiblemem: readwrite) {
  %zero.addr = alloca i32
  store volatile i32 0, ptr %zero.addr
  %zero = load volatile i32, ptr %zero.addr
  %quotient = udiv i32 1000, %zero
  store volatile i32 %quotient, ptr %zero.addr$raise
  call void @llvm.trap()
  unreachable
}"""
TRAP = "declare void @llvm.trap()"
# Where division does not trap by itself, the program sends itself the same signal, SIGFPE.
RAISE, _SEND_SIGNAL = "declare i32 @raise(i32)", "\n  call i32 @raise(i32 8)"


def writes(*kinds: type) -> Callable[[Writer], Writer]:
    def register(writer: Writer) -> Writer:
        WRITERS.update(dict.fromkeys(kinds, writer))
        return writer

    return register


def is_signed(type: Type) -> bool:
    return isinstance(type, Integer) and type.signed


def _opcodes(type: Type) -> dict[str, str]:
    if isinstance(type, Floating):
        return _FLOATING
    return _SIGNED if is_signed(type) else _UNSIGNED


def label_of(block: tac.Block) -> str:
    is_made_up = block.label[0] == "L" and block.label[1:].isdigit()
    return identifier(block.label if is_made_up else f"{block.label}.label")


# ---- Values


@writes(tac.Copy)
def _copy(f: FunctionWriter, instruction: tac.Copy) -> None:
    f.set(instruction.dest, f.get(instruction.args[0]))


@writes(tac.Convert)
def _convert(f: FunctionWriter, instruction: tac.Convert) -> None:
    assert instruction.dest
    f.set(instruction.dest, convert(f, instruction.args[0], instruction.dest.type))


def convert(f: FunctionWriter, operand: Operand, new: Type) -> str:
    old = operand.type
    if new.bare is BOOL:
        zero = Constant(0.0 if isinstance(old, Floating) else 0, old)
        return f.compute(f"zext i1 {compare(f, '!=', operand, zero)} to i8")
    if llvm_type(old) == llvm_type(new):
        return f.get(operand)
    if isinstance(new, Pointer):
        return f.compute(f"inttoptr i64 {f.get_long(operand)} to ptr")
    if isinstance(old, Pointer):
        op = "ptrtoint"
    elif isinstance(old, Floating) and isinstance(new, Floating):
        op = "fpext" if new.size > old.size else "fptrunc"
    elif isinstance(old, Floating):
        op = "fptosi" if is_signed(new) else "fptoui"
        return _frozen(f, new, f.compute(f"{op} {f.typed(operand)} to {llvm_type(new)}"))
    elif isinstance(new, Floating):
        op = "sitofp" if is_signed(old) else "uitofp"
    else:
        op = "trunc" if new.size < old.size else "sext" if is_signed(old) else "zext"
    return f.compute(f"{op} {f.typed(operand)} to {llvm_type(new)}")


def _frozen(f: FunctionWriter, type: Type, value: str) -> str:
    """Some number in place of `poison`, for which LLVM would delete whatever depends on it."""
    return f.compute(f"freeze {llvm_type(type)} {value}") if f.module.settings.optimize else value


@writes(tac.Unary)
def _unary(f: FunctionWriter, instruction: tac.Unary) -> None:
    operand = instruction.args[0]
    type, value = operand.type, f.get(operand)
    if instruction.op == "~":
        text = f"xor {llvm_type(type)} {value}, -1"
    elif instruction.op != "-":
        raise no_code(instruction.op, type, _unary, "add a case for it here")
    elif isinstance(type, Floating):
        text = f"fneg {llvm_type(type)} {value}"
    else:
        text = f"{_opcodes(type)['-']} {llvm_type(type)} 0, {value}"
    f.set(instruction.dest, f.compute(text))


@writes(tac.Binary)
def _binary(f: FunctionWriter, instruction: tac.Binary) -> None:
    op, (left, right) = instruction.op, instruction.args
    type = left.type
    if op in COMPARISONS:
        result = f.compute(f"zext i1 {compare(f, op, left, right)} to i32")
    elif op == "scale":
        index = f.get_long(left)
        result = f.compute(f"mul nsw i64 {index}, {f.get(right)}")
        if isinstance(right, Constant) and 0 < right.value < 2**31:
            f.scaled[result] = index, int(right.value)
    elif isinstance(right.type, Pointer):
        a, b = (f.compute(f"ptrtoint {f.typed(pointer)} to i64") for pointer in (left, right))
        result = f.compute(f"sub i64 {a}, {b}")
    elif isinstance(type, Pointer):
        result = displace(f, f.get(left), right, backwards=op == "-")
    else:
        result = _arithmetic(f, op, left, right)
    f.set(instruction.dest, result)


def _arithmetic(f: FunctionWriter, op: str, left: Operand, right: Operand) -> str:
    type, operator = left.type, BINARY["/" if op == "unscale" else op]
    if op not in _opcodes(type):
        mend = "add LLVM's instruction to _SIGNED, _UNSIGNED and _FLOATING, or write a case here"
        raise no_code(op, type, _arithmetic, mend)
    a, b = f.get(left), convert(f, right, type) if operator.shifts else f.get(right)
    known = right.value if isinstance(right, Constant) else None
    if operator.divides and op != "unscale" and type.is_integer and known in (None, 0, -1):
        _crash_if_no_quotient(f, type, a, b)
    if operator.shifts and (known is None or not 0 <= known < 8 * type.size):
        b = f.compute(f"and {llvm_type(type)} {b}, {8 * type.size - 1}")  # as the processor does
    return f.compute(f"{_opcodes(type)[op]} {llvm_type(type)} {a}, {b}")


def no_code(op: str, type: Type, writer: Callable[..., Any], mend: str) -> ExtensionError:
    text = f"the operator '{op}' has no code for the type '{type}'"
    return ExtensionError(place_of(writer), text, mend)


def _crash_if_no_quotient(f: FunctionWriter, type: Type, a: str, b: str) -> None:
    signals = not f.module.settings.target.division_traps and not f.module.settings.own_raise
    f.module.need(_DIVIDE_BY_ZERO.replace("$raise", _SEND_SIGNAL if signals else ""))
    f.module.need(TRAP)
    if signals:
        f.module.need(RAISE)
    kind, crash, divide = llvm_type(type), f.new_label("by.zero"), f.new_label("divide")
    if is_signed(type):  # INT_MIN / -1 has none either; one test lets all but 0 and -1 through
        rare, above = f.new_label("rare"), f.compute(f"add {kind} {b}, 1")
        f.emit(f"br i1 {f.compute(f'icmp ult {kind} {above}, 2')}, label %{rare}, label %{divide}")
        f.label(rare)
        is_least = f.compute(f"icmp eq {kind} {a}, {-(1 << 8 * type.size - 1)}")
        b = f.compute(f"select i1 {is_least}, {kind} 0, {kind} {b}")
    f.emit(f"br i1 {f.compute(f'icmp eq {kind} {b}, 0')}, label %{crash}, label %{divide}")
    f.label(crash)
    f.emit("call void @divide.by.zero()")
    f.emit("unreachable")
    f.label(divide)


def compare(f: FunctionWriter, op: str, left: Operand, right: Operand) -> str:
    type, predicate = left.type, _PREDICATES.get(op)
    if predicate is None:
        raise no_code(op, type, compare, "add LLVM's predicate to _PREDICATES")
    if isinstance(type, Floating):  # NaN is unequal to everything, and neither less nor greater
        kind = "fcmp u" if op == "!=" else "fcmp o"
    else:
        kind = "icmp " if op in ("==", "!=") else "icmp s" if is_signed(type) else "icmp u"
    return f.compute(f"{kind}{predicate} {f.typed(left)}, {f.get(right)}")


# ---- Memory


def displace(f: FunctionWriter, pointer: str, distance: Operand, backwards: bool = False) -> str:
    """A pointer moved by so many bytes. Where they are `i * size`, LLVM sees an array index."""
    amount = f.get_long(distance)
    index, size = f.scaled.get(amount, (amount, 1))
    if backwards:
        index = f.compute(f"sub i64 0, {index}")
    element = "i8" if size == 1 else f"[{size} x i8]"
    return f.compute(f"{f.module.gep} {element}, ptr {pointer}, i64 {index}")


def locate(f: FunctionWriter, instruction: tac.MemoryInstruction) -> str:
    base, *index = instruction.location
    pointer = displace(f, f.get(base), index[0]) if index else f.get(base)
    offset = instruction.access.offset
    return f.compute(f"{f.module.gep} i8, ptr {pointer}, i64 {offset}") if offset else pointer


def _access(f: FunctionWriter, instruction: tac.MemoryInstruction) -> tuple[str, str]:
    """The text of a load or store before its value, and after it."""
    access = instruction.access
    tag = f.module.tags.of_access(access) if f.module.settings.optimize else ""
    volatile = "volatile " if access.volatile else ""
    may_be_misaligned = access.punned or access.type.align < access.type.size
    align = ", align 1" if may_be_misaligned else ""
    return volatile + llvm_type(access.type), f"ptr {locate(f, instruction)}{align}{tag}"


@writes(tac.AddressOf)
def _address_of(f: FunctionWriter, instruction: tac.AddressOf) -> None:
    f.set(instruction.dest, locate(f, instruction))


@writes(tac.Load)
def _load(f: FunctionWriter, instruction: tac.Load) -> None:
    access = instruction.access
    kind, where = _access(f, instruction)
    value = f.compute(f"load {kind}, {where}")
    if len(instruction.args) > 1 or not access.within:  # LLVM may find the element out of bounds
        value = _frozen(f, access.type, value)
    if access.width:  # shift the field to the top, then down to the bottom with or without its sign
        type, spare = llvm_type(access.type), 8 * access.type.size - access.width
        value = f.compute(f"shl {type} {value}, {spare - access.shift}")
        value = f.compute(f"{'ashr' if is_signed(access.type) else 'lshr'} {type} {value}, {spare}")
    f.set(instruction.dest, value)


@writes(tac.Store)
def _store(f: FunctionWriter, instruction: tac.Store) -> None:
    access = instruction.access
    value = f.get(instruction.args[0])
    kind, where = _access(f, instruction)
    if access.width:
        type, mask = llvm_type(access.type), ((1 << access.width) - 1) << access.shift
        loaded = f.compute(f"load {kind}, {where}")
        unit = f.compute(f"freeze {type} {loaded}")  # it may never have been set
        others = f.compute(f"and {type} {unit}, {~mask % (1 << 8 * access.type.size)}")
        shifted = f.compute(f"shl {type} {value}, {access.shift}")
        field = f.compute(f"and {type} {shifted}, {mask}")
        value = f.compute(f"or {type} {others}, {field}")
    f.emit(f"store {kind} {value}, {where}")


@writes(tac.CopyBytes)
def _copy_bytes(f: FunctionWriter, instruction: tac.CopyBytes) -> None:
    to, source = instruction.args
    f.copy_bytes(f.get(to), f.get(source), instruction.size, instruction.volatile)


@writes(tac.Clear)
def _clear(f: FunctionWriter, instruction: tac.Clear) -> None:
    f.emit(f.clearing(f.get(instruction.args[0]), instruction.size))


# ---- Jumps


@writes(tac.Jump)
def _jump(f: FunctionWriter, instruction: tac.Jump) -> None:
    f.emit(f"br label %{label_of(instruction.targets[0])}")


@writes(tac.Branch)
def _branch(f: FunctionWriter, instruction: tac.Branch) -> None:
    then, otherwise = map(label_of, instruction.targets)
    holds = compare(f, instruction.op, *instruction.args)
    if instruction.is_optional:
        f.module.need("declare i1 @llvm.is.constant.i1(i1)")
        is_known = f.compute(f"call i1 @llvm.is.constant.i1(i1 {holds})")
        holds = f.compute(f"and i1 {holds}, {is_known}")
    f.emit(f"br i1 {holds}, label %{then}, label %{otherwise}")


@writes(tac.Switch)
def _switch(f: FunctionWriter, instruction: tac.Switch) -> None:
    subject = instruction.args[0]
    *targets, default = map(label_of, instruction.targets)
    cases = " ".join(
        f"{llvm_type(subject.type)} {number(case, subject.type)}, label %{target}"
        for case, target in zip(instruction.cases, targets, strict=True)
    )
    f.emit(f"switch {f.typed(subject)}, label %{default} [{cases}]")
