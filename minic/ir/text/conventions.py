"""What a .tac file leaves unsaid. The reader fills it in, and the printer writes only what differs.

So a number takes the type that its place calls for, and `p->next` finds its offset by p's type.
"""

from __future__ import annotations

import re

from minic.common.operators import BINARY, COMPARISONS
from minic.common.targets import Target
from minic.ir import tac
from minic.ir.operands import Access, Address, Constant, Operand
from minic.sema import types
from minic.sema.types import Array, Function, Pointer, Record, Type

VERSION = 1


def type_names(target: Target) -> dict[str, Type]:
    long, ulong = types.LONGS[target.long_bytes]
    return {
        "void": types.VOID, "bool": types.BOOL, "char": types.CHARS[target.char_is_signed],
        "schar": types.SCHAR, "uchar": types.UCHAR, "short": types.SHORT, "ushort": types.USHORT,
        "int": types.INT, "uint": types.UINT, "long": long, "ulong": ulong,
        "llong": types.LLONG, "ullong": types.ULLONG, "float": types.FLOAT, "double": types.DOUBLE,
        "ldouble": types.LONG_DOUBLES[target.long_double_precision],
    }  # fmt: skip


def decoded(name: str) -> str:
    """A `$` stands for a dot, and one at the end tells a name from a keyword."""
    return name.rstrip("$").replace("$", ".")


def alike(a: Type, b: Type) -> bool:
    return a.machine == b.machine and (a.is_scalar or a.size == b.size)


def _target_of(pointer: Operand) -> Type:
    """What a pointer is known to point to. An array stands for its first element."""
    if isinstance(pointer, Address):
        type = types.VOID if pointer.offset else pointer.variable.type
        return type.element if isinstance(type, Array) else type
    return pointer.type.target if isinstance(pointer.type, Pointer) else types.VOID


def usual_access(base: Operand, path: str) -> Access | None:
    """Where a path such as `[].x` leads, if the base's type has those members."""
    access = Access(_target_of(base), path)
    for step in re.findall(r"\[\]|[^.\[]+", path.removeprefix("[]")):
        type = access.type
        if step == "[]":
            access = access._replace(type=type.element if isinstance(type, Array) else types.VOID)
            continue
        if not isinstance(type, Record) or step not in type.paths:
            return None
        for member in type.paths[step]:
            is_punned = access.punned or (isinstance(access.type, Record) and access.type.is_union)
            offset, width = access.offset + member.offset, member.width or 0
            access = Access(member.type, path, offset, width, member.shift, punned=is_punned)
    return access


def _declared_type(callee: Operand) -> Function | None:
    type = _target_of(callee)
    return type if isinstance(type, Function) else None


def usual_signature(call: tac.Call) -> tuple[Type, int | None]:
    """The result, and the number of fixed parameters."""
    declared = _declared_type(call.args[0])
    fixed = len(declared.parameters or ()) if declared and declared.variadic else None
    if call.dest:
        return call.dest.type, fixed
    return declared.result if declared else types.VOID, fixed


def is_cast(call: tac.Call) -> bool:
    """Whether a call disagrees with the declaration of the function that it names."""
    declared, (result, passed, _) = _declared_type(call.args[0]), call.signature
    if not (call.callee and declared):
        return False
    wanted = passed if declared.parameters is None else declared.parameters
    passed = passed[: len(wanted)] if declared.variadic else passed
    agree = len(passed) == len(wanted) and all(map(alike, passed, wanted))
    return not (agree and alike(result, declared.result))


def usual_type(instruction: tac.Instruction, position: int, result: Type) -> Type | None:
    """The type of a bare number as that arg. `result` is the function's.

    It looks at no constant's type, since the reader asks before it knows them.
    """
    args, dest = instruction.args, instruction.dest.type if instruction.dest else None
    other = args[1 - position] if len(args) == 2 else None
    beside = None if other is None or isinstance(other, Constant) else other.type
    match instruction:
        case tac.Branch():
            return beside
        case tac.Binary(op=op) if op in COMPARISONS or (op == "-" and _is_pointer(args[1])):
            return beside
        case tac.Binary(op=op) if position == 1 and _is_pointer(instruction.dest):
            return types.LONG
        case tac.Binary(op=op) if position == 1 and op in BINARY and BINARY[op].shifts:
            return None
        case tac.Copy() | tac.Unary() | tac.Binary():
            return dest
        case tac.Store() if position == 0:
            access = usual_access(args[1], instruction.access.path)
            return access.type if access and not isinstance(args[1], Constant) else None
        case tac.MemoryInstruction():
            return types.LONG
        case tac.Call() if not isinstance(args[0], Constant):
            declared = _declared_type(args[0])
            parameters = (declared.parameters or []) if declared else []
            return parameters[position - 1] if 0 < position <= len(parameters) else None
        case tac.Return():
            return result
        case tac.Primitive():
            return types.LONG
    return None


def _is_pointer(operand: Operand | None) -> bool:
    return operand is not None and not isinstance(operand, Constant) and operand.type.is_pointer


def type_at(type: Type, offset: int) -> Type | None:
    """The scalar that starts at an offset in an object."""
    while not type.is_scalar:
        if isinstance(type, Array) and type.element.size:
            offset %= type.element.size
            type = type.element
            continue
        members = type.members if isinstance(type, Record) else []
        member = next((m for m in members if 0 <= offset - m.offset < m.type.size), None)
        if member is None:
            return None
        type, offset = member.type, offset - member.offset
    return None if offset else type


def type_of_number(usual: Type | None, is_whole: bool) -> Type:
    """The usual type, if there is one and the number can have it; or else int or double."""
    if usual and usual.is_scalar and (is_whole or usual.is_floating):
        return usual.bare
    return types.INT if is_whole else types.DOUBLE
