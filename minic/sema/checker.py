"""A syntax tree in; its attributes set, its errors reported, and its symbol table out.

Importing a module of equations adds them to the attribute grammar. Those that are ready at the
same time run in the order of these imports, so C's rules come before the warnings.
"""

# ruff: noqa: F401
from minic.common.diagnostics import Reporter
from minic.common.targets import Target
from minic.parser import ast
from minic.sema import (
    assignments,
    calls,
    constants,
    declarations,
    declarators,
    functions,
    initializers,
    jumps,
    literals,
    names,
    objects,
    operators,
    records,
    specifiers,
    statements,
)
from minic.sema.extensions import built_ins, case_ranges, expressions, gnu_attributes

# isort: split
from minic.sema.advice import checks
from minic.sema.attributes import C
from minic.sema.evaluation import evaluate
from minic.sema.symbols import SymbolTable

for kind in ast.KINDS:
    C.make_room(kind, ast.fields(kind))


def check(tree: ast.TranslationUnit, reporter: Reporter, target: Target) -> SymbolTable:
    """Past a limit it stops, and the table holds the symbols that were declared until then."""
    table = evaluate(tree, reporter, target)
    reporter.finish_file()
    return table
