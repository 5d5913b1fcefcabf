"""Equations for gcc's `__builtin_` functions, and for the library calls that it computes itself."""

from __future__ import annotations

import math
from collections.abc import Callable

from minic.common.arithmetic import is_finite
from minic.common.diagnostics import count
from minic.parser import ast, gnu_ast
from minic.sema import types
from minic.sema.attributes import Context, equation
from minic.sema.constants import convert_number, value_of
from minic.sema.conversions import assign
from minic.sema.symbols import Address
from minic.sema.types import ERROR, INT, VOID, Type
from minic.sema.wording import Receiver, incomplete

# Each takes a number's bits and how many there are. gcc leaves clz(0) and ctz(0) undefined.
ON_BITS: dict[str, Callable[[int, int], int]] = {
    "popcount": lambda x, bits: x.bit_count(),
    "parity": lambda x, bits: x.bit_count() & 1,
    "clz": lambda x, bits: bits - x.bit_length(),
    "ctz": lambda x, bits: (~x & (x - 1) & (2**bits - 1)).bit_count(),
    "ffs": lambda x, bits: (x & -x).bit_length(),
    "bswap": lambda x, bits: int.from_bytes(x.to_bytes(bits // 8, "little"), "big"),
}
_SWAPPED = {"bswap16": types.USHORT, "bswap32": types.UINT}
_MATHS = frozenset(
    "acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 "
    "fabs floor fmod hypot ldexp log log10 log1p log2 pow sin sinh sqrt tan tanh trunc".split()
)


def operation(name: str) -> str:
    """`clz` for `__builtin_clzll`."""
    return name.removeprefix("__builtin_").rstrip("l0123456789")


def _signature(cx: Context, name: str) -> tuple[Type, list[Type]] | None:
    swapped = _SWAPPED | {"bswap64": cx.size}
    if name in swapped:
        return swapped[name], [swapped[name]]
    for suffix, type in (("", types.UINT), ("l", cx.ulong), ("ll", types.ULLONG)):
        if name.endswith(suffix) and name.removesuffix(suffix) in ON_BITS.keys() - {"bswap"}:
            return INT, [type]
    others: dict[str, tuple[Type, list[Type]]] = {
        "expect": (cx.long, [cx.long, cx.long]),
        "unreachable": (VOID, []),
        "trap": (VOID, []),
        "alloca": (VOID.pointer, [cx.size]),
        "inf": (types.DOUBLE, []),
        "huge_val": (types.DOUBLE, []),
    }
    return others.get(name)


@equation(
    gnu_ast.GnuBuiltIn,
    defines="type value arguments.converted",
    reads="scope arguments.type,value,symbol arguments.operand.type",
)
def gnu_built_in(cx: Context, node: gnu_ast.GnuBuiltIn) -> None:
    name, arguments = node.name.removeprefix("__builtin_"), node.arguments
    node.type = ERROR
    if ERROR in [argument.type for argument in arguments]:
        return
    if name == "_Alignof":
        node.type, node.value = cx.size, _alignment(cx, arguments[0])
    elif name == "types_compatible_p":
        a, b = (argument.type.bare for argument in arguments)
        node.type, node.value = INT, int(types.compatible(a, b))
    elif name == "constant_p" and len(arguments) == 1:
        node.type, node.value = INT, int(_is_known(arguments[0]))
    elif signature := _signature(cx, name):
        _apply(cx, node, *signature)
    elif cx.reporter.first_time(node.name):
        cx.error(node.span, f"minic does not support the GNU built-in function '{node.name}'")


def _is_known(expr: ast.Node) -> bool:
    is_number = expr.value is not None and not isinstance(expr.value, Address)
    return is_number or isinstance(expr, ast.String)


def _alignment(cx: Context, expr: ast.Node) -> int:
    """Of the object itself, which may differ from its type's."""
    if not expr.type.complete:
        cx.error(expr.span, f"'_Alignof' has no answer, because {incomplete(expr.type)}")
    if isinstance(expr, ast.Member):
        record = expr.operand.type.decayed.target if expr.op == "->" else expr.operand.type
        return int(record.paths[expr.name][-1].align)
    return int(max(expr.type.align, expr.symbol.align if expr.symbol else 1))


def _apply(cx: Context, node: gnu_ast.GnuBuiltIn, result: Type, parameters: list[Type]) -> None:
    if len(node.arguments) != len(parameters):
        return cx.error(node.span, f"'{node.name}' takes {count(len(parameters), 'argument')}")
    values = []
    for type, argument in zip(parameters, node.arguments, strict=True):
        assert isinstance(argument, ast.Expr)
        if not assign(cx, type, argument, Receiver(f"the argument of '{node.name}'", None)):
            return
        values.append(value_of(argument))
    node.type, name = result, operation(node.name)
    if result is types.DOUBLE:
        node.value = math.inf
    elif name == "alloca":
        variables = [each for each in node.scope.vlas if each.kind == "variable"]
        if array := next((each for each in variables if each.type.variable_size), None):
            text = "minic does not support 'alloca' in the scope of a variable-length array"
            cx.error(node.span, text, f"its memory would be freed along with '{array.name}'")
    elif values and None not in values and isinstance(first := values[0], int):
        node.value = first if name == "expect" else ON_BITS[name](first, 8 * parameters[0].size)


@equation(ast.Call, defines="value", reads="scope type callee.symbol arguments.value,converted")
def library_constant(cx: Context, node: ast.Call) -> None:
    """In a static initializer, `acos(-1.0)` and `strlen("abc")` are constants, as for gcc."""
    if node.scope.kind != "constant" or node.type is ERROR:
        return
    symbol = node.callee.symbol
    if not symbol or not symbol.in_library or symbol.defined:
        return
    name, values = symbol.name, [value_of(argument) for argument in node.arguments]
    if name == "strlen" and isinstance(text := values[0], Address) and text.symbol.data:
        if 0 <= text.offset < len(text.symbol.data):
            node.value = text.symbol.data[text.offset :].index(0)
    elif name in ("abs", "labs", "llabs") and isinstance(values[0], int):
        node.value = convert_number(abs(values[0]), node.type)
    elif all(isinstance(value, int | float) for value in values):
        name = name.removesuffix("f") if node.type is types.FLOAT else name
        try:
            result = getattr(math, name)(*values) if name in _MATHS else math.nan
        except (ValueError, OverflowError):
            return  # the call would set errno, so it is no constant
        if result == result and is_finite(result):
            signed = math.copysign(result, values[0]) if type(result) is int else result  # type: ignore[arg-type]
            node.value = convert_number(signed, node.type)
