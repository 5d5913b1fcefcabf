"""Warnings about statements that are valid, but are probably slips."""

from __future__ import annotations

from minic.common.spelling import nearest
from minic.parser import ast
from minic.sema.advice.warnings.shapes import is_empty_statement, last_body
from minic.sema.attributes import Context, equation
from minic.sema.types import ERROR, VOID


@equation(ast.If, ast.While, ast.For, reads="scope")
def stray_semicolon(cx: Context, node: ast.Stmt) -> None:
    """`if (x);`, and `while (x);` when what follows is laid out as its body."""
    keyword, body = last_body(node)
    if not is_empty_statement(body):
        return
    sources = cx.reporter.sources
    before, _ = sources.line_around(body.span)
    written_there = before.rstrip().endswith("else" if keyword == "else" else ")")
    if not written_there or sources.expansion_around((body.span[0] - 1, body.span[0])):
        return
    if not isinstance(node, ast.If) and not _body_follows(cx, node):
        return
    text = f"this ';' is the whole body of the '{keyword}', so the body is empty"
    help = "remove the stray semicolon"
    cx.reporter.hold(node.scope.function.span, "empty-body", body.span, text, help)


def _body_follows(cx: Context, loop: ast.Stmt) -> bool:
    """Whether a '{' or a line that is indented further comes next."""
    sources = cx.reporter.sources
    head, _ = sources.line_around(loop.span)
    rest_of_line, *lines = sources.text((loop.span[1], loop.span[1] + 400)).split("\n")
    following = next((line for line in lines if line.strip()[:2] not in ("", "//", "/*")), "")
    if rest_of_line.strip()[:2] not in ("", "//", "/*"):
        return rest_of_line.lstrip().startswith("{")
    return following.lstrip().startswith("{") or _indent(following) > _indent(head + "x")


def _indent(line: str) -> int:
    line = line.expandtabs(4)
    return len(line) - len(line.lstrip())


@equation(ast.FunctionDefinition, reads="body.labels,gotos body.labels.case_type")
def misspelt_cases(cx: Context, node: ast.FunctionDefinition) -> None:
    """`case1:` and `defualt:` in a switch are ordinary labels, which nothing jumps to."""
    targets = {goto.name for goto in node.body.gotos}
    for label in node.body.labels:
        name = label.name
        if not label.case_type or name in targets or cx.reporter.has_error_in(node.span):
            continue
        if name.startswith("case"):
            help = f"write 'case {name[4:].lstrip('_')}:', with a space"
        elif nearest(name, ["default"]):
            help = "did you mean 'default'?"
        else:
            help = "each choice of a switch starts with the word 'case'"
        text = f"'{name}' is only a label for 'goto', so the switch never jumps to it"
        cx.warning("unused-label", label.span, text, help)


@equation(ast.Return, reads="scope return_type result.type")
def return_fits_function(cx: Context, node: ast.Return) -> None:
    """The forms that old courses teach, which are no error."""
    type, result, name = node.return_type, node.result, node.scope.function.symbol.name
    if result is None:
        if name == "main" and type not in (VOID, ERROR):
            text = f"'main' returns '{type}', so 'return' needs a value"
            for warning in ("return-type", "pedantic"):  # standard C forbids it
                cx.warning(warning, node.span, text, "write 'return 0;'")
    elif type is VOID and name == "main" and result.type.is_integer:
        text = "'main' is 'void', so the value that it returns is ignored"
        cx.warning("return-void", result.span, text, "write 'int main(void)'")
    elif type is VOID and result.type.bare is VOID:
        text = f"'{name}' is 'void', so its 'return' should have nothing after it"
        cx.warning("return-void", result.span, text, "make this a statement before 'return;'")
