"""Warnings about the order of reads and writes within one expression (C99 6.5p2).

Each part of the expression gives the places that it reads and writes. Two operands with no
sequence point between them clash if one writes a place that the other touches.
"""

from __future__ import annotations

from minic.parser import ast, gnu_ast
from minic.parser.ast import Expr, Node
from minic.sema.advice.warnings.restraint import warn_unless_error
from minic.sema.advice.warnings.shapes import LONGEST, changed_by, children, place
from minic.sema.attributes import Context, equation

_IN_ORDER = (ast.Logical, ast.Comma, ast.Conditional, gnu_ast.Fallback)
_OPAQUE = (gnu_ast.StatementExpression, ast.CompoundLiteral, gnu_ast.GnuBuiltIn)


class _Effects:
    """The places that an expression touches, each write with the node that makes it."""

    def __init__(self) -> None:
        self.reads: set[str] = set()
        self.writes: dict[str, Node] = {}
        self.pending: dict[str, Node] = {}  # the writes that no sequence point has followed yet
        self.clashes: dict[str, Node] = {}

    def of(self, node: Node, is_read: bool = True) -> _Effects:
        kind, target = type(node), changed_by(node)
        for child in children(node) if kind not in _OPAQUE else ():
            is_only_named = kind is ast.AddressOf or (child is target and node.op == "=")
            self._add(_Effects().of(child, not is_only_named), node, child)
        if kind is ast.Call:
            self.pending = {}  # there is a sequence point before the call
        if target and (name := place(target)):
            if name in self.pending:
                self.clashes.setdefault(name, self.pending[name])
            self.writes[name] = self.pending[name] = node
        elif is_read and (name := place(node)):
            self.reads.add(name)
        return self

    def _add(self, other: _Effects, node: Node, child: Node) -> None:
        self.clashes |= other.clashes
        if type(node) not in _IN_ORDER:
            for a, b in ((self, other), (other, self)):
                self.clashes |= {p: n for p, n in a.writes.items() if p in b.reads or p in b.writes}
        elif type(node) is not ast.Conditional or child is node.then:
            self.pending = {}
        self.reads |= other.reads
        self.writes |= other.writes
        self.pending |= other.pending


@equation(ast.Assign, ast.Increment, reads="scope")
def count_change(cx: Context, node: Expr) -> None:
    if function := node.scope.function:
        function.changes += 1


@equation(ast.ExpressionStatement, reads="scope", after="expression")
@equation(ast.Return, reads="scope", after="result")
@equation(ast.InitDeclarator, reads="scope", after="initializer")
@equation(ast.InitializerList, reads="scope", after="items")
@equation(ast.If, ast.While, ast.DoWhile, reads="scope", after="condition")
@equation(ast.For, reads="scope", after="condition step")
@equation(ast.Switch, reads="scope", after="subject")
def unsequenced_changes(cx: Context, node: Node) -> None:
    """`i++ + i++`, `a[i] = i++` and `n = n--`"""
    function = node.scope.function
    if not function or not function.changes:
        return
    changes, function.changes = function.changes, 0
    expressions = [child for child in children(node) if isinstance(child, Expr)]
    if changes == len([expr for expr in expressions if changed_by(expr)]):
        return  # the only change is the outermost, as in nearly every statement
    for expr in expressions:
        if expr.span[1] - expr.span[0] < LONGEST and (clashes := _Effects().of(expr).clashes):
            name, change = next(iter(clashes.items()))
            text = f"this changes '{name}' and also uses it, in an order that C leaves open"
            help = f"the result is undefined; change '{name}' in a statement of its own"
            warn_unless_error(cx, "sequence-point", change.span, text, help)
