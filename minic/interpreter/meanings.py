"""What each instruction means, as the Python that does it. A fast run and a recorded one share it.

The common case is written out, and a function of values.py or memory.py does the rest. Arithmetic
wraps round: the Check instructions that come before it, as under --checked, find the faults.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NoReturn

from minic.common.operators import BINARY, COMPARISONS, UNARY
from minic.common.source import InputError
from minic.interpreter.faults import Fault
from minic.interpreter.values import range_of
from minic.interpreter.writer import Writer, wrapped
from minic.ir import tac
from minic.ir.checks.memory import title
from minic.ir.operands import Address, Constant, Operand, Variable
from minic.sema.types import Pointer, Type

Meaning = Callable[[Writer, Any], None]
MEANINGS: dict[type, Meaning] = {}


def means(kind: type) -> Callable[[Meaning], Meaning]:
    def register(meaning: Meaning) -> Meaning:
        MEANINGS[kind] = meaning
        return meaning

    return register


def unknown(w: Writer, instruction: tac.Instruction) -> NoReturn:
    raise InputError(f"the interpreter does not know the instruction '{instruction}'")


# ---- Values


@means(tac.Copy)
def _copy(w: Writer, instruction: tac.Copy) -> None:
    w.set(instruction.dest, w.get(instruction.args[0]))


@means(tac.Convert)
def _convert(w: Writer, instruction: tac.Convert) -> None:
    assert instruction.dest
    old, new = instruction.args[0].type, instruction.dest.type
    value = given = w.get(instruction.args[0])
    slow = f"convert({given}, {w.constant(new)})"
    if new.machine == "f53" and old.size <= 4:
        value = f"{slow} if type({given}) is Unset else {given} * 1.0"
    elif old.is_floating or new.is_floating or new.machine == "bool":
        value = slow
    elif not range_of(new)[0] <= range_of(old)[0] <= range_of(old)[1] <= range_of(new)[1]:
        value = f"{slow} if type({given}) is Unset else {wrapped(given, new)}"
    w.set(instruction.dest, value)


@means(tac.Unary)
def _unary(w: Writer, instruction: tac.Unary) -> None:
    op, (operand,) = instruction.op, instruction.args
    value = f"{op if op in ('-', '~') else w.constant(UNARY[op].compute)}({w.get(operand)})"
    w.set(instruction.dest, value if operand.type.is_floating else wrapped(value, operand.type))


@means(tac.Binary)
def _binary(w: Writer, instruction: tac.Binary) -> None:
    assert instruction.dest
    op, (left, right), type = instruction.op, instruction.args, instruction.dest.type
    if w.tested == (op, instruction.args):
        value = "exact"
    elif op in COMPARISONS:
        value = f"1 if {comparison(w, op, left, right)} else 0"
    elif op == "scale" and left.type.size <= 4 and _is_within(right, 0, 2**31):
        value = f"{w.get(left)} * {w.get(right)}"
    else:
        value = _arithmetic(w, instruction.sign, w.get(left), w.get(right), type)
    w.set(instruction.dest, value)


def _arithmetic(w: Writer, op: str, a: str, b: str, type: Type) -> str:
    plain, slow = f"{a} {op} {b}", f"operate({op!r}, {a}, {b}, {w.constant(type)})"
    if type.is_floating:
        if type.size > 8 or op not in ("+", "-", "*", "/"):
            return slow
        value = f"{plain} if {b} else {slow}" if op == "/" else plain
        return value if type.size == 8 else f"convert({value}, {w.constant(type)})"
    if op in ("+", "-", "*"):
        return wrapped(plain, type)
    if op in ("/", "%"):  # Python rounds down, and C toward zero
        return f"{a} {op.replace('/', '//')} {b} if {a} >= 0 and {b} > 0 else {slow}"
    if op in ("<<", ">>"):
        shifted = f"{a} {op} ({b} & {8 * type.size - 1})"
        return wrapped(shifted, type) if op == "<<" else shifted
    return plain if op in ("&", "|", "^") else slow


def comparison(w: Writer, op: str, left: Operand, right: Operand) -> str:
    if op in ("<", "<=", ">", ">=", "==", "!="):
        return f"{w.get(left)} {op} {w.get(right)}"
    return f"{w.constant(BINARY[op].compute)}({w.get(left)}, {w.get(right)})"


def _is_within(operand: Operand, least: int, greatest: int) -> bool:
    return isinstance(operand, Constant) and least <= operand.value <= greatest


# ---- Memory


@means(tac.AddressOf)
def _address_of(w: Writer, instruction: tac.AddressOf) -> None:
    assert instruction.dest
    place, offset = w.locate(instruction)
    if instruction.dest in w.rows:
        row = w.names[instruction.dest]
        w.emit(f"{row}_object = {place}", f"{row}_offset = {offset}")
    else:
        w.set(instruction.dest, wrapped(f"{place}.start + {offset}", instruction.dest.type))


@means(tac.Load)
def _load(w: Writer, instruction: tac.Load) -> None:
    w.set(instruction.dest, w.load(*w.locate(instruction), w.cell(instruction)))


@means(tac.Store)
def _store(w: Writer, instruction: tac.Store) -> None:
    value = w.get(instruction.args[0])
    w.store(*w.locate(instruction), w.cell(instruction), value)


@means(tac.CopyBytes)
def _copy_bytes(w: Writer, instruction: tac.CopyBytes) -> None:
    to, source = map(w.get, instruction.args)
    w.emit(f"write({to}, read({source}, {instruction.size}))")


@means(tac.Clear)
def _clear(w: Writer, instruction: tac.Clear) -> None:
    w.emit(f"write({w.get(instruction.args[0])}, Bytes(bytes({instruction.size}), b''))")


# ---- Calls


def passed(w: Writer, operand: Operand, type: Type) -> str:
    """An argument or a result. A struct travels as a copy of its bytes."""
    return w.get(operand) if type.is_scalar else f"read({w.get(operand)}, {type.size})"


@means(tac.Call)
def _call(w: Writer, call: tac.Call) -> None:
    callee = w.linker.callee(call, w.get(call.args[0]))
    arguments = [
        passed(w, arg, type)
        for arg, type in zip(call.args[1:], call.signature.parameters, strict=True)
    ]
    value = f"{callee}({', '.join(['depth', *arguments])})"
    if call.dest and call.dest.type.machine != call.signature.result.machine:
        value = wrapped(value, call.dest.type)
    w.set(call.dest, value)


@means(tac.Primitive)
def _primitive(w: Writer, instruction: tac.Primitive) -> None:
    dest, subject, args = instruction.dest, instruction.subject, list(map(w.get, instruction.args))
    match instruction.name, instruction.args:
        case "va_start", _:
            w.emit(f"library.start_arguments({args[0]}, rest)")
        case "va_arg", _ if dest:
            w.set(dest, f"library.next_argument({args[0]}, {w.constant(dest.type)})")
        case "va_copy", _:  # on every target, the interpreter uses a va_list's first 8 bytes
            w.emit(f"write({args[0]}, read({args[1]}, 8))")
        case "va_end", _:
            pass
        case "allocate", _ if subject and isinstance(subject.type, Pointer):
            align = max(subject.align, subject.type.target.align)
            w.set(dest, f"push({title(subject)!r}, {args[0]}, {align}).start")
        case "save_stack", _:
            w.set(dest, "len(stack)")
        case "restore_stack", _:
            w.emit(f"pop_to(max({args[0]}, height + {len(w.in_memory)}), 'block')")
        case "lifetime_start" | "lifetime_end", _:
            if not w.function.calls_setjmp:  # longjmp may enter a block again
                _hook(w, tac.Hook(instruction.span, None, instruction.name, instruction.args))
        case "show", _:
            w.emit(f"show_variable(library, {w.constant(subject)}, {', '.join(args)})")
        case _:
            unknown(w, instruction)


# ---- Checks


@means(tac.Check)
def _check(w: Writer, check: tac.Check) -> None:
    op, (left, right) = check.op, check.args
    a, b = w.get(left), w.get(right)
    least, greatest = range_of(left.type)
    if op in ("in", "up to"):
        fails = f"{a} < 0 or {a} {'>=' if op == 'in' else '>'} {b}"
    elif op in COMPARISONS:
        fails = f"not {a} {op} {b}"
    elif op in ("/", "%"):
        fails = f"{b} == -1 and {a} == {least}"
    else:
        is_known = op in ("+", "-", "*")
        exact = f"{a} {op} {b}" if is_known else f"{w.constant(BINARY[op].compute)}({a}, {b})"
        w.emit(f"exact = {exact}")
        ways = {"+": f"exact > {greatest}", "-": f"exact < {least}"}
        is_one_way = op in ways and _is_within(right, 0, greatest)
        fails = ways[op] if is_one_way else " or ".join(ways.values())
    w.emit(f"if {fails}: fail({check.message!r}, {a}, {b})")


def fail(message: str, a: int, b: int) -> NoReturn:
    """A Check's message is a format for C's printf, which ignores values that are left over."""
    values = [a, b]
    pieces = message.split("%%")
    for i, piece in enumerate(pieces):
        first, *rest = piece.split("%")
        for text in rest:
            value = values.pop(0)
            first += text[5:] if text.startswith(".0") else f"{value}{text[3:]}"
        pieces[i] = first
    raise Fault("%".join(pieces))


@means(tac.Hook)
def _hook(w: Writer, hook: tac.Hook) -> None:
    """Memory checks itself here, so most of the hooks of --checked have nothing to do."""
    match hook.name, hook.args:
        case "part", [array, size, _]:
            w.emit(f"library.parts[{w.get(array)}] = {hook.label!r}, {w.get(size)}")
        case "use", [Variable() as operand]:  # a pass may have made it a constant
            value = w.get(operand)
            w.emit(f"if type({value}) is Unset: {value}.use()")
        case "lifetime_start" | "declare", [Address(variable), *_]:
            w.emit(f"{w.object(variable)}.begin()")
        case "lifetime_end", [Address(variable)]:
            w.emit(f"{w.object(variable)}.end('block')")
        case "local", [_, size, align] if hook.dest:
            w.set(hook.dest, f"push({hook.message!r}, {w.get(size)}, {w.get(align)}).start")
        case _ if hook.dest:
            w.set(hook.dest, "0")
