"""The phrases that many of the checker's messages share."""

from __future__ import annotations

from minic.common.diagnostics import Note
from minic.common.tuples import NamedTuple
from minic.parser.ast import Expr
from minic.sema.attributes import Context
from minic.sema.symbols import Symbol
from minic.sema.types import VOID, Array, Enum, Function, Member, Record, Type


def describe(cx: Context, expr: Expr) -> str:
    """The start of a sentence about an expression's type."""
    if expr.type.bare is VOID:
        return f"{cx.quote(expr)} gives no value (its type is 'void')"
    return f"{cx.quote(expr)} has type '{expr.type}'"


def incomplete(type: Type) -> str:
    """Why a type has no size."""
    if isinstance(type, Record):
        when = "until its closing brace" if type.bare.being_defined else "here"
        return f"'{type.bare}' is incomplete: it is not defined {when}"
    if isinstance(type, Enum):
        return f"'{type.bare}' is not defined"
    if isinstance(type, Array):
        return f"'{type}' has no length"
    return "a function has no size" if isinstance(type, Function) else "'void' has no size"


def include_help(header: str) -> str:
    return f"add '#include <{header}>' at the top of the file"


def hidden_help(header: str, macro: str) -> str:
    return f"-std=c99 and its kin hide it in <{header}>; use -std=gnu99, or add -D{macro}"


def object_name(symbol: Symbol) -> str:
    return "the literal" if symbol.kind == "literal" else f"'{symbol.name}'"


def declared_here(cx: Context, function: Symbol | None) -> Note | None:
    if function and not function.header and cx.reporter.sources.is_users(function.span):
        return Note(function.span, f"'{function.name}' is declared here")
    return None


class Receiver(NamedTuple):
    """What gets a value as by assignment."""

    name: str
    symbol: Symbol | None = None  # that variable, or the function that the value is passed to
    is_parameter: bool = False

    def mismatch(self, cx: Context, type: Type, source: Expr) -> str:
        return f"incompatible types: {self.name} has type '{type}', but {describe(cx, source)}"

    def note(self, cx: Context) -> Note | None:
        return declared_here(cx, self.symbol) if self.is_parameter else None


def as_parameter(cx: Context, callee: Expr, number: int) -> Receiver:
    name = f"the parameter for argument {number} of {cx.quote(callee)}"
    return Receiver(name, callee.symbol, is_parameter=True)


def as_result(function: Symbol) -> Receiver:
    return Receiver(f"the return value of '{function.name}'")


def as_part(symbol: Symbol, part: Member) -> Receiver:
    """The part of an object that gets one value of its initializer."""
    if part.type is symbol.type:
        return Receiver(object_name(symbol), symbol)
    name = f"the member '{part.name}'" if part.name else f"an element of {object_name(symbol)}"
    return Receiver(name)
