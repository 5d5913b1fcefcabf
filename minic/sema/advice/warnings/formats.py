"""Holds the arguments of printf, scanf and their relatives against the format (C99 7.19.6).

A call gets one warning at most, since one forgotten argument upsets all those after it.
"""

from __future__ import annotations

from collections.abc import Iterator

from minic.common.diagnostics import count
from minic.common.tuples import NamedTuple
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.advice.help.mismatches import JOINING, has_comma_index
from minic.sema.advice.warnings.restraint import is_from_macro
from minic.sema.attributes import Context, equation
from minic.sema.types import ERROR, VOID, Array, Floating, Integer, Pointer, Type

_FORMATTED = frozenset("printf fprintf sprintf snprintf dprintf scanf fscanf sscanf".split())
_LONGEST_CONVERSION = 64  # characters


class Conversion(NamedTuple):
    text: str  # as written: "%5.2f"
    options: str  # flags, width and precision
    length: str
    letter: str  # empty if the format ends first


def conversions(format: str, scanning: bool) -> Iterator[Conversion]:
    position = 0
    while (start := format.find("%", position)) >= 0:
        rest = format[start + 1 : start + _LONGEST_CONVERSION]
        after_options = rest.lstrip("0123456789*.$" if scanning else "0123456789*.$-+ #'")
        after_length = after_options.lstrip("hljztL")
        options = rest[: len(rest) - len(after_options)]
        length = after_options[: len(after_options) - len(after_length)]
        position = start + len(options) + len(length) + 2
        if after_length[:1] == "[" and scanning:  # the first character of a set may be ']'
            first = position + format.startswith("^", position)
            position = format.find("]", first + 1) + 1 or len(format)
        yield Conversion(format[start:position], options, length, after_length[:1])


@equation(
    ast.Call,
    reads="type callee.type,symbol arguments.type,lvalue,symbol,converted arguments.operand.type",
)
def formatted_call(cx: Context, node: ast.Call) -> None:
    callee = node.callee
    if type(callee) is not ast.Name or callee.name not in _FORMATTED or node.type is ERROR:
        return
    function = callee.type.decayed.target
    if not function.variadic or callee.symbol.defined or cx.reporter.has_error_in(node.span):
        return
    fixed = node.arguments[: len(function.parameters)]
    format, values = fixed[-1], node.arguments[len(fixed) :]
    if any(argument.type is ERROR for argument in fixed):
        return
    if isinstance(format, ast.String) and _ends_early(format):
        text = "a '\\0' ends this format, so the rest of it is ignored"
        cx.warning("format", format.span, text, "remove it; a new line is written '\\n'")
    elif isinstance(format, ast.String) and (values or b"%" in format.symbol.data):
        _check_format(cx, callee.name, format, values)
    elif isinstance(format, ast.Binary) and isinstance(format.left, ast.String) and not values:
        _added_to_format(cx, format)


def _ends_early(format: ast.String) -> bool:
    """`"\\0.Exit"`"""
    return b"\0" in format.symbol.data.rstrip(b"\0")


def _added_to_format(cx: Context, format: ast.Binary) -> None:
    """`printf("Total: " + total)`"""
    if format.op == "+" and not is_from_macro(cx, format):
        text = "adding a number to the format only skips that many of its characters"
        cx.warning("format", format.at, text, JOINING)


def _check_format(cx: Context, function: str, format: ast.String, arguments: list[Expr]) -> None:
    scanning = "scanf" in function
    text = format.symbol.data.partition(b"\0")[0].decode(errors="replace")
    wanted: list[tuple[str, Type]] = []
    for conversion in conversions(text, scanning):
        if "$" in conversion.options or conversion.letter == "m":
            return  # POSIX's numbered arguments and allocation
        if conversion.text == "%%":
            continue
        type = _wanted_type(cx, conversion, scanning)
        if type is None or (scanning and "." in conversion.options):
            return _invalid(cx, function, format, conversion)
        if not scanning:
            wanted += [("*", types.INT)] * conversion.options.count("*")
        if not (scanning and "*" in conversion.options):
            wanted.append((conversion.text, type))

    if len(arguments) != len(wanted):
        given = f"is given {len(arguments) or 'none'}"
        text = f"the format of '{function}' needs {count(len(wanted), 'argument')}, but {given}"
        if len(arguments) < len(wanted):
            help = f"add the missing value for '{wanted[len(arguments)][0]}'"
            if not arguments and _holds_its_argument(format):
                help += "; the closing quote goes before the comma"
            return cx.warning("format", format.span, f"too few arguments: {text}", help)
        extra = arguments[len(wanted)]
        if extra.type is not ERROR:
            help = f"add a conversion such as '{_fitting(extra.type.decayed, scanning) or '%d'}'"
            help += " to the format, or remove the extra argument"
            cx.warning("format-extra-args", extra.span, f"too many arguments: {text}", help)
        return
    for (spelling, type), argument in zip(wanted, arguments, strict=True):
        if not _fits(type, argument.converted or argument.type.decayed, scanning):
            return _mismatch(cx, spelling, type, argument, scanning)


