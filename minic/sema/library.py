"""Looks a name up in the bundled headers that a program did not include."""

from __future__ import annotations

from functools import cache

from minic.common.c_libraries import LIBRARIES
from minic.common.diagnostics import Reporter
from minic.common.source import Sources, read_text
from minic.common.spelling import words
from minic.common.targets import X86_64, Target
from minic.lexer import headers, system_headers
from minic.lexer.definitions import predefined_macros
from minic.lexer.preprocessor import Preprocessor
from minic.parser import ast
from minic.parser.driver import parse_table
from minic.parser.parse import parse
from minic.sema.attributes import Context
from minic.sema.evaluation import evaluate
from minic.sema.symbols import Scope, Symbol
from minic.sema.types import Function, Pointer, Record, Type


def declare_implicitly(cx: Context, node: ast.Name) -> Symbol | None:
    """Old programs call the library without its headers. Such a function gets its prototype."""
    name = node.name
    if not node.called or name in cx.reporter.said or cx.reporter.doubts_name(name):
        return None
    if any(span > node.span for span in ast.declarations_of(name, cx.tree.items)):
        return None  # the program has its own, further down
    header, declaration = find_in_library(name, cx.target)
    if declaration is None or declaration.kind != "function":
        return None
    type = _in_own_terms(declaration.type, cx.table.file_scope)
    symbol = cx.table.implicit[name] = Symbol(name, "function", type, node.span)
    symbol.linkage, symbol.static, symbol.header = "external", True, header
    symbol.is_hidden = is_hidden(cx, header)
    symbol.noreturn, symbol.in_library = declaration.noreturn, True
    return symbol


def _in_own_terms(type: Type, scope: Scope) -> Type:
    """The header was read apart from the program, so its `FILE` is not yet the program's."""
    if isinstance(type, Function):
        parameters = type.parameters and [_in_own_terms(each, scope) for each in type.parameters]
        return Function(_in_own_terms(type.result, scope), parameters, type.variadic)
    if isinstance(type, Pointer):
        return _in_own_terms(type.target, scope).pointer.qualified(type.qualifiers)
    if isinstance(type, Record):
        alias = scope.symbols.get(type.bare.alias)
        own = scope.tags.get(type.name.split()[1]) or (alias.type if alias else None)
        return own.qualified(type.qualifiers) if isinstance(own, Record) else type
    return type


def included_headers(cx: Context) -> list[str]:
    """The library's headers that the program has included, as far as its symbols show."""
    symbols, sources = cx.table.file_scope.symbols.values(), cx.reporter.sources
    spans = [*(symbol.span for symbol in symbols), *sources.unused_functions.values()]
    files = {sources.file_at(start) for start, _ in spans}
    paths = [file.name.replace("\\", "/") for file in files if file.is_system]
    names = headers.bundled_names(cx.target)
    return [name for name in names if any(path.endswith(f"/include/{name}") for path in paths)]


def is_hidden(cx: Context, header: str) -> bool:
    """Whether a name is missing from its header only because -std=c99 or the like hides it."""
    return "__STRICT_ANSI__" in cx.reporter.sources.macro_names and header in included_headers(cx)


def system_header_with(cx: Context, name: str) -> str:
    """The included header, if there is one, whose version on the system has a missing name."""
    if len(name) < 3 or "__GNUC_VA_LIST" in cx.reporter.sources.macro_names:
        return ""  # the prelude defines that one, so the system's headers are in use already
    return system_headers.header_with(name, included_headers(cx), cx.target)


def find_in_library(name: str, target: Target) -> tuple[str, Symbol | None]:
    """The header that has the name, and its declaration unless it is a macro."""
    if name.startswith("__") or len(name) == 1:
        return "", None
    shared = any(name in _words(part, target) for part in headers.bundled_in("bits/", target))
    for header in headers.bundled_names(target):
        if not shared and name not in _words(header, target):
            continue
        symbols, macros = _contents(header, target)
        if name in symbols or name in macros:
            return header, symbols.get(name)
    return "", None


def is_posix_only(name: str, target: Target) -> bool:
    """Whether a name that the target's headers lack is one that a POSIX system has."""
    return not LIBRARIES[target.system].is_posix and bool(find_in_library(name, X86_64)[0])


@cache
def _words(header: str, target: Target) -> frozenset[str]:
    path = headers.find(header, [], target)
    return frozenset(words(read_text(path)) if path else ())


@cache
def _contents(header: str, target: Target) -> tuple[dict[str, Symbol], frozenset[str]]:
    reporter = Reporter(Sources())
    preprocessor = Preprocessor(reporter, headers.Search(target))
    preprocessor.define(predefined_macros(target, ""))
    preprocessor.read(reporter.sources.add("", f"#include <{header}>"))
    table = evaluate(parse(preprocessor.output, parse_table("c.y"), reporter), reporter, target)
    return table.file_scope.symbols, frozenset(preprocessor.macros.defined)
