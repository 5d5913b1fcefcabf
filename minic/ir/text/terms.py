"""The trees of a .tac file's numbers, attributes, types and operands in; their meaning out."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from minic.common import arithmetic, limits
from minic.common.link_names import DESTRUCTORS_FIRST, LAST_PRIORITY
from minic.common.source import NOWHERE
from minic.common.spelling import did_you_mean
from minic.common.targets import Target
from minic.ir import tac
from minic.ir.operands import Address, Constant, Datum, Global, Operand, Variable
from minic.ir.text.conventions import decoded, type_names, type_of_number
from minic.ir.text.spelling import ESCAPES
from minic.ir.text.syntax import QUOTED_LENGTH, Mistake, Node
from minic.sema import types
from minic.sema.types import Array, Floating, Function, Record, Type

ANY_64_BITS = range(-(2**63), 2**64)  # signed or unsigned
_LITERAL_NAME = 62  # characters; a string is its own name, cut to this length

# The bounds keep a huge number from taking long to read.
_WHOLE = re.compile("0x[0-9a-fA-F]{1,40}|[0-9]{1,40}")
_DECIMAL = re.compile(r"[0-9]{1,400}(\.[0-9]{0,400})?([eE][-+]?[0-9]{1,4})?")
_HEXADECIMAL = re.compile("(0x[0-9a-fA-F]{1,40})p([-+]?[0-9]{1,5})")
_UNESCAPED = {letter.encode(): char.encode() for char, letter in ESCAPES.items()}
# The values that each attribute may have. One that is not here has none.
_RANGES = {
    "at": range(-(2**62), 2**62), "size": range(limits.OBJECT_BYTES + 1), "bits": range(65),
    "shift": range(64), "constructor": range(DESTRUCTORS_FIRST, LAST_PRIORITY + 1),
    "align": [2**n for n in range(29)],
}  # fmt: skip


def number(node: Node) -> int | float | Fraction:
    magnitude = _magnitude(node)
    if node.kind != "negative":
        return magnitude
    return -0.0 if isinstance(magnitude, Fraction) and magnitude == 0 else -magnitude


def _magnitude(node: Node) -> int | float | Fraction:
    """A real is exact until its type is known."""
    text = node.text or node.parts[0].text  # a token, or a node for it and any sign
    if text in ("inf", "nan"):
        return float(text)
    if _WHOLE.fullmatch(text):
        return int(text, 16 if "x" in text else 10)
    if match := _HEXADECIMAL.fullmatch(text):
        return int(match[1], 16) * Fraction(2) ** int(match[2])
    if _DECIMAL.fullmatch(text):
        return Fraction(text)
    raise Mistake(node.span, f"'{text[:QUOTED_LENGTH]}' is not a number")


def whole(node: Node, allowed: Sequence[int], what: str) -> int:
    value = number(node) if node.kind in ("NUMBER", "number", "negative") else None
    if not isinstance(value, int) or value not in allowed:
        kind = "a whole number" if isinstance(allowed, range) else "a power of two"
        raise Mistake(node.span, f"{what} must be {kind} from {allowed[0]} to {allowed[-1]}")
    return value


def text_of(node: Node) -> bytes:
    def unescaped(match: re.Match[bytes]) -> bytes:
        if match[1] in _UNESCAPED:
            return _UNESCAPED[match[1]]
        if not re.fullmatch(b"[0-3]?[0-7]{1,2}", match[1]):
            help = r"the escapes are \n, \t, \r, \", \\ and a byte in octal, as in \033"
            raise Mistake(node.span, "this string has an unknown escape", help)
        return bytes([int(match[1], 8)])

    if node.kind != "STRING":
        raise Mistake(node.span, "this must be a string")
    return re.sub(rb"\\([0-7]{1,3}|.)", unescaped, node.text[1:-1].encode(errors="replace"))


def attributes(nodes: list[Node], allowed: str) -> dict[str, Any]:
    """The words at the end of a line, each with its value or True. `allowed` lists their names."""
    found: dict[str, Any] = {}
    for node in nodes:
        name, value = node.parts[0].text, node.parts[1:]
        if name not in allowed.split() or name in found:
            help = f"what may follow is {', '.join(allowed.split()) or 'nothing'}"
            raise Mistake(node.span, f"'{name}' cannot stand here", help)
        if bool(value) != (name in _RANGES or name == "label"):
            raise Mistake(node.span, f"'{name}' {'takes no' if value else 'needs a'} value")
        if name in _RANGES:
            found[name] = whole(value[0], _RANGES[name], f"'{name}'")
        else:
            found[name] = text_of(value[0]).decode(errors="replace") if value else True
    return found


def check_bits(node: Node, type: Type, width: int, shift: int) -> None:
    if (width or shift) and not (type.is_integer and 0 < width <= 8 * type.size - shift):
        raise Mistake(node.span, f"a bit-field must lie inside an integer, and this is '{type}'")


def constant(node: Node, usual: Type | None) -> Constant:
    """A number has the type that is written after it, or else the usual one."""
    value = number(node)
    type = type_of_number(usual, isinstance(value, int))
    if isinstance(type, Floating):
        return Constant(arithmetic.round_to(value, type.precision), type)
    assert isinstance(value, int)
    fits = type.holds(value) if isinstance(type, types.Integer) else value in ANY_64_BITS
    if not fits:
        help = "give its type, as in 5:llong"
        raise Mistake(node.span, f"{value} does not fit in '{type}'", help)
    return Constant(value, type)


class Scope:
    """What the names mean at some line of a file."""

    def __init__(self, target: Target) -> None:
        self.scalars = type_names(target)
        self.records: dict[str, Record] = {}
        self.globals: dict[str, Global] = {}
        self.literals: dict[bytes, Global] = {}
        self.locals: dict[str, Variable] = {}
        self.labels: dict[str, tac.Block] = {}

    def label(self, name: Node) -> tac.Block:
        if decoded(name.text) not in self.labels:
            raise Mistake(name.span, f"there is no label '{name.text}' in this function")
        return self.labels[decoded(name.text)]

    # ---- Types

    def type(self, node: Node) -> Type:
        match node.kind, node.parts:
            case "tagged", (keyword, tag):
                record = self.records.get(tag.text)
                if not record or record.is_union != (keyword.text == "union"):
                    raise Mistake(node.span, f"'{keyword.text} {tag.text}' is not declared")
                return record
            case "qualified", (qualifier, inner):
                return self.type(inner).qualified(frozenset([qualifier.text]))
            case "pointer", (inner,):
                return self.type(inner).pointer
            case "array", (*length, inner):
                element = self.type(inner)
                if not (element.complete or element.is_array):
                    raise Mistake(inner.span, f"there cannot be an array of '{element}'")
                most = range(limits.OBJECT_BYTES // (element.size or 1) + 1)
                return Array(element, whole(length[0], most, "a length") if length else None)
            case "function_type", (listed, result):
                if not isinstance(listed, list):  # (?), for no prototype
                    return Function(self.result(result), None, False)
                fixed, is_variadic = without_dots(listed)
                return Function(self.result(result), [self.passed(n) for n in fixed], is_variadic)
        if node.text not in self.scalars:
            help = f"the simple types are {', '.join(self.scalars)}"
            raise Mistake(node.span, f"'{node.text}' is not a type", help)
        return self.scalars[node.text]

    def sized(self, node: Node) -> Type:
        type = self.type(node)
        if not type.complete:
            raise Mistake(node.span, f"the size of '{type}' is not known")
        return type

    def passed(self, node: Node) -> Type:
        type = self.type(node)
        if not (type.is_scalar or type.is_record):
            raise Mistake(node.span, f"'{type}' cannot be passed or returned; a pointer can")
        return type

    def result(self, node: Node | None) -> Type:
        if not node or self.type(node).bare is types.VOID:
            return types.VOID
        return self.passed(node).bare

    # ---- Operands

    def variable(self, node: Node) -> Variable:
        if node.kind == "STRING":
            return self._literal(node)
        name = decoded(node.text)
        found = self.locals.get(name) or self.globals.get(name)
        if not found:
            help = did_you_mean(name, [*self.locals, *self.globals])
            help = help or f"declare it, as in 'local {node.text}: int'"
            raise Mistake(node.span, f"'{node.text}' is not declared", help)
        if isinstance(found, Global) and found.first_use == NOWHERE:
            found.first_use = node.span
        return found

    def _literal(self, node: Node) -> Global:
        data = text_of(node) + b"\0"
        if data not in self.literals:
            type = Array(self.scalars["char"], len(data))
            name = node.text
            if len(name) > _LITERAL_NAME:
                name = f'{name[: _LITERAL_NAME - 1]}"...'
            made = Global(name, f"string.{len(self.literals)}", type, node.span)
            made.defined = made.is_literal = True
            made.data = [Datum(0, data)]
            self.literals[data] = made
        return self.literals[data]

    def operand(self, node: Node, usual: Type | None = None) -> Operand:
        """An array, a struct or a function stands for its address."""
        match node.kind, node.parts:
            case (("number" | "negative"), _):
                return constant(node, usual)
            case "typed", (inner, written):
                type = self.type(written)
                operand = self.operand(inner, type)
                if operand.type.machine != type.machine:
                    raise Mistake(node.span, f"this is not of the type '{type}'")
                return operand
            case "address", (name, *offset):
                variable = self.variable(name)
                variable.aliased = True
                distance = whole(offset[0], _RANGES["at"], "an offset") if offset else 0
                return Address(variable, distance)
        variable = self.variable(node)
        return variable if variable.type.is_scalar else Address(variable)


def without_dots(listed: list[Node]) -> tuple[list[Node], bool]:
    """The parameters, and whether `...` ends them."""
    for node in listed[:-1]:
        if node.kind == "...":
            raise Mistake(node.span, "'...' must come last")
    if listed and listed[-1].kind == "...":
        return listed[:-1], True
    return listed, False
