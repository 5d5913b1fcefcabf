"""Lowers statements to blocks and jumps."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from minic.common.extending import ExtensionError, place_of
from minic.common.source import Span
from minic.ir import tac
from minic.ir.lowering import variables
from minic.ir.lowering.builder import Builder, constant
from minic.ir.lowering.expressions import branch, effect, no_lowering, registered, value
from minic.ir.lowering.extensions.case_ranges import jump_to_ranges
from minic.ir.operands import Operand
from minic.ir.tac import Block
from minic.parser import ast
from minic.parser.ast import Stmt
from minic.sema.types import VOID

_Lowering = Callable[[Builder, Any], None]
_STATEMENTS: dict[type, _Lowering] = {}


def statement(b: Builder, node: Stmt) -> None:
    if type(node) not in _STATEMENTS:
        raise no_lowering(node, statement, "lowers")
    _STATEMENTS[type(node)](b, node)
    if node in b.vlas_at:  # it has a body that can be left
        _check_targets(b, node)


def _check_targets(b: Builder, node: Stmt) -> None:
    """A new kind of loop may forget one."""
    for role in ("break", "continue"):
        if b.is_missing(role, node):
            text = (
                f"a jump leads to the '{role}' block of {type(node).__name__}, which never starts"
            )
            mend = f'add b.join(b.target("{role}", node), node.span) where it belongs'
            raise ExtensionError(place_of(_STATEMENTS[type(node)]), text, mend)


def lowers(*kinds: type) -> Callable[[_Lowering], _Lowering]:
    return registered(_STATEMENTS, *kinds)


def _end_of(node: Stmt) -> Span:
    return node.span[1] - 1, node.span[1]


@lowers(ast.StaticAssertion)
def _nothing(b: Builder, node: Stmt) -> None:
    pass


@lowers(ast.ExpressionStatement)
def _expression(b: Builder, node: ast.ExpressionStatement) -> None:
    if node.expression:
        effect(b, node.expression)


@lowers(ast.Declaration)
def _declaration(b: Builder, node: ast.Declaration) -> None:
    for declarator in node.declarators:
        variables.declare(b, declarator)


@lowers(ast.Block)
def _block(b: Builder, node: ast.Block) -> None:
    outer, mortal = b.vlas, variables.confined_to(b, node)
    variables.mark_lifetimes(b, node.span, "lifetime_start", mortal)
    b.mortal += mortal
    for item in node.items:
        statement(b, item)
    del b.mortal[len(b.mortal) - len(mortal) :]
    variables.mark_lifetimes(b, _end_of(node), "lifetime_end", mortal)
    variables.release(b, _end_of(node), outer)
    b.vlas = outer


@lowers(ast.If)
def _if(b: Builder, node: ast.If) -> None:
    then, otherwise, end = Block(), Block(), Block()
    branch(b, node.condition, then, otherwise if node.otherwise else end)
    b.start(then, node.span)
    statement(b, node.then)
    if node.otherwise:
        b.jump(end, _end_of(node.then))
        b.start(otherwise, node.span)
        statement(b, node.otherwise)
    b.join(end, _end_of(node))


def _test(b: Builder, node: ast.While | ast.DoWhile | ast.For, body: Block) -> None:
    """Goes round again or leaves the loop. `while (1)` has no test and so no way out."""
    end = b.target("break", node)
    if node.condition and node.condition.value is None:
        branch(b, node.condition, body, end)
    else:
        b.jump(end if node.condition and node.condition.value == 0 else body, node.span)


def _body(b: Builder, node: Stmt) -> None:
    """Lowers the body of a statement that `break` or `continue` can leave."""
    b.vlas_at[node], b.mortal_at[node] = b.vlas, len(b.mortal)
    statement(b, node.body)


@lowers(ast.While)
def _while(b: Builder, node: ast.While) -> None:
    top, body = b.target("continue", node), Block()
    b.start(top, node.condition.span)
    _test(b, node, body)
    b.start(body, node.span)
    _body(b, node)
    b.jump(top, _end_of(node))
    b.join(b.target("break", node), _end_of(node))


@lowers(ast.DoWhile)
def _do_while(b: Builder, node: ast.DoWhile) -> None:
    body = Block()
    b.start(body, node.span)
    _body(b, node)
    b.join(b.target("continue", node), node.condition.span)
    if b.is_open:
        _test(b, node, body)
    b.join(b.target("break", node), _end_of(node))


@lowers(ast.For)
def _for(b: Builder, node: ast.For) -> None:
    outer, mortal = b.vlas, variables.confined_to(b, node) if b.checked else []
    variables.mark_lifetimes(b, node.span, "lifetime_start", mortal)
    statement(b, node.start)
    top, body = Block(), Block()
    b.start(top, node.start.span)
    _test(b, node, body)
    b.start(body, node.span)
    _body(b, node)
    b.join(b.target("continue", node), _end_of(node))
    if node.step and b.is_open:
        effect(b, node.step)
    b.jump(top, (node.step or node.start).span)
    b.join(b.target("break", node), _end_of(node))
    variables.mark_lifetimes(b, _end_of(node), "lifetime_end", mortal)
    variables.release(b, _end_of(node), outer)
    b.vlas = outer


@lowers(ast.Switch)
def _switch(b: Builder, node: ast.Switch) -> None:
    subject = value(b, node.subject)
    jump_to_ranges(b, node, subject)
    end = b.target("break", node)
    cases = [case for case in node.cases if case is not None]
    targets = [b.target("case", node.cases[case]) for case in cases]
    default = b.target("case", node.cases[None]) if None in node.cases else end
    b.end(tac.Switch(node.subject.span, subject, cases, [*targets, default]))
    _body(b, node)
    b.join(end, _end_of(node))


@lowers(ast.Case, ast.Label)
def _label(b: Builder, node: Stmt) -> None:
    b.start(b.target("case" if isinstance(node, ast.Case) else "label", node), node.span)


@lowers(ast.Goto)
def _goto(b: Builder, node: ast.Goto) -> None:
    assert node.scope.function
    label = node.scope.function.labels[node.name]
    variables.release(b, node.span, label.vlas)
    b.jump(b.target("label", label), node.span)


@lowers(ast.Break, ast.Continue)
def _leave(b: Builder, node: Stmt) -> None:
    role, enclosing = (
        ("break", node.breakable) if isinstance(node, ast.Break) else ("continue", node.loop)
    )
    if enclosing not in b.vlas_at:
        text = f"'{role}' cannot leave the body of {type(enclosing).__name__}"
        where = place_of(_STATEMENTS[type(enclosing)])
        raise ExtensionError(where, text, "lower that body with _body(b, node)")
    if b.checked:  # LLVM can do without this
        ending = b.mortal[b.mortal_at[enclosing] :]
        variables.mark_lifetimes(b, node.span, "lifetime_end", ending)
    variables.release(b, node.span, b.vlas_at[enclosing])
    b.jump(b.target(role, enclosing), node.span)


@lowers(ast.Return)
def _return(b: Builder, node: ast.Return) -> None:
    result = value(b, node.result) if node.result else None
    leave_function(b, node.span, result if node.return_type is not VOID else None)


def leave_function(b: Builder, span: Span, result: Operand | None, implicit: bool = False) -> None:
    type = b.function.signature.result
    if b.function.name == "main":  # it gives the system an int, whatever it is declared to return
        result = b.convert(span, result, type) if result else constant(0, type)
    variables.show_variables(b, span)
    b.end(tac.Return(span, [result] if result else [], implicit))
