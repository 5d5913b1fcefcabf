"""Equations for function definitions."""

from __future__ import annotations

from minic.parser import ast
from minic.sema import types
from minic.sema.attributes import Context, equation
from minic.sema.declarations import declare
from minic.sema.specifiers import specified
from minic.sema.symbols import FunctionInfo, Symbol
from minic.sema.types import ERROR, INT, VOID, Function, Record
from minic.sema.wording import incomplete


@equation(
    ast.FunctionDefinition,
    defines="symbol body.function_scope,return_type",
    reads="scope specifiers.type,storage,align declarator.type,parameter_scope,own_parameters",
)
def define_function(cx: Context, node: ast.FunctionDefinition) -> None:
    name, type = ast.declared(node.declarator), node.declarator.type
    said = specified(node.specifiers)
    head = ast.own_parameters(node.declarator)
    if type is not ERROR and (head is None or said.storage == "typedef"):
        text = f"'{name.name}' is not declared as a function, so it cannot have a body"
        help = f"a function needs parentheses, as in {name.name}(void)" if head is None else ""
        cx.error(name.span, text, help)
        type = ERROR
    if cx.reporter.doubts((node.span[0], node.declarator.span[1] - 1)):
        type = ERROR
    if isinstance(type, Function) and type.parameters is None:
        earlier = cx.table.linked.get(name.name)
        if earlier and isinstance(earlier.type, Function) and earlier.type.parameters is not None:
            type = Function(type.result, [], False)  # in a definition, () means no parameters
    if node.specifiers.is_empty and name.name != "main":  # old programs start with `main() {`
        type = ERROR
        if name.name:
            help = f"write 'int {name.name}', or 'void {name.name}' if it returns nothing"
            cx.error(name.span, f"the function '{name.name}' has no return type", help)

    result = type.result if isinstance(type, Function) else ERROR
    if isinstance(result, Record | types.Enum) and not result.complete:
        cx.error(name.span, f"'{name.name}' cannot return its result, because {incomplete(result)}")
        result = ERROR
    parameters = _parameters(cx, head, node.declarator.own_parameters) if head else []
    if name.name == "main" and isinstance(type, Function):
        _check_main(cx, name, type, said.storage)

    node.symbol = declare(cx, node.scope, name, type, said, defining=True)
    scope = node.declarator.parameter_scope or cx.table.new_scope("function", node.span, node.scope)
    scope.kind, scope.span = "function", node.span
    scope.nameless += sum(not parameter.name for parameter in parameters)
    scope.function = FunctionInfo(node.symbol, node.span, parameters)
    node.body.function_scope, node.body.return_type = scope, result


def _parameters(cx: Context, head: ast.FunctionOf, symbols: list[Symbol]) -> list[Symbol]:
    parameters = [symbol for symbol in symbols if symbol.type is not VOID]
    for symbol in parameters:
        if symbol.type is ERROR:
            continue
        if not symbol.name:
            cx.error(symbol.span, "this parameter needs a name, because the function has a body")
        elif not symbol.type.complete:
            cx.error(symbol.span, f"'{symbol.name}' has no size, because {incomplete(symbol.type)}")
            symbol.type = ERROR
    for parameter in head.parameters:
        declarator = parameter.declarator
        while not isinstance(declarator, ast.Declared):
            if isinstance(declarator, ast.ArrayOf) and "*" in [w.text for w in declarator.words]:
                cx.error(declarator.span, "'[*]' is only for prototypes", "write the length here")
            declarator = declarator.inner
    return parameters


def _check_main(cx: Context, name: ast.Declared, type: Function, storage: str) -> None:
    help = "write 'int main(void)' or 'int main(int argc, char *argv[])'"
    parameters = type.parameters or []
    usual = [INT.machine, "pointer", "pointer"][: len(parameters)]  # argc, argv, the environment
    if storage == "static":
        cx.error(name.span, "'main' cannot be 'static'")
    elif type.result not in (VOID, ERROR) and not type.result.is_integer:
        cx.error(name.span, f"'main' must return 'int', not '{type.result}'", help)
    elif ERROR not in parameters and [p.machine for p in parameters] != usual:
        cx.error(name.span, f"'main' cannot have the type '{types.spell(type)}'", help)
