"""The kinds of node that GNU C adds. Its attributes are in ast.py, as declarations hold them."""

from __future__ import annotations

from minic.parser.ast import Block, Expr, TypeName, TypeSpecifier
from minic.parser.nodes import node


@node
class StatementExpression(Expr):
    """`({ int t = f(); t * t; })`. The last statement's expression is moved to `result`."""

    body: Block
    result: Expr | None


@node
class Fallback(Expr):
    """`left ?: right`"""

    left: Expr
    right: Expr


@node
class GnuBuiltIn(Expr):
    name: str
    arguments: list[Expr | TypeName]


@node
class TypeOf(TypeSpecifier):
    operand: Expr | TypeName
