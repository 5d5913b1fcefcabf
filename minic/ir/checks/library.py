"""Sends calls of the C library to the versions in runtime/checks/ that check their pointers."""

from __future__ import annotations

from collections.abc import Iterator

from minic.ir import tac
from minic.ir.checks.memory import number
from minic.ir.operands import Address, Global, Operand
from minic.ir.tac import Hook, Instruction
from minic.labels import SUPPORT_PREFIX
from minic.sema.types import Array, Function, Pointer

_ON_STRINGS = frozenset(
    "strlen strcmp strcpy strncpy strcat strncat strdup strndup sprintf snprintf "
    "fgets gets scanf fscanf sscanf".split()
)
_REPLACED = _ON_STRINGS | frozenset(
    "malloc calloc realloc aligned_alloc free memcpy memmove memset memcmp qsort "
    "fread fwrite getline getdelim".split()
)
# Which argument is a format, or a string that is read to its end.
_FORMAT_AT = {"printf": 1, "fprintf": 2, "sprintf": 2, "snprintf": 3}
_STRING_AT = {"puts": 1, "fputs": 1, "strstr": 1, "strrchr": 1}


def replace_functions(program: tac.Program, defined: set[str]) -> None:
    """`defined` has the names that the program defines for itself."""
    for variable in program.globals:
        if (
            variable.label in _REPLACED
            and variable.label not in defined
            and isinstance(variable.type, Function)
        ):
            variable.label = SUPPORT_PREFIX + variable.label


def check_arguments(function: tac.Function, defined: set[str]) -> None:
    parts: dict[Operand, tac.AddressOf] = {}  # temporaries that point to a member or a row
    for block in function.blocks:
        code: list[Instruction] = []
        for instruction in block.instructions:
            if (
                isinstance(instruction, tac.AddressOf)
                and instruction.dest
                and instruction.access.bounded
            ):
                parts[instruction.dest] = instruction
            if (
                isinstance(instruction, tac.Call)
                and (name := str(instruction.callee)) not in defined
            ):
                code += _before_call(instruction, name, parts)
            code.append(instruction)
        block.instructions = code


def _before_call(
    call: tac.Call, name: str, parts: dict[Operand, tac.AddressOf]
) -> Iterator[Instruction]:
    strings = [
        call.args[i]
        for i in _string_positions(call, name)
        if isinstance(call.args[i].type, Pointer)
    ]
    arrays = [parts[arg] for arg in (call.args if name in _ON_STRINGS else strings) if arg in parts]
    for i, array in enumerate(arrays):
        assert array.dest and isinstance(array.access.type, Array)
        label = (
            f"'{array.access.path.rpartition('.')[2]}'"
            if not array.access.path.endswith("]")
            else "its row"
        )
        yield Hook(
            call.span,
            None,
            "part",
            [array.dest, number(array.access.type.size), number(i)],
            label=label,
        )
    for string in strings:
        if _literal(string) is None:
            yield Hook(call.span, None, "check_string", [string], label=name)


def _literal(operand: Operand) -> bytes | None:
    if (
        isinstance(operand, Address)
        and isinstance(variable := operand.variable, Global)
        and variable.is_literal
    ):
        text = variable.data[0].value
        return text if isinstance(text, bytes) else None
    return None


def _string_positions(call: tac.Call, name: str) -> list[int]:
    """Where in `args` the strings are that must have an end: for printf, those of a plain %s."""
    positions = [_STRING_AT[name]] if name in _STRING_AT else []
    position = _FORMAT_AT.get(name, len(call.args))
    format = _literal(call.args[position]) if position < len(call.args) else None
    for piece in (format or b"").replace(b"%%", b"").split(b"%")[1:]:
        letters = piece.lstrip(b"-+ #0123456789.*")
        flags = piece[: len(piece) - len(letters)]
        position += 1 + flags.count(b"*")
        if letters.startswith(b"s") and b"." not in flags:
            positions.append(position)
    return [position for position in positions if position < len(call.args)]
