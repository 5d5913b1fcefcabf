"""Warnings about pointers and arrays: comparisons, indexes and lifetimes."""

from __future__ import annotations

from minic.common.diagnostics import Note, count
from minic.common.operators import COMPARISONS
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.advice.help.mismatches import JOINING, NOT_NULL
from minic.sema.advice.reachability import can_be_jumped_to
from minic.sema.advice.warnings.conditions import tested_address
from minic.sema.advice.warnings.restraint import is_from_macro, warn_if_it_runs, warn_if_written
from minic.sema.advice.warnings.shapes import (
    LONGEST,
    changed_by,
    is_boolean,
    library_function,
    walk,
)
from minic.sema.attributes import Context, equation
from minic.sema.conversions import is_null
from minic.sema.objects import array_first
from minic.sema.operators import pointer_first
from minic.sema.symbols import Symbol
from minic.sema.types import ERROR, VOID, Array, Pointer

_STATEMENTS_AFTER_FREE = 10  # no more are searched, so that a long run of frees stays quick


@equation(ast.Binary, reads="type left.type,value right.type,value")
def compared_pointers(cx: Context, node: ast.Binary) -> None:
    if node.op not in COMPARISONS or node.type is ERROR:
        return
    if node.left.type.is_arithmetic and node.right.type.is_arithmetic:
        return
    pointer, other = pointer_first(node)
    a, b, equality = pointer.type.decayed, other.type.decayed, node.op in ("==", "!=")
    if equality and type(other) is ast.Character and is_null(other):
        text = f"this compares the pointer itself with {other.text}, not a character"
        help = "to test the character that it points to, put '*' before it"
        warn_if_written(cx, node, "pointer-compare", text, help, node.at)
    elif equality and is_null(other) and not is_from_macro(cx, node):
        tested_address(cx, pointer)
    if isinstance(b, Pointer):
        related = types.compatible(a.target, b.target, qualifiers=False)
        if not related and not (equality and VOID in (a.target.bare, b.target.bare)):
            text = f"this compares pointers of different types, '{a}' and '{b}'"
            cx.warning("compare-distinct-pointer-types", node.at, text)
        elif ast.String in (type(pointer), type(other)) and not is_null(other):
            _compared_string(cx, node)
        elif pointer.type.is_array and other.type.is_array:
            text = f"'{node.op}' with two arrays compares their addresses, not their elements"
            help = "compare the elements in a loop"
            if a.target.name == "char":
                help = f"compare strings with strcmp(a, b) {node.op} 0, from <string.h>"
            warn_if_written(cx, node, "array-compare", text, help, node.at)
    elif not is_null(other):  # `s[i] != NULL` does what was meant
        text = f"this compares an integer, of type '{other.type}', with the null pointer"
        cx.warning("pointer-integer-compare", node.at, text, NOT_NULL)
    elif not equality:
        text = f"'{node.op}' compares a pointer with zero, which has no meaning"
        cx.warning("pointer-integer-compare", node.at, text, "use '==' or '!=' with NULL")


def _compared_string(cx: Context, node: ast.Binary) -> None:
    if not is_from_macro(cx, node):
        text = f"'{node.op}' with a string literal compares addresses, not the characters"
        help = f"compare strings with strcmp(a, b) {node.op} 0, from <string.h>"
        cx.warning("address", node.at, text, help)


@equation(ast.Binary, reads="left.type right.type,value")
def added_to_string(cx: Context, node: ast.Binary) -> None:
    """`"Total: " + n` and `name + '!'`. The idiom `"s" + (n == 1)` passes."""
    left, right = node.left, node.right
    if node.op != "+" or left.type.is_arithmetic or type(left) is ast.Binary:
        return
    if type(right) is ast.Character and str(left.type.decayed).endswith("char *"):
        name, help = "string-plus-char", "store the character with an index, or use strcat()"
    elif type(left) is ast.String and right.type.is_integer and not is_boolean(right):
        name, help = "string-plus-int", JOINING
    else:
        return
    if type(left) is not ast.String or right.value not in range(left.type.size):
        text = "'+' does not add to a string; it only skips that many of its characters"
        warn_if_written(cx, node, name, text, help, node.at)


@equation(ast.Index, reads="disabled_by addressed type array.type,value index.type,value")
def constant_index(cx: Context, node: ast.Index) -> None:
    array, position = array_first(node)
    index = position.value
    if not isinstance(index, int) or not isinstance(array.type, Array) or node.type is ERROR:
        return
    length = array.type.length
    if not length or 0 <= index < length + node.addressed or is_from_macro(cx, node):
        return
    if length == 1 and isinstance(array, ast.Member) and index > 0:
        return  # the old way to write a flexible array member
    text = f"index {index} is out of bounds: {cx.quote(array)} has {count(length, 'element')}"
    help = f"the indexes of this array go from 0 to {length - 1}"
    warn_if_it_runs(cx, node, "array-bounds", node.index.span, text, help)


