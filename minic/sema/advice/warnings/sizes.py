"""Warnings about a count of bytes that measures the wrong thing."""

from __future__ import annotations

from math import prod

from minic.common.diagnostics import count
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.advice.warnings.restraint import warn_unless_error
from minic.sema.advice.warnings.shapes import library_function, operands
from minic.sema.attributes import Context, equation
from minic.sema.types import ERROR, VOID, Array, Pointer, Type


def measured(expr: Expr) -> Type:
    """The type that this takes the size of; `void` if it is no `sizeof`."""
    return expr.operand.type if type(expr) is ast.SizeOf and expr.op == "sizeof" else VOID


def factors_of(arguments: list[Expr]) -> list[Expr]:
    return [factor for argument in arguments for factor in operands(argument, "*")]


def constant_product(factors: list[Expr]) -> int:
    """0 if it is not a constant."""
    return prod(factor.value if type(factor.value) is int else 0 for factor in factors)


@equation(ast.SizeOf, reads="operand.type,symbol")
def size_of_parameter(cx: Context, node: ast.SizeOf) -> None:
    name = node.operand
    if type(name) is ast.Name and measured(node).is_pointer and name.symbol.written_as_array:
        text = f"this is the size of a pointer: the array parameter '{name.name}' is only a pointer"
        help = "pass the array's length to the function as another parameter"
        warn_unless_error(cx, "sizeof-array-argument", node.span, text, help)


@equation(ast.Binary, reads="left.operand.type right.operand.type")
def counted_elements(cx: Context, node: ast.Binary) -> None:
    """`sizeof p / sizeof p[0]` for a pointer, and `sizeof a / sizeof(int)` for doubles."""
    if node.op != "/" or not (unit := measured(node.right)).size:
        return
    whole, span = measured(node.left), node.left.span
    if isinstance(whole, Pointer) and isinstance(node.left.operand, Expr):
        if types.compatible(whole.target, unit, qualifiers=False):
            text = "this divides the size of a pointer, so it does not count the elements"
            help = "a pointer does not know its array's length; keep that in a variable"
            warn_unless_error(cx, "sizeof-pointer-div", span, text, help)
    elif isinstance(whole, Array) and not node.right.parenthesized and not unit.is_array:
        element = types.innermost(whole)
        if 1 not in (element.size, unit.size) and element.size not in (unit.size, 0):
            text = f"this does not count the elements, which are '{element}' and not '{unit}'"
            help = "divide by the size of the first element: sizeof a / sizeof a[0]"
            warn_unless_error(cx, "sizeof-array-div", span, text, help)


def review_allocation(cx: Context, call: Expr, pointer: Pointer) -> None:
    """Holds the size that malloc is asked for against the pointer that receives the memory."""
    name, element = library_function(call), types.innermost(pointer.target).bare
    if name not in ("malloc", "calloc", "realloc") or call.type is ERROR or not element.size:
        return
    factors = factors_of(call.arguments[1:] if name == "realloc" else call.arguments)
    help = f"multiply the number of elements by sizeof({pointer.target.bare})"
    for factor in factors:
        unit = measured(factor)
        is_own_size = unit.is_pointer and types.compatible(unit, pointer, qualifiers=False)
        is_smaller = unit.is_scalar and element.is_scalar and unit.size < element.size
        if is_own_size and not element.is_pointer:
            text = f"this is the size of a pointer, not of the '{element}' that it points to"
        elif is_smaller and (unit.size > 1 or element.is_pointer):
            text = f"this is the size of '{unit}', but the memory is for the larger '{element}'"
        else:
            continue
        return warn_unless_error(cx, "alloc-size", factor.span, text, help)
    size = constant_product(factors)
    if size % element.size and (element.is_scalar or size < element.size):
        text = f"this asks for {count(size, 'byte')}, but each '{element}' takes {element.size}"
        warn_unless_error(cx, "alloc-size", call.span, text, help)
