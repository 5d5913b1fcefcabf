"""Lowers a whole translation unit, one function at a time."""

from __future__ import annotations

from minic.common.c_libraries import LIBRARIES
from minic.common.options import Options
from minic.common.source import Sources
from minic.ir import tac
from minic.ir.lowering import calls, dialects, gnu_expressions, places  # noqa: F401  (to register)
from minic.ir.lowering.builder import Builder
from minic.ir.lowering.expressions import evaluate_bounds
from minic.ir.lowering.extensions.startup import startup_functions
from minic.ir.lowering.statements import leave_function, statement
from minic.ir.lowering.statics import Statics
from minic.parser import ast
from minic.sema import types
from minic.sema.symbols import FunctionInfo, SymbolTable


def lower(
    unit: ast.TranslationUnit, table: SymbolTable, options: Options, sources: Sources
) -> tac.Program:
    """The tree must be free of errors."""
    statics = Statics()
    for symbol in table.statics:
        if symbol.defined:
            statics.of(symbol)
    definitions = [item for item in unit.items if isinstance(item, ast.FunctionDefinition)]
    names = [name for scope in table.scopes for name in scope.symbols]
    for definition in definitions:
        statics.of(definition.symbol)
        names += definition.body.inner_scope.function.labels
    taken = frozenset(name for name in names if name[1:].isdigit())
    functions = [lower_function(node, options, sources, statics, taken) for node in definitions]
    functions += startup_functions(table, statics, sources)
    return tac.Program(statics.finish(), functions)


def lower_function(
    node: ast.FunctionDefinition,
    options: Options,
    sources: Sources,
    statics: Statics,
    taken: frozenset[str] = frozenset(),
) -> tac.Function:
    info: FunctionInfo = node.body.inner_scope.function
    type = node.declarator.type
    assert isinstance(type, types.Function)
    is_main = node.symbol.name == "main"
    passed = tuple(type.parameters or ())
    signature = tac.Signature(
        types.INT if is_main else type.result, passed, len(passed) if type.variadic else None
    )
    function = tac.Function(statics.of(node.symbol), signature, node.span, taken)
    b = Builder(function, statics, sources if options.checked or options.interpreted else None)
    b.marks_lifetimes = options.checked or options.interpreted or options.level >= 2
    # minic's own passes remove stores, and a debugger would show what was there before.
    b.describes = options.debug_info and options.level != 1 and options.passes is None
    b.describes |= options.interpreted
    errno = node.scope.lookup(LIBRARIES[options.target.system].errno)
    b.squares_inline = options.builtins and not (errno and errno.first_use)
    if is_main and options.show_vars:
        b.shown, b.main_scope = [], node.body.inner_scope

    for symbol, passed_type in zip(info.parameters, passed, strict=True):
        if passed_type is symbol.type.bare:
            function.parameters.append(b.variable(symbol, symbol.span))
        else:  # an old-style `float` parameter arrives as a double
            function.parameters.append(
                b.named(f"{symbol.name}.passed", passed_type, "parameter", symbol.span)
            )
            narrowed = b.convert(symbol.span, function.parameters[-1], symbol.type)
            b.variable(symbol, symbol.span).kind = "local"
            places.write(
                b, symbol.span, places.of_symbol(b, symbol, symbol.type, symbol.span), narrowed
            )
    for position, symbol in enumerate(info.parameters, 1):
        b.describe(symbol, node.body.inner_scope, position)
    head = ast.own_parameters(node.declarator)
    for parameter in head.parameters if head else ():
        evaluate_bounds(b, parameter.declarator, is_parameter=True)

    for item in node.body.items:
        statement(b, item)
    if b.is_open:
        leave_function(b, (node.span[1] - 1, node.span[1]), None, implicit=True)
    dialects.apply(function, options)
    return function
