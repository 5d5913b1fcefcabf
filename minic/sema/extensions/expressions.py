"""Equations for statement expressions, `x ?: y` and `typeof`."""

from __future__ import annotations

from minic.parser import ast, gnu_ast
from minic.sema.attributes import C, Context, equation
from minic.sema.constants import value_of
from minic.sema.conversions import decay, require_condition
from minic.sema.operators import either
from minic.sema.symbols import Scope, Symbol
from minic.sema.types import ERROR, VOID

# Expressions do not carry `loop`, `gotos` and the like, which would slow every program down. So
# these reach a statement expression from its host, the statement that the parser found it in, and
# its body is listed with its function, where the jumps are matched.
C.inherited("host", gnu_ast.StatementExpression, default=None)


@equation(
    gnu_ast.StatementExpression,
    defines="body.scope,loop,breakable,case_type,return_type",
    reads="scope host host.loop,breakable,return_type",
)
def enter_statements(cx: Context, node: gnu_ast.StatementExpression) -> None:
    body, host, function = node.body, node.host, node.scope.function
    scope = body.scope = Scope("block", node.span, node.scope)
    scope.vlas += (Symbol("", "statements", VOID, node.span),)  # so that no jump may enter
    body.loop, body.breakable, body.case_type = host.loop, host.breakable, None
    body.return_type = host.return_type or ERROR  # a struct's _Static_assert has none
    if function is None:
        cx.reporter.fatal(node.span, "a statement expression can be only inside a function")
    function.inner_bodies.append(body)


@equation(gnu_ast.StatementExpression, defines="result.scope", reads="body.inner_scope")
def result_sees_the_body(cx: Context, node: gnu_ast.StatementExpression) -> None:
    if node.result:
        node.result.scope = node.body.inner_scope


@equation(
    gnu_ast.StatementExpression, defines="type bits result.converted", reads="result.type,bits"
)
def statements_type(cx: Context, node: gnu_ast.StatementExpression) -> None:
    node.type = decay(node.result) if node.result else VOID
    node.bits = node.result.bits if node.result else 0


@equation(
    gnu_ast.Fallback,
    defines="type value left.converted right.converted",
    reads="left.type,bits,value right.type,bits,value",
)
def fallback(cx: Context, node: gnu_ast.Fallback) -> None:
    left, right = node.left, node.right
    node.type = either(cx, node, left, right) if require_condition(cx, left) else ERROR
    if left.value is not None and node.type is not ERROR:
        node.value = value_of(right if left.value == 0 else left)


@equation(gnu_ast.TypeOf, defines="operand.addressed")
def only_the_type(cx: Context, node: gnu_ast.TypeOf) -> None:
    if isinstance(node.operand, ast.Expr):
        node.operand.addressed = True  # so its type may be incomplete


@equation(gnu_ast.TypeOf, defines="type", reads="operand.type,bits")
def type_of(cx: Context, node: gnu_ast.TypeOf) -> None:
    operand = node.operand
    node.type = ERROR
    if isinstance(operand, ast.Expr) and operand.bits:
        cx.error(node.span, "'typeof' cannot be applied to a bit-field")
    elif operand.type.variably_modified and not _names_a_variable(operand):
        text = "minic supports 'typeof' of a variable-length array only for a variable"
        cx.error(node.span, text, "declare the type with a typedef")
    else:
        node.type = operand.type


def _names_a_variable(operand: ast.Node) -> bool:
    """Its lengths are then known already, and nothing in it has to run."""
    while isinstance(operand, ast.Dereference | ast.AddressOf):
        operand = operand.operand
    return isinstance(operand, ast.Name)
