"""Runs the attribute grammar over a tree, and explains a slip in its equations."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from functools import cache

from minic.common import limits
from minic.common.diagnostics import Reporter, Stop
from minic.common.extending import ExtensionError, place_of
from minic.common.table_cache import cached_table
from minic.common.targets import Target
from minic.formal.attributes.evaluator import Compiled, Evaluator, TooDeep
from minic.formal.attributes.grammar import GrammarError
from minic.parser import ast
from minic.sema import attributes
from minic.sema.attributes import C, Context
from minic.sema.symbols import SymbolTable

_AUDITED = ("sema/**", "parser/nodes.py", "formal/attributes")


@cache
def evaluator() -> Evaluator:
    try:
        # Through the cache, the grammar is audited and planned once after each edit.
        return Evaluator(C, cached_table(attributes.__file__, [*_AUDITED, *_other_files()], _audit))
    except GrammarError as error:
        where = place_of(error.rule) if error.rule else attributes.__file__
        raise ExtensionError(where, str(error), error.mend) from None


def _other_files() -> list[str]:
    """Those outside sema/ that define a kind of node or an equation: ast.py, or an extension's."""
    rules = [equation.rule for kind in C.kinds for equation in C.written(kind)]
    modules = {each.__module__ for each in (*C.kinds, *rules)}
    others = sorted(name for name in modules if not name.startswith("minic.sema."))
    paths = [getattr(sys.modules.get(name), "__file__", "") for name in others]
    return [os.path.abspath(path) for path in paths if os.path.isfile(path)]


def _audit(source: str) -> Compiled:
    from minic.formal.attributes.audit import audit
    from minic.sema.equation_errors import check_imports

    check_imports()
    audit(C)
    return Evaluator(C).compiled


def evaluate(tree: ast.TranslationUnit, reporter: Reporter, target: Target) -> SymbolTable:
    cx = Context(tree, reporter, target)
    tree.scope = cx.table.file_scope
    planned = evaluator()
    with suppress(Stop):
        try:
            planned.evaluate(tree, cx, limits.NESTING)
        except TooDeep as deep:
            start = deep.node.span[0]
            text = f"this nests deeper than the limit of {limits.NESTING:,}"
            reporter.fatal((start, start + 1), text)
        except (AttributeError, LookupError, NameError, TypeError, ValueError) as error:
            from minic.sema.equation_errors import equation_failure

            raise equation_failure(error, planned, tree) from error
    return cx.table
