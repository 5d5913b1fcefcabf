"""Warnings about the arguments of the library's functions. Formats are in `formats.py`."""

from __future__ import annotations

from collections.abc import Iterator

from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.advice.warnings.formats import conversions
from minic.sema.advice.warnings.pointers import variable_pointed_to
from minic.sema.advice.warnings.restraint import is_from_macro, warn_if_it_runs
from minic.sema.advice.warnings.shapes import is_same_object, library_function
from minic.sema.advice.warnings.sizes import constant_product, factors_of, measured
from minic.sema.attributes import Context, equation
from minic.sema.conversions import is_null
from minic.sema.types import ERROR, Array, Pointer

Findings = Iterator[tuple[str, Expr, str, str]]  # a warning's name, its place, text and help

# Which argument is the buffer, and which give its size.
_SIZED = {
    **dict.fromkeys("memset memcpy memmove memcmp strncpy strncat".split(), (0, slice(2, 3))),
    **dict.fromkeys(("snprintf", "fgets"), (0, slice(1, 2))),
    **dict.fromkeys(("fread", "fwrite"), (0, slice(1, 3))),
    **dict.fromkeys(("read", "write"), (1, slice(2, 3))),
}
_COPIES = ("strcpy", "strcat", "sprintf", "snprintf")
_READS_STRINGS = ("strlen", "strcmp", "strchr", "strstr", "puts", "fputs", "atoi", "atof")


@equation(ast.InitDeclarator, reads="symbol initials initializer.type,symbol")
def string_fills_array(cx: Context, node: ast.InitDeclarator) -> None:
    """That is sound for a table of digits, so only a first use as a string gets a warning."""
    string = node.initializer
    if type(string) is ast.String and node.initials and node.symbol.type.is_array:
        is_full = string.type.size == node.symbol.type.size + 1
        node.symbol.is_unterminated = is_full and b"\0" not in string.symbol.data[:-1]


@equation(ast.Call, reads="disabled_by type callee.symbol arguments.*.type,value,symbol")
def library_call(cx: Context, node: ast.Call) -> None:
    """A call gets one warning at most."""
    name = library_function(node)
    if name in _CHECKED and node.type is not ERROR and not cx.reporter.has_error_in(node.span):
        for check, least, names in _CHECKS:
            if name in names and len(node.arguments) >= least:
                for warning, culprit, text, help in check(cx, name, node.arguments):
                    return warn_if_it_runs(cx, node, warning, culprit.span, text, help)


def _room(name: str, buffer: Expr) -> int:
    """The bytes that a buffer has, or 0. Only a string is sure to stay within one member."""
    if type(buffer) is ast.AddressOf and type(buffer.operand) is ast.Name:
        return int(buffer.operand.type.size)
    is_for_strings = name.startswith(("str", "sprintf", "snprintf", "scanf", "fgets"))
    is_member = type(buffer) is ast.Member and is_for_strings
    is_whole = type(buffer) is ast.Name or (is_member and buffer.type.size > 1)
    return buffer.type.size if is_whole and buffer.type.is_array else 0


def _size(cx: Context, name: str, arguments: list[Expr]) -> Findings:
    """`memset(p, 0, sizeof p)`, and `fgets(line, 80, stdin)` for a shorter line."""
    position, sizes = _SIZED[name]
    buffer, factors = arguments[position], factors_of(arguments[sizes])
    pointer = buffer.type.decayed
    if not isinstance(pointer, Pointer):
        return
    for factor in factors if not pointer.target.is_pointer else ():
        if measured(factor).is_pointer and (
            type(factor.operand) is ast.AddressOf
            or any(is_same_object(argument, factor.operand) for argument in arguments)
            or (pointer.target.size > 1 and types.compatible(measured(factor), pointer, False))
        ):
            text = "this is the size of a pointer, not of the memory that it points to"
            help = "give the buffer's real size; for one object that is sizeof *p"
            yield "sizeof-pointer-memaccess", factor, text, help
    size, room = constant_product(factors), _room(name, buffer)
    if 0 < room < size:
        text = f"'{name}' is told to use {size} bytes, but {cx.quote(buffer)} has only {room}"
        yield "stringop-overflow", factors[0], text, "give its real size, with sizeof"


def _memset(cx: Context, name: str, arguments: list[Expr]) -> Findings:
    array, byte, size = arguments[:3]
    length = (array.type.length or 0) if isinstance(array.type, Array) else 0
    if size.value == 0 and byte.value != 0 and not is_from_macro(cx, size):
        text = "'memset' is told to set 0 bytes, so it does nothing"
        yield "memset-transposed-args", size, text, "the value comes first, and then the size"
    elif length > 1 and size.value == length < array.type.size and type(size) is not ast.SizeOf:
        text = f"'memset' counts bytes, so this sets only a part of {cx.quote(array)}"
        yield "memset-elt-size", size, text, "give the array's size in bytes, with sizeof"


