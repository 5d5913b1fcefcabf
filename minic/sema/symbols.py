"""The symbol table: a tree of scopes, each mapping names to symbols."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeAlias

from minic.common.arithmetic import Number
from minic.common.source import NOWHERE, Span
from minic.common.tuples import NamedTuple
from minic.parser import ast
from minic.sema.types import Enum, Member, Record, Type


class Address(NamedTuple):
    """A place that only the linker can give a number: `&table[2]`."""

    symbol: Symbol
    offset: int


Constant: TypeAlias = "Number | Address"


class Initial(NamedTuple):
    """Stores `expr` in one part of an object. A part that is an array gets a string literal."""

    part: Member  # its offset counts from the start of the whole object
    expr: ast.Expr
    constant: Constant | None  # the converted value, if it is known when compiling


class Symbol:
    """Something that has a name, or an object that the compiler makes for a literal."""

    linkage = ""  # "external", "internal" or none
    static = False  # lives for the whole run
    defined = False
    register = False
    address_taken = False
    noreturn = False
    inline_only = False  # every declaration says `inline` and none says `extern`
    length_assumed = False  # `int a[];` was never given one
    may_be_unused = False  # it has that attribute
    label = ""  # the linker's name for it, if `__asm__` gives one
    visibility = ""  # "hidden" or "protected", if that attribute says so
    excess: tuple[Span, Type] | None = None  # the first initializer that has no room, and in what
    align = 1  # what _Alignas asks for
    first_use: Span | None = None
    value: Constant | None = None  # of an enumeration constant, or of a const variable
    initials: list[Initial] | None = None  # what its initializer stores
    function: Symbol | None = None  # the function that a static local belongs to
    in_library = False  # a bundled or system header declares it
    header = ""  # of a library function that is used without it
    is_hidden = False  # or with it, where -std=c99 or the like hides the function
    data = b""  # the bytes of a string literal
    # Only warnings read the rest.
    last_use: Span | None = None
    mentions = stores = 0  # its uses, and those of them that are statements which only change it
    hides: Symbol | None = None  # the outer variable with the same name
    written_as_array = False  # a parameter, which is a pointer all the same
    is_unterminated = False  # its string fills it, and leaves no room for the '\0'
    never_returns = False  # as its body shows

    def __init__(self, name: str, kind: str, type: Type, span: Span) -> None:
        self.name = name
        # variable, parameter, function, typedef, constant, string or literal; or "statements",
        # which stands for a statement expression among the `vlas`
        self.kind = kind
        self.type = type
        self.span = span


class FunctionInfo:
    """The names that belong to a whole function."""

    def __init__(self, symbol: Symbol, span: Span, parameters: list[Symbol]) -> None:
        self.symbol = symbol
        self.span = span
        self.parameters = parameters
        self.variables: list[Symbol] = []  # the locals of all its blocks
        self.labels: dict[str, ast.Label] = {}
        self.inner_bodies: list[ast.Block] = []  # of its statement expressions
        self.changes = 0  # assignments, ++ and -- so far in this full expression, for a warning


class Scope:
    def __init__(self, kind: str, span: Span, parent: Scope | None = None) -> None:
        self.kind = kind  # file, prototype, function, block, or constant (see `for_constants`)
        self.span = span
        self.parent = parent
        self.symbols: dict[str, Symbol] = {}
        self.tags: dict[str, Record | Enum] = {}
        self.nameless = 0  # declarations that an error has left without their name
        self.function: FunctionInfo | None = parent.function if parent else None
        # The variable-length arrays declared so far. No jump may enter the scope of one.
        self.vlas: tuple[Symbol, ...] = parent.vlas if parent else ()

    def lookup(self, name: str) -> Symbol | None:
        scope: Scope | None = self
        while scope:
            if name in scope.symbols:
                return scope.symbols[name]
            scope = scope.parent
        return None

    def lookup_tag(self, tag: str) -> Record | Enum | None:
        return next((scope.tags[tag] for scope in self.outwards() if tag in scope.tags), None)

    def outwards(self) -> Iterator[Scope]:
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.parent

    def visible(self) -> list[Symbol]:
        return [symbol for scope in self.outwards() for symbol in scope.symbols.values()]

    def visible_tags(self) -> dict[str, Record | Enum]:
        return {tag: type for scope in self.outwards() for tag, type in scope.tags.items()}

    def for_constants(self) -> Scope:
        """This scope as a static initializer sees it: const variables stand for their values."""
        view = Scope("constant", self.span, self)
        view.symbols, view.tags = self.symbols, self.tags
        return view


class SymbolTable:
    """All that one file declares."""

    def __init__(self) -> None:
        self.file_scope = Scope("file", NOWHERE)
        self.scopes = [self.file_scope]
        self.linked: dict[str, Symbol] = {}  # all declarations of such a name share one symbol
        self.statics: list[Symbol] = []  # objects that live for the whole run, strings aside
        self.strings: dict[tuple[bytes, Type], Symbol] = {}
        self.implicit: dict[str, Symbol] = {}  # library functions used without their header
        self.run_at: dict[str, dict[Symbol, int]] = {}  # constructors' and destructors' priorities

    def new_scope(self, kind: str, span: Span, parent: Scope) -> Scope:
        self.scopes.append(Scope(kind, span, parent))
        return self.scopes[-1]
