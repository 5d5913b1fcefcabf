"""Equations that declare names: storage, linkage, and what may be declared twice (C99 6.2.2)."""

from __future__ import annotations

import os

from minic.common import limits
from minic.common.diagnostics import Note
from minic.parser import ast
from minic.sema import types
from minic.sema.advice.help import mismatches
from minic.sema.attributes import Context, equation
from minic.sema.constants import integer_constant
from minic.sema.declarators import within_limits
from minic.sema.specifiers import Specified, specified
from minic.sema.symbols import Scope, Symbol
from minic.sema.types import ERROR, VOID, Array, Enum, Function, Record, Type
from minic.sema.wording import incomplete


@equation(
    ast.Declaration, defines="declarators.specified", reads="scope specifiers.type,storage,align"
)
def share_specifiers(cx: Context, node: ast.Declaration) -> None:
    shared = specified(node.specifiers)
    for declarator in node.declarators:
        declarator.specified = shared
    named = node.specifiers.named
    has_tag = isinstance(named, ast.RecordSpecifier) and named.tag
    has_effect = has_tag or isinstance(named, ast.EnumSpecifier)
    if not node.declarators and not has_effect and shared.type is not ERROR:
        cx.error(node.span, "this declaration has no name to declare", "add a name after the type")
        node.scope.nameless += 1


@equation(
    ast.InitDeclarator, defines="symbol initializer.scope", reads="scope specified declarator.type"
)
def declare_name(cx: Context, node: ast.InitDeclarator) -> None:
    name = ast.declared(node.declarator)
    defining = node.initializer is not None
    symbol = declare(cx, node.scope, name, node.declarator.type, node.specified, defining)
    node.symbol = symbol
    if node.initializer:
        node.initializer.scope = node.scope.for_constants() if symbol.static else node.scope


def declare(
    cx: Context, scope: Scope, name: ast.Declared, type: Type, said: Specified, defining: bool
) -> Symbol:
    """Enters a name. `defining` says that an initializer or a function's body follows."""
    storage = said.storage
    kind = "function" if isinstance(type, Function) else "variable"
    kind = "typedef" if storage == "typedef" else kind
    if cx.reporter.doubts(name.span):
        type = ERROR
        scope.nameless += not name.name
    symbol = Symbol(name.name, kind, type, name.span)
    symbol.align, symbol.register = said.align, storage == "register"
    if problem := _misdeclared(scope, symbol, said, defining):
        if not _is_reported(cx, type):
            cx.error(name.span, *problem)
        symbol.type = ERROR
    elif kind == "variable" and (defining or storage != "extern"):
        symbol.type = within_limits(cx, name.span, type, is_object=True)
    if type.variably_modified:
        scope.vlas += (symbol,)
    if kind == "typedef":
        # Messages use the typedef's name for a type whose tag is "(unnamed)" or like `_IO_FILE`.
        if isinstance(type, Record | Enum) and type.name.split()[1].startswith(("(", "_")):
            type.bare.alias = type.bare.alias or name.name
        return add_symbol(cx, scope, symbol)
    if kind == "function" or storage == "extern" or scope.kind == "file":
        return _link(cx, scope, symbol, said, defining)
    symbol.defined = True
    if scope.function:
        scope.function.variables.append(symbol)
    if storage == "static":
        symbol.static, symbol.function = True, scope.function.symbol if scope.function else None
        cx.table.statics.append(symbol)
    return add_symbol(cx, scope, symbol)


def _misdeclared(
    scope: Scope, symbol: Symbol, said: Specified, defining: bool
) -> tuple[str, str] | None:
    """The message and help for a declaration that is wrong in itself."""
    name, type, storage = symbol.name, symbol.type, said.storage
    at_file_scope = scope.kind == "file"
    if type is ERROR:
        return None
    if storage in ("auto", "register") and (at_file_scope or symbol.kind == "function"):
        return f"only a local variable can be '{storage}'", ""
    if symbol.kind != "function" and (said.says("inline") or said.says("_Noreturn")):
        return f"'{name}' is not a function, so it cannot be 'inline' or '_Noreturn'", ""
    if symbol.kind == "function" and storage == "static" and not at_file_scope:
        return "a function cannot be declared 'static' inside another function", ""
    is_global = at_file_scope or storage == "extern"
    if (is_global and type.variably_modified) or (storage == "static" and type.variable_size):
        help = "a variable is not a constant, even a const one; use #define or an enum"
        return f"'{name}' is global or static, so its length must be a constant", help
    if symbol.kind != "variable":
        return None
    if type.bare is VOID:
        return f"the variable '{name}' cannot have the type 'void'", ""
    if storage == "extern" and defining and not at_file_scope:
        return f"'{name}' is 'extern', so it cannot be initialized inside a function", ""
    # A global's type may be completed later, and an initializer gives an array's length.
    can_wait = is_global and not defining
    if not type.complete and not can_wait and not (isinstance(type, Array) and defining):
        return _no_size(symbol, scope)
    return None


def _is_reported(cx: Context, type: Type) -> bool:
    """Whether the type is an undefined struct that has had its one message."""
    is_undefined = isinstance(type, Record | Enum) and not type.complete
    return is_undefined and not cx.reporter.first_time(type.name)


def _no_size(symbol: Symbol, scope: Scope) -> tuple[str, str]:
    text = f"'{symbol.name}' has no size, because {incomplete(symbol.type)}"
    return text, mismatches.for_incomplete(symbol.type, scope)


