"""Three-address code as a listing, as quadruples or as triples."""

from __future__ import annotations

from collections.abc import Sequence

from minic.common.source import NOWHERE, Span
from minic.common.tuples import NamedTuple
from minic.ir import listing, tac
from minic.ir.operands import Global
from minic.sema import types
from minic.views.columns import aligned, indented, paragraphs, shorten
from minic.views.quadruples import Quadruple, Triple, quadruples, triples
from minic.views.selection import Json, Selection, View

_COMMENT_COLUMN = 32
_MOST_VALUES = 40  # of one global; its line is cut short anyway


class Row(NamedTuple):
    """A line of code in any language, and the source that it was made from."""

    text: str
    span: Span = NOWHERE


def rows_of(function: tac.Function) -> list[Row]:
    return [
        Row(f"    {text}", instruction.span) if instruction else Row(text)
        for text, _, instruction in listing.listing(function)
    ]


def beside_source(selection: Selection, rows: list[Row], comment: str, column: int) -> list[str]:
    """The selected rows, with each source line in a comment beside the first that it gave."""
    lines, previous = [], ""
    for text, span in rows:
        if selection.shows(span):
            source = selection.source_line(span) if span != NOWHERE else previous
            lines.append(f"{text:{column}}  {comment} {source}" if source != previous else text)
            previous = source
    return lines


def _declaration(variable: Global) -> str:
    declared = types.spell(variable.type, variable.name)
    values = [
        _string(datum.value) if isinstance(datum.value, bytes) else str(datum.value)
        for datum in variable.data[:_MOST_VALUES]
    ]
    if not values:
        return shorten(declared)
    offsets = [datum.offset for datum in variable.data[:_MOST_VALUES]]
    if offsets == [0] and (variable.type.is_scalar or isinstance(variable.data[0].value, bytes)):
        return shorten(f"{declared} = {values[0]}")
    pieces = ", ".join(f"+{offset}: {value}" for offset, value in zip(offsets, values, strict=True))
    return shorten(f"{declared} = {{{pieces}}}")


def _string(data: bytes) -> str:
    text = data[:200].removesuffix(b"\0").decode(errors="backslashreplace")
    escapes = {"\n": r"\n", "\t": r"\t", "\0": r"\0", '"': r"\"", "\\": r"\\"}
    return '"' + "".join(escapes.get(char, char) for char in text) + '"'


class Code(View):
    def __init__(self, selection: Selection, optimized: bool, form: str = "listing") -> None:
        program = selection.unit.optimized if optimized else selection.unit.tac
        assert program
        self.selection, self.form, self.optimized = selection, form, optimized
        self.program = program
        self.functions = selection.functions(program)
        self.globals = [
            Row(f"global {_declaration(variable)}", variable.span)
            for variable in program.globals
            if variable.defined
            and not variable.name.startswith('"')  # a string is its own name
            and not isinstance(variable.type, types.Function)
            and selection.has(variable.span)
        ]

    def _listing(self, function: tac.Function) -> list[str]:
        return beside_source(self.selection, rows_of(function), "#", _COMMENT_COLUMN)

    def _table(self, function: tac.Function) -> list[str]:
        shows = self.selection.shows
        if self.form == "quadruples":
            head = ["", "", "op", "arg1", "arg2", "result"]
            rows = [[f"({i})", *q[:5]] for i, q in enumerate(quadruples(function)) if shows(q.span)]
        else:
            head = ["", "op", "arg1", "arg2"]
            rows = [[f"({i})", *t[:3]] for i, t in enumerate(triples(function)) if shows(t.span)]
        return indented(aligned([head, *rows], right=[0]))

    def _typed(self) -> list[str]:
        """It has to be complete, so it has even what the standard headers define."""
        from minic.ir.text.printer import print_unit

        functions = self.functions if self.selection.is_narrowed else self.program.functions
        return print_unit(self.program.globals, functions, self.selection.c.options.target)

    def text(self) -> list[str]:
        if self.form == "typed":
            return self._typed()
        body = self._listing if self.form == "listing" else self._table
        functions = [[function.heading, *body(function)] for function in self.functions]
        return paragraphs([[row.text for row in self.globals], *functions])

    def _function_json(self, function: tac.Function) -> Json:
        shows, place = self.selection.shows, self.selection.place
        result: Json = {"name": function.name, "parameters": list(map(str, function.parameters))}
        result["instructions"] = [
            {"text": text.strip(), **place(span)} for text, span in rows_of(function) if shows(span)
        ]
        tables: dict[str, Sequence[Quadruple | Triple]] = {
            "quadruples": quadruples(function),
            "triples": triples(function),
        }
        for name, table in tables.items():
            result[name] = [
                {"index": index}
                | {field: cell or None for field, cell in row._asdict().items() if field != "span"}
                for index, row in enumerate(table)
                if shows(row.span)
            ]
        return result

    def json(self) -> Json:
        return {
            **({"typed": self._typed()} if self.form == "typed" else {}),
            "optimized": self.optimized,
            "globals": [
                {"text": text, **self.selection.place(span)} for text, span in self.globals
            ],
            "functions": [self._function_json(function) for function in self.functions],
        }