def _holds_its_argument(format: ast.String) -> bool:
    """`"%d, &n"`"""
    _, comma, last = format.pieces[-1].rpartition(",")
    return bool(comma) and last.strip(' &"').isidentifier()


def _integers(cx: Context, length: str) -> tuple[Integer, Integer] | None:
    """The signed and the unsigned type that a length modifier stands for."""
    return {
        "hh": (types.SCHAR, types.UCHAR),
        "h": (types.SHORT, types.USHORT),
        "": (types.INT, types.UINT),
        "l": (cx.long, cx.ulong),
        "ll": (types.LLONG, types.ULLONG),
        **dict.fromkeys("jzt", (cx.ptrdiff, cx.size)),
    }.get(length)


def _wanted_type(cx: Context, conversion: Conversion, scanning: bool) -> Type | None:
    _, _, length, letter = conversion
    if not letter:
        return None
    if letter in "diouxXn" and (pair := _integers(cx, length)):
        signed, unsigned = pair
        type: Type = unsigned if letter in "ouxX" else signed
        return type.pointer if scanning or letter == "n" else types.promoted(type)
    if letter in "fFeEgGaA" and length in ("", "l", "L"):
        type = cx.long_double if length == "L" else types.DOUBLE
        return (type if length else types.FLOAT).pointer if scanning else type
    if letter in ("cs[" if scanning else "cs") and length in ("", "l"):
        is_value = letter == "c" and not scanning
        return types.INT if is_value else (cx.wchar if length else cx.char).pointer
    if letter == "p" and not length:
        return VOID.pointer.pointer if scanning else VOID.pointer
    return None


def _fits(wanted: Type, given: Type, scanning: bool) -> bool:
    """Signed and unsigned pass for each other."""
    if given is ERROR or given.bare is VOID:
        return True
    if isinstance(wanted, Pointer) and isinstance(given, Pointer):
        if scanning and "const" in given.target.qualifiers:
            return False
        wanted, given = wanted.target, given.target
        if wanted is VOID or isinstance(wanted, Pointer):
            return wanted is VOID or isinstance(given, Pointer)
    if isinstance(wanted, Integer) and isinstance(given, Integer):
        return wanted.rank == given.rank
    return wanted is given.bare


def _fitting(type: Type, scanning: bool) -> str:
    """The conversion for an argument of this type."""
    if isinstance(type, Pointer) and not scanning:
        return "%s" if isinstance(type.target, Integer) and type.target.rank == 1 else "%p"
    if scanning:
        type = type.target if isinstance(type, Pointer) else VOID
    if isinstance(type, Floating):
        if type.name == "long double":
            return "%Lf"
        return "%lf" if scanning and type.name == "double" else "%f"
    if not isinstance(type, Integer) or (scanning and type.rank == 0):
        return ""
    if type.name == "char":
        return "%c"
    length = ("", "hh", "h", "", "l", "ll")[type.rank] if scanning or type.rank > 3 else ""
    return f"%{length}{'d' if type.signed or (type.rank < 3 and not scanning) else 'u'}"


def _mismatch(cx: Context, spelling: str, wanted: Type, argument: Expr, scanning: bool) -> None:
    given, what = argument.type.decayed, cx.quote(argument)
    fitting = _fitting(given, scanning)
    help = f"the conversion for this type is '{fitting}'" if fitting and spelling != "*" else ""
    if has_comma_index(argument):
        return  # the comma has its own warning
    if isinstance(argument.type, Array) and not scanning and fitting == "%p":
        help = "print the elements one by one, in a loop"
    elif isinstance(argument.type, types.Function):
        help = "to call the function, add parentheses after its name"
    elif isinstance(given, types.Record):
        help = "give one of its members, not the whole struct"
    elif scanning and not isinstance(given, Pointer):
        help = "scanf needs the address to store into: add '&'"
        help += f", as in &{what[1:-1]}" if argument.lvalue and what != "this" else ""
    elif isinstance(argument, ast.AddressOf) and (
        _fits(wanted, types.promoted_argument(argument.operand.type.decayed), scanning)
    ):
        is_array = isinstance(argument.operand.type, Array)
        help = "remove the '&'" + (": an array already gives its address" if is_array else "")
    elif isinstance(given, Pointer) and "const" in given.target.qualifiers and scanning:
        help = "scanf cannot store into something that is const"
    elif given is cx.size and not scanning:
        help += ", or '%zu' for a size_t"
    text = f"the format '{spelling}' expects '{wanted}', but {what} has type '{given}'"
    cx.warning("format", argument.span, text, help)


def _invalid(cx: Context, function: str, format: ast.String, conversion: Conversion) -> None:
    text = f"'{conversion.text}' is not a valid conversion in the format of '{function}'"
    help = "for a percent sign itself, write '%%'"
    if "scanf" in function and "." in conversion.options:
        help = "scanf takes no precision; remove the '.' and its digits"
    elif conversion.length and not conversion.letter.isalpha():
        help = f"'{conversion.length}' is only a size; add a letter, as in '%{conversion.length}d'"
    cx.warning("format", format.span, text, help)
