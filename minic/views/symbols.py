"""The symbol table, scope by scope."""

from __future__ import annotations

from minic.common.source import Span
from minic.common.tuples import NamedTuple
from minic.sema.symbols import Scope, Symbol
from minic.sema.types import Record, Type
from minic.views.columns import aligned, indented, paragraphs, shorten
from minic.views.selection import Json, Selection, View


class Entry(NamedTuple):
    name: str
    kind: str
    type: str
    size: int | None
    note: str
    span: Span
    symbol: Symbol | None = None


class Table(NamedTuple):
    scope: Scope
    depth: int
    entries: list[Entry]


def scope_name(scope: Scope) -> str:
    if scope.kind == "constant" and scope.parent:
        return scope_name(scope.parent)
    if scope.kind == "function" and scope.function:
        return f"function {scope.function.symbol.name}"
    return scope.kind


def _entry(symbol: Symbol) -> Entry:
    notes = [f"{symbol.linkage} linkage"] if symbol.linkage else ["static"] * symbol.static
    if symbol.kind == "constant":
        notes = [f"value {symbol.value}"]
    size = symbol.type.size or None
    return Entry(
        symbol.name, symbol.kind, str(symbol.type), size, ", ".join(notes), symbol.span, symbol
    )


def _members(owner: str, type: Type) -> list[Entry]:
    entries = []
    for name, path in type.paths.items() if isinstance(type, Record) else ():
        member, note = path[-1], f"offset {sum(step.offset for step in path)}"
        if member.width is not None:
            note += f", bits {member.shift} to {member.shift + member.width - 1}"
        size = member.type.size or None
        entries.append(
            Entry(f"{owner}.{name}", "member", str(member.type), size, note, member.span)
        )
    return entries


def _entries(scope: Scope) -> list[Entry]:
    entries = []
    for tag, type in scope.tags.items():
        entries.append(Entry(tag, "tag", type.name, type.size or None, "", type.span))
        entries += _members(tag, type)
    for symbol in scope.symbols.values():
        entries.append(_entry(symbol))
        if symbol.kind == "typedef" and symbol.type.name.endswith("(unnamed)"):
            entries += _members(symbol.name, symbol.type)
    if scope.kind == "function" and scope.function:
        labels = scope.function.labels.items()
        entries += [Entry(name, "label", "", None, "", label.span) for name, label in labels]
    return sorted(entries, key=lambda entry: entry.span[0])


class Symbols(View):
    """A scope that declares nothing is left out, and so is a prototype's."""

    def __init__(self, selection: Selection) -> None:
        assert selection.unit.symbols
        self.selection = selection
        self.tables: list[Table] = []
        self.parents: dict[Scope, Table | None] = {}  # the nearest table that is shown
        nearest: dict[Scope | None, Table | None] = {None: None}
        for scope in selection.unit.symbols.scopes:
            outer = scope.parent
            while outer not in nearest:
                outer = outer.parent if outer else None
            parent = nearest[scope] = self.parents[scope] = nearest[outer]
            entries = [entry for entry in _entries(scope) if selection.has(entry.span)]
            if entries and scope.kind != "prototype":
                self.tables.append(Table(scope, parent.depth + 1 if parent else 0, entries))
                nearest[scope] = self.tables[-1]

    def heading(self, scope: Scope) -> str:
        if scope.kind == "file":
            return "file scope"
        first = self.selection.position(scope.span, column=False)
        last = self.selection.sources.locate(scope.span[1] - 1).line
        is_one = self.selection.sources.locate(scope.span[0]).line == last
        lines = f"line {first}" if is_one else f"lines {first}-{last}"
        return f"{scope_name(scope)}, {lines}"

    def cells(self, entry: Entry) -> tuple[str, ...]:
        line = self.selection.position(entry.span, column=False)
        return entry.name, entry.kind, shorten(entry.type), str(entry.size or ""), line, entry.note

    def text(self) -> list[str]:
        groups = []
        for scope, depth, entries in self.tables:
            rows = [("name", "kind", "type", "size", "line", ""), *map(self.cells, entries)]
            lines = [self.heading(scope), *indented(aligned(rows, right=[3, 4]))]
            groups.append(indented(lines, 2 * min(depth, 20)))
        return paragraphs(groups)

    def json(self) -> Json:
        numbers = {table.scope: number for number, table in enumerate(self.tables)}
        scopes = []
        for scope, _, entries in self.tables:
            parent = self.parents[scope]
            symbols = [
                {"name": e.name, "kind": e.kind, "type": e.type, "size": e.size, "note": e.note}
                | self.selection.place(e.span)
                for e in entries
            ]
            scopes.append(
                {
                    "id": numbers[scope],
                    "kind": scope.kind,
                    "function": scope.function.symbol.name if scope.function else None,
                    "parent": numbers[parent.scope] if parent else None,
                    **self.selection.place(scope.span),
                    "symbols": symbols,
                }
            )
        return {"scopes": scopes}
