"""Sends calls of the C library to the versions in runtime/checks/ that check their pointers."""

from __future__ import annotations

from collections.abc import Iterator

from minic.common.link_names import SUPPORT_PREFIX
from minic.ir import tac
from minic.ir.checks.memory import number
from minic.ir.operands import Address, Constant, Global, Operand
from minic.ir.tac import Hook, Instruction
from minic.sema.types import Function, Pointer, Type

_ON_STRINGS = frozenset(
    "strlen strcmp strncmp strcpy strncpy strcat strncat strdup strndup sprintf snprintf "
    "strtok fgets gets scanf fscanf sscanf vscanf vfscanf vsscanf".split()
)
_REPLACED = _ON_STRINGS | frozenset(
    "malloc calloc realloc aligned_alloc free memcpy memmove memset memcmp qsort "
    "fread fwrite getline getdelim fopen tmpfile fclose read write".split()
)
_ON_BYTES = frozenset({"memcpy", "memmove", "memset"})
# Textbooks define their own with these names, and with fewer parameters than the library's.
_PARAMETERS = {"getline": 3, "qsort": 4}
_COMMON_WORDS = ("read", "write")  # these are the library's only if its header says so
_ON_STREAMS = frozenset(
    "fprintf fscanf vfprintf vfscanf fgetc getc ungetc fgets fputc putc fputs fread fwrite getline "
    "getdelim freopen setbuf setvbuf fseek ftell rewind fgetpos fsetpos feof ferror clearerr "
    "fileno fflush".split()
)
_FORMAT_AT = {"printf": 1, "fprintf": 2, "sprintf": 2, "snprintf": 3}
# How many of the first arguments are strings, which must have an end.
_STRINGS = {
    **dict.fromkeys("puts fputs strchr strrchr atoi atol atoll atof".split(), 1),
    **dict.fromkeys("strstr strspn strcspn strpbrk strcasecmp fopen".split(), 2),
}

_Parts = dict[Operand | None, tac.Access]  # the temporaries that point to a member array or a row


def is_replaced(function: Global, defined: set[str]) -> bool:
    """`defined` has the names that the program defines for itself."""
    name, type = function.name if function.in_library else function.label, function.type
    if name not in _REPLACED or name in defined or not isinstance(type, Function):
        return False
    if name in _COMMON_WORDS:
        return function.in_library
    return name not in _PARAMETERS or len(type.parameters or ()) == _PARAMETERS[name]


def replace_functions(program: tac.Program, defined: set[str]) -> None:
    for each in program.globals:
        if is_replaced(each, defined):
            each.label = SUPPORT_PREFIX + (each.name if each.in_library else each.label)


def is_stream(call: tac.Call, parameter: Type) -> bool:
    """A stream comes before any other struct that such a function takes."""
    structs = [
        p for p in call.signature.parameters if isinstance(p, Pointer) and p.target.is_record
    ]
    return str(call.callee) in _ON_STREAMS and structs[:1] == [parameter]


def check_arguments(function: tac.Function, defined: set[str]) -> None:
    parts: _Parts = {}
    for block in function.blocks:
        code: list[Instruction] = []
        for instruction in block.instructions:
            if isinstance(instruction, tac.AddressOf) and instruction.access.bounded:
                parts[instruction.dest] = instruction.access
            elif isinstance(instruction, tac.Call) and str(instruction.callee) not in defined:
                code += _before_call(instruction, str(instruction.callee), parts)
            code.append(instruction)
        block.instructions = code


def _before_call(call: tac.Call, name: str, parts: _Parts) -> Iterator[Instruction]:
    strings = [call.args[position] for position in _string_positions(call, name)]
    strings = [string for string in strings if isinstance(string.type, Pointer)]
    arrays = [arg for arg in call.args if arg in parts]
    if name in _ON_BYTES:
        arrays = [array for array in arrays if not _may_mean_whole(parts[array], call.args[-1])]
    elif name not in _ON_STRINGS:
        arrays = [array for array in arrays if array in strings]
    for i, array in enumerate(arrays):
        path, size = parts[array].path, parts[array].type.size
        label = "its row" if path.endswith("]") else f"'{path.rpartition('.')[2]}'"
        yield Hook(call.span, None, "part", [array, number(size), number(i)], label=label)
    for arg, type in zip(
        call.args[1:], call.signature.parameters[: call.signature.fixed], strict=False
    ):
        if is_stream(call, type):
            yield Hook(call.span, None, "check_stream", [arg], label=name)
    for string in strings:
        if _literal(string) is None:
            yield Hook(call.span, None, "check_string", [string], label=name)


def _may_mean_whole(part: tac.Access, size: Operand) -> bool:
    """In `memset(m[0], 0, sizeof m)`, a row stands for the matrix. So may a first member."""
    if not part.within:
        return True
    record, offset = part.within
    return offset == 0 and (isinstance(size, Constant) and size.value % record.size == 0)


def _literal(operand: Operand) -> bytes | None:
    variable = operand.variable if isinstance(operand, Address) else None
    if not isinstance(variable, Global) or not variable.is_literal:
        return None
    text = variable.data[0].value
    return text if isinstance(text, bytes) else None


def _string_positions(call: tac.Call, name: str) -> list[int]:
    """Where in `args` the strings are that must have an end: printf's format, and each plain %s."""
    positions = list(range(1, 1 + _STRINGS.get(name, 0)))
    position = _FORMAT_AT.get(name, len(call.args))
    positions.append(position)
    format = _literal(call.args[position]) if position < len(call.args) else None
    for piece in (format or b"").replace(b"%%", b"").split(b"%")[1:]:
        letters = piece.lstrip(b"-+ #0123456789.*")
        flags = piece[: len(piece) - len(letters)]
        position += 1 + flags.count(b"*")
        if letters.startswith(b"s") and b"." not in flags:
            positions.append(position)
    return [position for position in positions if position < len(call.args)]