def add_symbol(cx: Context, scope: Scope, symbol: Symbol) -> Symbol:
    """Declares a name without linkage. Only a typedef may be declared twice in one scope."""
    old = scope.symbols.get(symbol.name)
    if old and old is not symbol and ERROR not in (old.type, symbol.type):
        repeats_typedef = old.kind == symbol.kind == "typedef" and not old.type.variably_modified
        if not (repeats_typedef and types.compatible(old.type, symbol.type)):
            help = {
                "variable": "to change its value, leave out the type",
                "parameter": "it is a parameter, so it needs no second declaration",
            }.get(old.kind, "choose another name")
            _conflict(cx, symbol, old, _redeclared(symbol.name), help)
            if not types.compatible(old.type, symbol.type):
                symbol.type = ERROR  # later uses may mean either of the two
    if symbol.name:
        scope.symbols[symbol.name] = symbol
    return symbol


def _redeclared(name: str) -> str:
    return f"redeclaration of '{name}': it is already declared in this scope"


def _conflict(cx: Context, new: Symbol, old: Symbol, text: str, help: str = "") -> Symbol:
    sources = cx.reporter.sources
    note: Note | None = Note(old.span, "the earlier declaration is here")
    if not sources.is_users(old.span):
        header = os.path.basename(sources.file_at(old.span[0]).name)
        note, help = None, f"<{header}> uses this name; choose another"
    cx.error(new.span, text, help, note)
    return new


def _link(cx: Context, scope: Scope, new: Symbol, said: Specified, defining: bool) -> Symbol:
    """Declares a name with linkage. All its declarations share the first one's symbol."""
    name = new.name
    visible = scope.lookup(name)
    follows_earlier = said.storage == "extern" or (new.kind == "function" and not said.storage)
    new.static = True
    new.linkage = "internal" if said.storage == "static" else "external"
    if follows_earlier and visible and visible.linkage:
        new.linkage = visible.linkage
    new.inline_only = said.says("inline") and said.storage != "extern"

    symbol = cx.table.linked.setdefault(name, new) if name and new.type is not ERROR else new
    if symbol is new:
        if new.kind == "variable":
            cx.table.statics.append(new)
    elif problem := _disagreement(symbol, new, defining):
        help = mismatches.for_redeclaration(symbol.type, new.type)
        scope.symbols[name] = _conflict(cx, new, symbol, problem, help)
        if not types.compatible(symbol.type, new.type):
            scope.symbols[name] = Symbol(name, new.kind, ERROR, new.span)  # neither can be trusted
        return new
    else:
        symbol.type = types.composite(symbol.type, new.type)
        symbol.align = max(symbol.align, new.align)
        symbol.inline_only &= new.inline_only or scope.kind != "file"
    symbol.in_library |= not cx.reporter.sources.is_users(new.span)
    symbol.noreturn |= said.says("_Noreturn")
    if defining or (new.kind == "variable" and said.storage != "extern"):
        if defining or not symbol.defined:
            symbol.span = new.span
        symbol.defined = True
    old = scope.symbols.get(name)
    if old and not old.linkage and ERROR not in (old.type, new.type):
        return _conflict(cx, new, old, _redeclared(name))
    scope.symbols[name] = symbol
    return symbol


def _disagreement(old: Symbol, new: Symbol, defining: bool) -> str:
    name = new.name
    if not types.compatible(old.type, new.type):
        here, before = types.spell(new.type, name), types.spell(old.type, name)
        return f"conflicting types for '{name}': '{here}' here, but '{before}' earlier"
    if old.linkage != new.linkage:
        where = "here but not earlier" if new.linkage == "internal" else "earlier but not here"
        return f"'{name}' is declared 'static' {where}"
    if defining and (old.defined if old.kind == "function" else old.initials is not None):
        return f"redefinition of '{name}': it is already defined, and cannot be defined twice"
    return ""


@equation(ast.StaticAssertion, reads="condition.type,value")
def static_assertion(cx: Context, node: ast.StaticAssertion) -> None:
    if integer_constant(cx, node.condition, "a static assertion's condition") == 0:
        cx.error(node.condition.span, f"static assertion failed: {' '.join(node.message.pieces)}")


@equation(ast.TranslationUnit, defines="items.loop,breakable,case_type,return_type")
def outside_any_function(cx: Context, node: ast.TranslationUnit) -> None:
    for item in node.items:
        item.loop = item.breakable = item.case_type = item.return_type = None


@equation(ast.RecordSpecifier, defines="members.loop,breakable,case_type,return_type")
def assertions_among_members(cx: Context, node: ast.RecordSpecifier) -> None:
    for item in node.members or ():
        item.loop = item.breakable = item.case_type = item.return_type = None


@equation(ast.TranslationUnit, after="items")
def complete_statics(cx: Context, node: ast.TranslationUnit) -> None:
    """A global's type may be completed anywhere in the file, so it is judged at the end."""
    total = 0
    for symbol in cx.table.statics:
        type = symbol.type
        if not symbol.defined or type is ERROR:
            continue
        if isinstance(type, Array) and not type.complete and symbol.linkage == "external":
            symbol.type, symbol.length_assumed = Array(type.element, 1), True  # C99 6.9.2
        elif not type.complete and not _is_reported(cx, type):
            cx.error(symbol.span, *_no_size(symbol, cx.table.file_scope))
        total += symbol.type.size
        if total > limits.STATIC_BYTES:
            text = f"the static variables pass the limit of {limits.STATIC_BYTES >> 20:,} MB in all"
            return cx.error(symbol.span, text, "for that much memory, use malloc()")


@equation(ast.TranslationUnit, after="items")
def static_functions_are_defined(cx: Context, node: ast.TranslationUnit) -> None:
    for symbol in cx.table.linked.values():
        is_missing = symbol.linkage == "internal" and not symbol.defined
        if is_missing and symbol.first_use and not cx.reporter.errors:
            text = f"the static function '{symbol.name}' is never defined"
            cx.error(symbol.first_use, text, note=Note(symbol.span, "it is declared here"))
