"""The questions that several warnings ask about a piece of the tree."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from minic.common.operators import COMPARISONS
from minic.formal.attributes.grammar import nodes_in
from minic.parser import ast, gnu_ast
from minic.parser.ast import Expr, Node
from minic.sema.attributes import C
from minic.sema.types import BOOL

LONGEST = 2000  # characters; no warning searches more, so deep nesting cannot take quadratic time


def children(node: Node) -> list[Node]:
    """Those that may run, so not the operand of a `sizeof`."""
    fields = (
        () if type(node) in (ast.SizeOf, gnu_ast.TypeOf, ast.Generic) else C.children(type(node))
    )
    return [child for field in fields for child in nodes_in(node, field)]


def walk(*roots: Node | None) -> Iterator[Node]:
    pending = [root for root in reversed(roots) if root]
    while pending:
        yield (node := pending.pop())
        pending += reversed(children(node))


def place(expr: Node, depth: int = 6) -> str:
    """One spelling for each way to name an object, such as `p->a[i]`; for the rest, nothing."""
    if type(expr) is ast.Name or type(expr) is ast.Number:
        return expr.name if type(expr) is ast.Name else expr.text
    if depth and type(expr) is ast.Index:
        array, index = place(expr.array, depth - 1), place(expr.index, depth - 1)
        return array and index and f"{array}[{index}]"
    if depth and type(expr) is ast.Member:
        return (whole := place(expr.operand, depth - 1)) and f"{whole}{expr.op}{expr.name}"
    if depth and type(expr) is ast.Dereference:
        return (pointer := place(expr.operand, depth - 1)) and f"(*{pointer})"
    return ""


def is_same_object(a: Expr, b: Expr) -> bool:
    """Whether both name one object, which cannot change between the two reads."""
    is_same = type(a) is type(b) and place(a) == place(b) != ""
    return is_same and "volatile" not in a.type.qualifiers


def changed_by(node: Node | None) -> Expr | None:
    """What an assignment, `++` or `--` stores into."""
    if type(node) is ast.Assign:
        return node.target
    return node.operand if type(node) is ast.Increment else None


def is_comparison(expr: Node | None) -> bool:
    return type(expr) is ast.Binary and expr.op in COMPARISONS


def is_negation(expr: Expr) -> bool:
    return type(expr) is ast.Unary and expr.op == "!"


def is_boolean(expr: Expr) -> bool:
    is_test = is_comparison(expr) or type(expr) is ast.Logical or is_negation(expr)
    return is_test or expr.type.bare is BOOL


def is_decimal(expr: Expr) -> bool:
    return type(expr) is ast.Number and expr.text[0] != "0"


def operands(expr: Expr, *operators: str) -> list[Expr]:
    """The `a`, `b` and `c` of `a * b * c`."""
    if isinstance(expr, ast.Binary | ast.Logical) and expr.op in operators:
        return operands(expr.left, *operators) + operands(expr.right, *operators)
    return [expr]


def library_function(node: Node | None) -> str:
    """The name of the library function that this calls, if it does."""
    symbol = node.callee.symbol if type(node) is ast.Call else None
    return symbol.name if symbol and symbol.in_library and not symbol.defined else ""


def may_not_return(node: Node) -> bool:
    """Whether this calls a function that is known to end the program."""
    symbol = node.callee.symbol if type(node) is ast.Call else None
    return bool(symbol and (symbol.noreturn or symbol.never_returns))


def sure_to_run(node: Node | None, is_wanted: Callable[[Node], bool], loops: bool) -> Node | None:
    """A wanted node that is on every path, if no jump leaves. `loops` takes each loop to run."""
    if node is None or is_wanted(node):
        return node
    parts = children(node)
    if type(node) in (ast.If, ast.Conditional):
        arms = [sure_to_run(arm, is_wanted, loops) for arm in (node.then, node.otherwise)]
        return sure_to_run(node.condition, is_wanted, loops) or (arms[1] and arms[0])
    if type(node) in (ast.Logical, gnu_ast.Fallback, ast.Switch, ast.While):
        parts = parts[:1]
    elif type(node) is ast.For and not loops:
        parts = [node.start]
    for part in parts:
        if found := sure_to_run(part, is_wanted, loops):
            return found
    return None
