"""Warnings about the order of reads and writes within one expression (C99 6.5p2).

Each part of the expression gives the places that it reads and writes. Two operands with no
sequence point between them clash if one writes a place that the other touches.
"""

from __future__ import annotations

from minic.parser import ast, gnu_ast
from minic.parser.ast import Expr, Node
from minic.sema.advice.warnings.restraint import warn_if_written, warn_unless_error
from minic.sema.advice.warnings.shapes import LONGEST, changed_by, children, is_same_object, place
from minic.sema.attributes import Context, equation

_IN_ORDER = (ast.Logical, ast.Comma, ast.Conditional, gnu_ast.Fallback)
_OPAQUE = (gnu_ast.StatementExpression, ast.CompoundLiteral, gnu_ast.GnuBuiltIn)


class _Effects:
    """Each maps a place to a node that touches it."""

    def __init__(self) -> None:
        self.reads: dict[str, Node] = {}
        self.writes: dict[str, Node] = {}
        self.pending: dict[str, Node] = {}  # the writes that no sequence point has followed yet
        self.clashes: dict[str, Node] = {}

    def of(self, node: Node, is_read: bool = True) -> _Effects:
        kind, target = type(node), changed_by(node)
        for child in children(node) if kind not in _OPAQUE else ():
            is_only_named = kind is ast.AddressOf or (child is target and node.op == "=")
            self._add(_Effects().of(child, not is_only_named), node, child)
        if kind is ast.Call:
            self.pending = {}
        if target and (name := place(target)):
            if name in self.pending:
                self.clashes.setdefault(name, self.pending[name])
            self.writes[name] = self.pending[name] = node
        elif is_read and (name := place(node)):
            self.reads.setdefault(name, node)
        return self

    def _add(self, other: _Effects, node: Node, child: Node) -> None:
        self.clashes |= other.clashes
        if type(node) not in _IN_ORDER:
            for a, b in ((self, other), (other, self)):
                self.clashes |= {p: n for p, n in a.writes.items() if p in b.reads or p in b.writes}
        elif type(node) is not ast.Conditional or child is node.then:
            self.pending = {}
        self.reads = other.reads | self.reads
        self.writes |= other.writes
        self.pending |= other.pending


@equation(ast.ExpressionStatement, ast.Return, ast.InitDeclarator)
@equation(ast.If, ast.While, ast.DoWhile, ast.For, ast.Switch)
def unsequenced_changes(cx: Context, node: Node) -> None:
    """`i++ + i++`, `a[i] = i++` and `n = n--`"""
    for field in _FULL_EXPRESSIONS[type(node)]:
        expr = getattr(node, field)
        if isinstance(expr, Expr) and _may_hold_a_change(cx, expr):
            for name, change in _Effects().of(expr).clashes.items():
                text = f"this changes '{name}' and also uses it, in an order that C leaves open"
                help = f"the result is undefined; change '{name}' in a statement of its own"
                warn_unless_error(cx, "sequence-point", change.span, text, help)
                break


_FULL_EXPRESSIONS: dict[type, tuple[str, ...]] = {
    **dict.fromkeys((ast.If, ast.While, ast.DoWhile), ("condition",)),
    ast.For: ("condition", "step"),
    ast.Switch: ("subject",),
    ast.ExpressionStatement: ("expression",),
    ast.Return: ("result",),
    ast.InitDeclarator: ("initializer",),
}


def _may_hold_a_change(cx: Context, expr: Expr) -> bool:
    """Whether its text has one besides the outermost. That is far quicker than a walk."""
    text = cx.reporter.sources.text(expr.span).replace("==", "").replace("!=", "")
    changes = text.count("++") + text.count("--") + text.count("=")
    return changes > (type(expr) in (ast.Assign, ast.Increment)) and len(text) < LONGEST


@equation(ast.InitDeclarator, reads="scope symbol initials")
def read_in_own_initializer(cx: Context, node: ast.InitDeclarator) -> None:
    """`int n = 2 * n;`. It also notes which variable this one hides, for other warnings' help."""
    symbol, scope = node.symbol, node.scope
    if not scope.function or symbol.kind != "variable" or symbol.linkage:
        return
    name, outer = symbol.name, scope.parent.lookup(symbol.name)
    symbol.hides = outer if outer and outer.kind in ("variable", "parameter") else None
    if not symbol.first_use or not node.initials or symbol.static or symbol.address_taken:
        return
    effects = _Effects().of(node.initials[0].expr)
    if symbol.type.is_scalar and name in effects.reads and name not in effects.writes:
        text = f"'{name}' is used uninitialized: it is read in its own initializer"
        help = "a new variable has no value yet; start it from a constant or another variable"
        if symbol.hides:
            help = (
                f"this new '{name}' already hides the outer one; leave out the type, or rename it"
            )
        warn_unless_error(cx, "uninitialized", effects.reads[name].span, text, help)


@equation(ast.Assign, reads="target.type")
def assigned_to_itself(cx: Context, node: ast.Assign) -> None:
    if (
        node.op == "="
        and is_same_object(node.target, node.source)
        and not node.source.parenthesized
    ):
        text = f"this assigns {cx.quote(node.target)} to itself, so it changes nothing"
        help = "if two variables share this name, rename one; only the inner one can be reached"
        if type(node.target) is not ast.Name:
            help = "one side should probably name something else"
        warn_if_written(cx, node.source, "self-assign", text, help, node.span)
