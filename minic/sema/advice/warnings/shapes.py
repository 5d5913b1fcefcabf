"""The questions that several warnings ask about a piece of the tree."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from minic.common.operators import COMPARISONS
from minic.parser import ast, gnu_ast
from minic.parser.ast import Expr, Node
from minic.sema.attributes import C
from minic.sema.types import BOOL

Test = Callable[[Node], bool]

LONGEST = 2000  # characters; no warning searches more, so deep nesting cannot take quadratic time
JUMPS = (ast.Return, ast.Break, ast.Continue, ast.Goto)
_UNEVALUATED = frozenset({ast.SizeOf, gnu_ast.TypeOf, ast.Generic})


def children(node: Node) -> list[Node]:
    """Those that may run, so not the operand of a `sizeof`."""
    return [] if type(node) in _UNEVALUATED else _all_children(node)


def _all_children(node: Node) -> list[Node]:
    found = []
    for field in C.children(type(node)):
        if type(held := getattr(node, field)) is list:
            found += held
        elif held is not None:
            found.append(held)
    return found


def whole_tree(root: Node) -> list[Node]:
    nodes = [root]
    for node in nodes:  # the list grows as it is read
        nodes += _all_children(node)
    return nodes


def walk(*roots: Node | None) -> Iterator[Node]:
    """The nodes that may run, in preorder."""
    pending = [root for root in reversed(roots) if root]
    while pending:
        node = pending.pop()
        yield node
        pending += reversed(children(node))


def place(expr: Node, depth: int = 6) -> str:
    """One spelling for each way to name an object, such as `p->a[i]`; for the rest, nothing.

    `depth` bounds the work for a long chain such as `p->next->next->next`.
    """
    if type(expr) is ast.Name:
        return expr.name
    if type(expr) is ast.Number:
        return expr.text
    if depth and type(expr) is ast.Index:
        array, index = place(expr.array, depth - 1), place(expr.index, depth - 1)
        return f"{array}[{index}]" if array and index else ""
    if depth and type(expr) is ast.Member:
        whole = place(expr.operand, depth - 1)
        return f"{whole}{expr.op}{expr.name}" if whole else ""
    if depth and type(expr) is ast.Dereference:
        pointer = place(expr.operand, depth - 1)
        return f"(*{pointer})" if pointer else ""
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


def is_empty_statement(statement: Node) -> bool:
    return type(statement) is ast.ExpressionStatement and not statement.expression


def last_body(guard: Node) -> tuple[str, ast.Stmt]:
    """The statement that ends an `if`, a `while` or a `for`, and the keyword that controls it."""
    if type(guard) is ast.If:
        return ("else", guard.otherwise) if guard.otherwise else ("if", guard.then)
    return type(guard).__name__.lower(), guard.body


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
    if type(expr) in (ast.Binary, ast.Logical) and expr.op in operators:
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


def sure_to_run(
    node: Node | None, is_wanted: Test, is_entered: Test = lambda loop: False
) -> Node | None:
    """A wanted node that is on every path, if no jump leaves.

    `is_entered` says whether a `for` is taken to have at least one round.
    """
    if node is None or is_wanted(node):
        return node
    parts = children(node)
    if type(node) in (ast.If, ast.Conditional):
        then = sure_to_run(node.then, is_wanted, is_entered)
        if then and sure_to_run(node.otherwise, is_wanted, is_entered):
            return then
        parts = [node.condition]
    elif type(node) in (ast.Logical, gnu_ast.Fallback, ast.Switch, ast.While):
        parts = parts[:1]
    elif type(node) is ast.For and not is_entered(node):
        parts = [node.start]
    for part in parts:
        if found := sure_to_run(part, is_wanted, is_entered):
            return found
    return None
