"""Equations for `switch` and `goto`. Labels are collected upwards, and then matched with jumps."""

from __future__ import annotations

from minic.common.diagnostics import Note
from minic.common.spelling import did_you_mean
from minic.parser import ast
from minic.sema.advice.help import mismatches
from minic.sema.attributes import Context, equation, joined
from minic.sema.constants import convert_number, integer_constant
from minic.sema.conversions import convert, promotion
from minic.sema.types import ERROR
from minic.sema.wording import describe


@equation(ast.Switch, ast.Case, ast.Label, ast.Goto, defines="vlas", reads="scope")
def arrays_in_scope(cx: Context, node: ast.Stmt) -> None:
    node.vlas = node.scope.vlas


def _check_jump(cx: Context, blamed: ast.Stmt, start: ast.Stmt, end: ast.Stmt) -> None:
    """No jump may enter the scope of a variable-length array (C99 6.8.6.1)."""
    if skipped := next((symbol for symbol in end.vlas if symbol not in start.vlas), None):
        text = f"this jump skips the declaration of the variable-length array '{skipped.name}'"
        help = "put the array in a block of its own"
        note = Note(skipped.span, "it is declared here")
        if skipped.kind == "statements":
            text, help = "no jump may enter a statement expression", ""
            note = Note(skipped.span, "it starts here")
        cx.error(blamed.span, text, help, note)


@equation(
    ast.Switch, defines="subject.converted body.case_type,breakable", reads="subject.type,bits"
)
def enter_switch(cx: Context, node: ast.Switch) -> None:
    subject = node.subject
    node.body.case_type, node.body.breakable = ERROR, node
    if subject.type.is_integer:
        node.body.case_type = convert(subject, promotion(subject))
    elif subject.type is not ERROR:
        text = f"'switch' needs an integer, but {describe(cx, subject)}"
        cx.error(subject.span, text, mismatches.for_switch(cx, subject))


@equation(ast.Case, defines="key open_cases", reads="scope case_type constant.type,value")
def case_key(cx: Context, node: ast.Case) -> None:
    node.key, node.open_cases = ERROR if node.constant else None, (node,)
    if node.case_type is None:
        if cx.reporter.first_time(("lost switch", node.scope.function)):
            word = "case" if node.constant else "default"
            cx.error(node.span, f"'{word}' is not inside a switch")
    elif node.constant and node.case_type is not ERROR:
        help = mismatches.for_case(node.constant)
        written = integer_constant(cx, node.constant, "a case's value", help)
        if written is not None:
            node.key = convert_number(written, node.case_type)


@equation(
    ast.Switch, defines="cases open_cases", reads="vlas body.open_cases body.open_cases.key,vlas"
)
def match_cases(cx: Context, node: ast.Switch) -> None:
    node.cases, node.open_cases = {}, ()
    for case in node.body.open_cases:
        if case.key is ERROR:
            continue
        if earlier := node.cases.get(case.key):
            what = f"a case for {cx.quote(case.constant)}" if case.constant else "a 'default'"
            help = mismatches.ONE_CASE_EACH if isinstance(case.constant, ast.Logical) else ""
            text = f"duplicate label: this switch already has {what}"
            cx.error(case.span, text, help, Note(earlier.span, "it is here"))
        node.cases[case.key] = case
        _check_jump(cx, case, node, case)


@equation(ast.Label, defines="labels")
def one_label(cx: Context, node: ast.Label) -> None:
    node.labels = (node,)


@equation(ast.Goto, defines="gotos")
def one_goto(cx: Context, node: ast.Goto) -> None:
    node.gotos = (node,)


@equation(ast.FunctionDefinition, reads="body.inner_scope body.*.labels,gotos,vlas")
def match_gotos(cx: Context, node: ast.FunctionDefinition) -> None:
    function = node.body.inner_scope.function
    labels, bodies = function.labels, [node.body, *function.inner_bodies]
    for label in joined([body.labels for body in bodies]):
        first = labels.setdefault(label.name, label)
        if first is not label and label.name:
            text = f"duplicate label: '{label.name}' is defined twice"
            cx.error(label.span, text, note=Note(first.span, "the first one is here"))
    for goto in joined([body.gotos for body in bodies]):
        if goto.name in labels:
            _check_jump(cx, goto, goto, labels[goto.name])
        elif cx.reporter.doubts_name(goto.name):
            cx.reporter.doubtful.append(goto.span)
        else:
            text = f"there is no label '{goto.name}' in this function"
            cx.error(goto.span, text, did_you_mean(goto.name, labels))
