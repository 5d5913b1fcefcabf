"""The attributes that tell warnings which code can run.

The rules for `completes` are like Java's, where `if (DEBUG)` never makes code unreachable.
"""

from __future__ import annotations

from minic.parser import ast, gnu_ast
from minic.sema.attributes import C, Context, equation

C.synthesized("completes", ast.Stmt, default=True)  # control can run off its end
C.synthesized("completes", ast.Return, ast.Break, ast.Continue, ast.Goto, default=False)
C.collected("breaks", ast.Stmt, combine=any)  # a `break` in it leaves a statement around it
C.synthesized("left_early", ast.Stmt, default=False)  # by a `break` in a statement expression
C.collected("returns", ast.Stmt, combine=any)  # there is a `return` in it
C.inherited("disabled_by", ast.Node)  # the constant condition or sizeof that keeps it from running


@equation(ast.Break, defines="breaks")
def one_break(cx: Context, node: ast.Break) -> None:
    node.breaks = True


@equation(ast.While, ast.DoWhile, ast.For, ast.Switch, defines="breaks")
def breaks_end_here(cx: Context, node: ast.Stmt) -> None:
    node.breaks = False


@equation(ast.Return, defines="returns")
def one_return(cx: Context, node: ast.Return) -> None:
    node.returns = True


@equation(ast.ExpressionStatement, defines="completes", reads="expression.callee.symbol")
def call_may_not_return(cx: Context, node: ast.ExpressionStatement) -> None:
    call = node.expression
    if type(call) is ast.Call and call.callee.symbol:
        node.completes = not call.callee.symbol.noreturn


@equation(ast.If, defines="completes", reads="then.completes otherwise.completes")
def either_arm_completes(cx: Context, node: ast.If) -> None:
    if node.otherwise:
        node.completes = node.then.completes or node.otherwise.completes


@equation(
    ast.While,
    ast.For,
    ast.DoWhile,
    defines="completes",
    reads="left_early condition.value body.breaks",
)
def loop_completes(cx: Context, node: ast.Stmt) -> None:
    if node.condition is None or node.condition.value:
        node.completes = node.body.breaks or node.left_early


@equation(ast.Switch, defines="completes", reads="cases left_early body.completes,breaks")
def switch_completes(cx: Context, node: ast.Switch) -> None:
    is_left = node.body.breaks or node.left_early
    node.completes = node.body.completes or is_left or None not in node.cases


@equation(ast.Block, defines="completes", reads="items.completes,labels,open_cases")
def block_completes(cx: Context, node: ast.Block) -> None:
    completes = True
    for item in node.items:
        if completes or can_be_jumped_to(item):
            completes = item.completes
    node.completes = completes


def can_be_jumped_to(node: ast.Stmt) -> bool:
    return bool(node.labels or node.open_cases)


@equation(
    ast.FunctionDefinition,
    reads="symbol body.completes,returns,inner_scope"
    " body.inner_scope.function.inner_bodies.returns",
)
def function_never_returns(cx: Context, node: ast.FunctionDefinition) -> None:
    bodies = node.body, *node.body.inner_scope.function.inner_bodies
    node.symbol.never_returns = not (node.body.completes or any(body.returns for body in bodies))


@equation(
    gnu_ast.StatementExpression, defines="body.breakable.left_early", reads="body.breaks,breakable"
)
def break_from_expression(cx: Context, node: gnu_ast.StatementExpression) -> None:
    if node.body.breaks and node.body.breakable:
        node.body.breakable.left_early = True


@equation(ast.TranslationUnit, defines="items.disabled_by")
def nothing_is_disabled(cx: Context, node: ast.TranslationUnit) -> None:
    for item in node.items:
        item.disabled_by = None


@equation(
    ast.If,
    ast.Conditional,
    defines="then.disabled_by otherwise.disabled_by",
    reads="disabled_by condition.value",
)
def disable_an_arm(cx: Context, node: ast.Node) -> None:
    value = node.condition.value
    node.then.disabled_by = node.condition if value == 0 else node.disabled_by
    if node.otherwise:
        node.otherwise.disabled_by = node.disabled_by if value in (0, None) else node.condition


@equation(ast.Logical, defines="right.disabled_by", reads="disabled_by left.value")
def disable_right_side(cx: Context, node: ast.Logical) -> None:
    is_decided = node.left.value is not None and (node.left.value != 0) == (node.op == "||")
    node.right.disabled_by = node.left if is_decided else node.disabled_by


@equation(ast.SizeOf, gnu_ast.TypeOf, defines="operand.disabled_by")
def disable_operand(cx: Context, node: ast.Node) -> None:
    node.operand.disabled_by = node
