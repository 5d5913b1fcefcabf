"""Writes the instructions that stop a program or watch it. runtime/checks/ has what they call."""

from __future__ import annotations

from minic.codegen.instructions import TRAP, compare, is_signed, no_code, writes
from minic.codegen.notation import llvm_type
from minic.codegen.writer import FunctionWriter
from minic.common.excerpts import excerpt, printable
from minic.common.link_names import SUPPORT_PREFIX
from minic.common.operators import COMPARISONS
from minic.ir import tac
from minic.ir.check_instructions import NO_RETURN
from minic.ir.operands import Address, Operand

_WITH_OVERFLOW = {"+": "sadd", "-": "ssub", "*": "smul"}


def _site(f: FunctionWriter, instruction: tac.Instruction, message: str) -> str:
    """The strings that `Site` in runtime/checks/checks.c stands for."""
    sources = f.module.sources
    where = sources.locate(instruction.span[0])
    function = "main" if f.function.is_constructor else f.function.name
    lines = "\n".join(excerpt(sources, instruction.span))
    return f.module.string(
        "\0".join(
            [printable(where.name), str(where.line), str(where.column), function, lines, message]
        )
    )


@writes(tac.Check)
def _check(f: FunctionWriter, check: tac.Check) -> None:
    failed, passed = f.new_label("failed"), f.new_label("passed")
    f.emit(f"br i1 {_holds(f, check)}, label %{passed}, label %{failed}")
    f.label(failed)
    a, b = (f.get_long(arg) if arg.type.is_integer else "0" for arg in check.args)
    _fail(f, check, check.message, a, b)
    f.label(passed)


def _fail(f: FunctionWriter, at: tac.Instruction, message: str, a: str, b: str) -> None:
    f.module.need("declare void @__minic_fail(ptr, i64, i64) cold noreturn nounwind")
    f.emit(f"call void @__minic_fail(ptr {_site(f, at, message)}, i64 {a}, i64 {b})")
    f.emit("unreachable")


def _holds(f: FunctionWriter, check: tac.Check) -> str:
    op, (left, right) = check.op, check.args
    kind = llvm_type(left.type)
    if op in ("in", "up to"):  # read as unsigned, a negative index is a huge one
        return f.compute(
            f"icmp {'ult' if op == 'in' else 'ule'} i64 {f.get_long(left)}, {f.get_long(right)}"
        )
    if op in _WITH_OVERFLOW:
        pair, intrinsic = f"{{ {kind}, i1 }}", f"@llvm.{_WITH_OVERFLOW[op]}.with.overflow.{kind}"
        f.module.need(f"declare {pair} {intrinsic}({kind}, {kind})")
        result = f.compute(f"call {pair} {intrinsic}({f.typed(left)}, {f.typed(right)})")
        return f.compute(f"xor i1 {f.compute(f'extractvalue {pair} {result}, 1')}, true")
    if op in ("/", "%"):
        assert is_signed(left.type)
        not_least = f.compute(f"icmp ne {f.typed(left)}, {-(1 << (8 * left.type.size - 1))}")
        return f.compute(f"or i1 {not_least}, {f.compute(f'icmp ne {f.typed(right)}, -1')}")
    if op not in COMPARISONS:
        raise no_code(op, left.type, _holds, "it is said to overflow, so test for that here")
    return compare(f, op, left, right)


@writes(tac.Unreachable)
def _unreachable(f: FunctionWriter, end: tac.Unreachable) -> None:
    """The call before it might return all the same, and LLVM would then delete that path."""
    if f.module.settings.checked:
        return _fail(f, end, NO_RETURN, "0", "0")
    f.module.need(TRAP)
    f.emit("call void @llvm.trap()")
    f.emit("unreachable")


@writes(tac.Hook)
def _hook(f: FunctionWriter, hook: tac.Hook) -> None:
    args = hook.args.copy()
    housed = args.pop() if hook.name == "local" and not hook.dest else None
    arguments = [f"i64 {_bits(f, args.pop(0))}"] if hook.name in ("unset", "stored") else []
    arguments += [f"i64 {f.get_long(a)}" if a.type.is_integer else f.typed(a) for a in args]
    if hook.message is not None:
        arguments.insert(0, f"ptr {_site(f, hook, hook.message)}")
    elif hook.label:
        arguments.insert(0, f"ptr {f.module.string(hook.label)}")
    result = "noalias ptr" if hook.name == "local" else "ptr" if hook.dest else "void"
    head = f"{result} @{SUPPORT_PREFIX}{hook.name}"
    f.module.need(f"declare {head}({', '.join(argument[:3] for argument in arguments)}) nounwind")
    call = f"call {head}({', '.join(arguments)})"
    if not isinstance(housed, Address):
        return f.emit_into(hook.dest, call)
    f.slots[housed.variable] = f.compute(call)
    if housed.variable in f.signposts:
        f.emit(f"store {f.typed(housed)}, ptr {f.signposts[housed.variable]}")


def _bits(f: FunctionWriter, operand: Operand) -> str:
    """A value's first eight bytes."""
    type, value = operand.type, f.get(operand)
    if type.is_pointer:
        return f.compute(f"ptrtoint ptr {value} to i64")
    width = 80 if llvm_type(type) == "x86_fp80" else 8 * type.size
    if type.is_floating:
        value = f.compute(f"bitcast {llvm_type(type)} {value} to i{width}")
    resize = "zext" if width < 64 else "trunc"
    return value if width == 64 else f.compute(f"{resize} i{width} {value} to i64")
