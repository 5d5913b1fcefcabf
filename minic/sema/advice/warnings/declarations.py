"""Warnings about the parts of a declaration that have no effect, or the wrong one."""

from __future__ import annotations

from minic.parser import ast
from minic.sema.advice.warnings.restraint import warn_unless_error
from minic.sema.attributes import Context, equation
from minic.sema.types import compatible


@equation(ast.InitDeclarator, ast.CompoundLiteral, reads="symbol initials")
def excess_initializers(cx: Context, node: ast.Node) -> None:
    if not node.initializer or node.initials is None or not node.symbol.excess:
        return
    span, type = node.symbol.excess
    text = f"too many initializers for '{type}', so the excess is ignored"
    help = "remove the excess values, or make room for more elements"
    if type.is_array and type.element.is_integer and cx.reporter.sources.text(span).endswith('"'):
        text = f"the string is too long for '{type}', so its end is cut off, with its '\\0'"
        help = "make the array larger, or leave its size out"
    cx.warning("excess-initializers", span, text, help)


@equation(ast.InitDeclarator)
def misplaced_packed(cx: Context, node: ast.InitDeclarator) -> None:
    for attribute in node.gnu_attributes or ():
        if attribute.name == "packed":
            text = "'packed' has no effect here"
            cx.warning(
                "attributes", attribute.span, text, "write it straight after the struct's '}'"
            )


@equation(ast.FunctionDefinition, reads="symbol body.inner_scope")
def parameters_of_main(cx: Context, node: ast.FunctionDefinition) -> None:
    """Those that the system could not pass at all are errors."""
    parameters = node.body.inner_scope.function.parameters if node.symbol.name == "main" else []
    help = "write 'int main(void)' or 'int main(int argc, char *argv[])'"
    if len(parameters) == 1 and parameters[0].type.is_integer:
        text = "'main' takes no parameters or two, not one"
        warn_unless_error(cx, "main", parameters[0].span, text, help)
    strings = cx.char.pointer.pointer
    for each in parameters[1:]:
        if not compatible(each.type, strings, qualifiers=False):
            text = f"'{each.name}' receives an array of strings, so its type must be 'char **'"
            warn_unless_error(cx, "main", each.span, f"{text}, not '{each.type}'", help)
