"""Symbols that live for the whole run in; Globals with their initial data out."""

from __future__ import annotations

from minic.common.source import NOWHERE, Span
from minic.ir.operands import Address, Constant, Datum, Global
from minic.sema import symbols
from minic.sema.symbols import Initial, Symbol
from minic.sema.types import UCHAR, Array, Type, bytes_of, innermost

_LONGEST = 60  # characters of a string literal that a listing shows
_ESCAPES = {"\n": "\\n", "\t": "\\t", "\r": "\\r", '"': '\\"', "\\": "\\\\"}


class Statics:
    """Makes each Global when it is first mentioned, so that unused declarations cost nothing."""

    def __init__(self) -> None:
        self.globals: list[Global] = []
        self._of: dict[Symbol | str, Global] = {}
        self._unfilled: list[tuple[Global, Symbol]] = []

    def of(self, symbol: Symbol, use: Span = NOWHERE) -> Global:
        key = symbol.name if symbol.linkage else symbol
        made = self._of.get(key)
        if made is None:
            made = self._of[key] = self._make(symbol)
            self.globals.append(made)
        if made.first_use == NOWHERE:
            made.first_use = use
        if symbol.defined and not made.defined:
            made.defined, made.type, made.span = True, symbol.type, symbol.span
            made.linkage, made.visibility = symbol.linkage or "internal", symbol.visibility
            if symbol.inline_only and made.linkage == "external":
                made.linkage = "inline"
            self._unfilled.append((made, symbol))
        return made

    def _make(self, symbol: Symbol) -> Global:
        name, label = symbol.name, symbol.label or symbol.name
        if symbol.function:
            name = f"{symbol.function.name}.{name}"
        if not symbol.linkage:
            label = f"{name}.{len(self.globals)}"
        made = Global(
            _quoted(symbol) if symbol.kind == "string" else name, label, symbol.type, symbol.span
        )
        made.linkage, made.align, made.noreturn = "external", symbol.align, symbol.noreturn
        made.is_literal, made.in_library = symbol.kind == "string", symbol.in_library
        return made

    def table(self, name: str, type: Type, initials: list[Initial], span: Span) -> Global:
        """A read-only copy of a local variable's constant initial value."""
        made = Global(f"{name}.initial", f"{name}.initial.{len(self.globals)}", type, span)
        made.defined = made.is_literal = True
        self.globals.append(made)
        made.data = self._data(initials)
        return made

    def finish(self) -> list[Global]:
        while self._unfilled:  # one initializer can mention further globals
            made, symbol = self._unfilled.pop()
            if symbol.data:
                made.data = [Datum(0, symbol.data)]
            else:
                made.data = self._data(symbol.initials or [])
        return self.globals

    def _data(self, initials: list[Initial]) -> list[Datum]:
        data = []
        for initial in initials:
            part, _, value = initial
            if part.packed and part.width and isinstance(value, int):  # it has no whole unit
                for offset, shift, width, before in bytes_of(part.offset, part.shift, part.width):
                    data.append(Datum(offset, Constant(value >> before & 255, UCHAR), width, shift))
            else:
                data.append(self._datum(initial))
        return data

    def _datum(self, initial: Initial) -> Datum:
        part, expr, value = initial
        if isinstance(part.type, Array):
            return Datum(part.offset, expr.symbol.data[: part.type.size or None])
        assert value is not None, "the checker lets only constants initialize a static object"
        if isinstance(value, symbols.Address):
            return Datum(part.offset, Address(self.of(value.symbol, expr.span), value.offset))
        return Datum(part.offset, Constant(value, part.type.bare), part.width or 0, part.shift)


def _quoted(symbol: Symbol) -> str:
    """A string literal as C would write it, shortened if it is long."""
    unit = innermost(symbol.type).size
    text = symbol.data[:-unit].decode({1: "utf-8", 2: "utf-16-le", 4: "utf-32-le"}[unit], "replace")
    shown = "".join(
        [_ESCAPES.get(c) or (c if c.isprintable() else f"\\{ord(c):o}") for c in text[:_LONGEST]]
    )
    return f'"{shown}"...' if len(text) > _LONGEST else f'"{shown}"'