def _copy(cx: Context, name: str, arguments: list[Expr]) -> Findings:
    """`strcpy(small, "a long string")` and `sprintf(s, "%s!", s)`"""
    buffer, source, *rest = arguments
    if type(source) is ast.String:
        string = source.symbol.data.partition(b"\0")[0].decode("latin-1")
        formats = conversions(string, False) if name == "sprintf" else ()
        size = len(string) + 1
        for each in formats:  # at the least, a string is empty and the others take one character
            size += (0 if each.letter == "s" else 1) - len(each.text)
        if 0 < (room := _room(name, buffer)) < size:
            text = f"this needs {size} bytes with its '\\0', but {cx.quote(buffer)} has only {room}"
            yield "stringop-overflow", source, text, "make the array larger"
    for argument in (source, *rest):
        if is_same_object(buffer, argument):
            text = f"'{name}' overwrites {cx.quote(buffer)} while it is still reading it"
            yield "restrict", argument, text, "build the new string in another array"


def _strings(cx: Context, name: str, arguments: list[Expr]) -> Findings:
    """`strcmp(s, NULL)`, and `puts(s)` after `char s[5] = "hello";`"""
    first = arguments[0]
    if name == "printf" and not (type(first) is ast.String and _prints_whole_strings(first)):
        return
    strings = arguments[1:] if name in _COPIES else arguments[:1] if name == "strchr" else arguments
    for argument in strings:
        symbol = argument.symbol if type(argument) is ast.Name else None
        if name != "printf" and is_null(argument):
            text = f"'{name}' cannot take a null pointer, which is what {cx.quote(argument)} is"
            yield "nonnull", argument, text, 'an empty string is written ""'
        elif symbol and symbol.is_unterminated and symbol.first_use == argument.span:
            text = f"'{symbol.name}' has no room for its closing '\\0', so it is no string"
            help = f"declare it with {symbol.type.size + 1} elements, or leave its size out"
            yield "stringop-overread", argument, text, help


def _prints_whole_strings(format: Expr) -> bool:
    """Whether it has a `%s`, and none with a precision."""
    found = conversions(format.symbol.data.decode("latin-1"), False)
    strings = [each for each in found if each.letter == "s"]
    return bool(strings) and not any("." in each.options for each in strings)


def _scanned_width(cx: Context, name: str, arguments: list[Expr]) -> Findings:
    """`scanf("%20s", name)` for a `char name[20]`"""
    format, *buffers = arguments if name == "scanf" else arguments[1:]
    is_literal = type(format) is ast.String
    found = conversions(format.symbol.data.decode("latin-1"), True) if is_literal else ()
    storing = [each for each in found if "*" not in each.options and each.letter != "%"]
    for each, buffer in zip(storing, buffers, strict=False):
        width = int(each.options) if each.options.isdecimal() and each.letter in ("s", "[") else 0
        if 0 < (room := _room("scanf", buffer)) <= width:
            text = f"'{each.text}' may store {width + 1} bytes with its '\\0', but there are {room}"
            yield "stringop-overflow", buffer, text, f"make the width {room - 1}"


def _free(cx: Context, name: str, arguments: list[Expr]) -> Findings:
    if type(memory := arguments[0]) is ast.String or variable_pointed_to(memory):
        text = f"{cx.quote(memory)} did not come from malloc(), so '{name}' cannot take it"
        help = "a variable's own memory needs no freeing"
        if type(memory) is ast.AddressOf and memory.operand.type.is_pointer:
            help = "remove the '&'"
        yield "free-nonheap-object", memory, text, help


def _absolute(cx: Context, name: str, arguments: list[Expr]) -> Findings:
    number = arguments[0]
    if number.type.is_floating:
        text = f"'{name}' is for integers, so it drops the fraction of {cx.quote(number)}"
        yield "absolute-value", number, text, "use fabs(), from <math.h>"
    elif name == "abs" and number.type.name == "long long":
        yield "absolute-value", number, "'abs' cuts a 'long long' down to an 'int'", "use llabs()"


# Each with the arguments that it needs, since an -isystem header may declare anything.
_CHECKS = (
    (_memset, 3, ("memset",)),
    (_size, 2, tuple(_SIZED)),
    (_copy, 2, _COPIES),
    (_strings, 1, (*_READS_STRINGS, "strcpy", "strcat", "printf")),
    (_scanned_width, 2, ("scanf", "fscanf", "sscanf")),
    (_free, 1, ("free", "realloc")),
    (_absolute, 1, ("abs", "labs", "llabs")),
)
_CHECKED = frozenset(name for _, _, names in _CHECKS for name in names)