@equation(ast.Return, reads="return_type result.*.type,symbol")
def returned_address(cx: Context, node: ast.Return) -> None:
    result = node.result
    if not result or not isinstance(node.return_type, Pointer):
        return
    symbol = variable_pointed_to(result)
    if symbol and not symbol.static:
        what = "parameter" if symbol.kind == "parameter" else "local variable"
        text = f"this returns the address of the {what} '{symbol.name}', which ends with the call"
        help = "let the caller pass in the memory, or get it from malloc()"
        note = Note(symbol.span, "it is declared here")
        cx.warning("return-local-addr", result.span, text, help, note)


def variable_pointed_to(pointer: Expr) -> Symbol | None:
    if isinstance(pointer.type, Array):
        return _variable_holding(pointer)
    if isinstance(pointer, ast.AddressOf):
        return _variable_holding(pointer.operand)
    if isinstance(pointer, ast.Cast) and isinstance(pointer.type, Pointer):
        return variable_pointed_to(pointer.operand)
    if isinstance(pointer, ast.Binary) and isinstance(pointer.type, Pointer):
        return variable_pointed_to(pointer.left) or variable_pointed_to(pointer.right)
    if isinstance(pointer, ast.Conditional):
        then, otherwise = variable_pointed_to(pointer.then), variable_pointed_to(pointer.otherwise)
        return then if then and not then.static else otherwise
    return None


def _variable_holding(lvalue: Expr) -> Symbol | None:
    if isinstance(lvalue, ast.Index):
        return variable_pointed_to(lvalue.array)
    if isinstance(lvalue, ast.Member):
        return (_variable_holding if lvalue.op == "." else variable_pointed_to)(lvalue.operand)
    return lvalue.symbol if isinstance(lvalue, ast.Name) else None


@equation(ast.Block, reads="items.completes,labels,open_cases items.*.symbol")
def used_after_free(cx: Context, node: ast.Block) -> None:
    """It follows a local pointer from its `free` to the end of the block, or to its next change."""
    for n, item in enumerate(node.items, 1):
        if pointer := _freed_by(item):
            for later in node.items[n : n + _STATEMENTS_AFTER_FREE]:
                if can_be_jumped_to(later) or later.span[1] - later.span[0] > LONGEST:
                    break
                code = later.expression if type(later) is ast.ExpressionStatement else later
                if not _stays_freed(cx, code, pointer, item) or not later.completes:
                    break


@equation(ast.For, reads="step.*.symbol body.*.symbol")
def freed_before_step(cx: Context, node: ast.For) -> None:
    """`for (p = head; p; p = p->next) free(p);`"""
    last = node.body.items[-1] if type(node.body) is ast.Block and node.body.items else node.body
    if pointer := _freed_by(last):
        _stays_freed(cx, node.step, pointer, last)


def _freed_by(item: ast.Stmt) -> Symbol | None:
    call = item.expression if type(item) is ast.ExpressionStatement else None
    if call and library_function(call) == "free" and len(call.arguments) == 1:
        symbol: Symbol | None = call.arguments[0].symbol
        if symbol and symbol.type.is_pointer and not symbol.static and not symbol.address_taken:
            return symbol
    return None


def _stays_freed(cx: Context, code: ast.Node | None, pointer: Symbol, free: ast.Stmt) -> bool:
    """Warns of a use in the code, and says whether the search should go on after it."""

    def is_it(expr: ast.Node | None) -> bool:
        return type(expr) is ast.Name and expr.symbol is pointer

    is_set = type(code) is ast.Assign and is_it(code.target)
    nodes = list(walk(code.source if code and is_set else code))
    if any(is_it(changed_by(each)) for each in nodes):
        return False
    for each in nodes:
        if any(map(is_it, _pointers_followed(cx, each))):
            text = f"'{pointer.name}' is used after its memory has been freed"
            help = "take what you need from it first, and call free() last, once"
            note = Note(free.span, "it is freed here")
            cx.warning("use-after-free", each.span, text, help, note)
            return False
    return not is_set


def _pointers_followed(cx: Context, node: ast.Node) -> list[Expr]:
    if type(node) in (ast.Member, ast.Dereference):
        return [node.operand]
    if type(node) is ast.Index:
        return [node.array]
    if library_function(node) and "%p" not in cx.reporter.sources.text(node.span):
        return list(node.arguments)
    return []
