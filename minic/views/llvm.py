"""LLVM IR before and after LLVM's passes, and assembly, each line with its source.

Only debug information survives LLVM's passes. So the module is written once more with a line
table, the positions are read from LLVM's output, and the debug information is taken out again.
"""

from __future__ import annotations

import re
from functools import cached_property

from minic.codegen.module import Module, write_module
from minic.codegen.settings import settings_for
from minic.common.options import Options
from minic.common.source import NOWHERE, InputError, Sources, Span
from minic.native.building import machine_for
from minic.views.code import Row
from minic.views.selection import Json, Selection, View

_ATTACHMENT = re.compile(r",? !dbg (!\d+)")
_LINE_FIELD = re.compile(r"(, (?:line|scopeLine): )\d+")
_NODE = re.compile(r"!\d+")
_LOCATION = re.compile(r"!DILocation\(line: (\d+)(?:, column: (\d+))?")
_DEFINITION = re.compile(r'define [^@]*@"?([^"(]+)')
# Debug, unwinding and linking information, and lines with nothing but one of LLVM's comments.
_NOISE = re.compile(
    r"\s*(\.(loc|loh|def|scl)\s|\.type\s+\d|\.endef|\.file\s+\d|\.(cfi|seh)_|#|//|;)"
    r"|\.?L(tmp|func_begin|loh)\d+:|.*@feat\.00"
)
_LAST_COLUMN = 65_535  # LLVM keeps 16 bits


class _Positions:
    """A module whose line table names whole spans, where a debugger's names only their starts.

    A position's line is the offset of the span's row, which is unique whatever #include and #line
    do. Its column counts the different spans that start in that row.
    """

    def __init__(self, module: Module, sources: Sources) -> None:
        self._sources = sources
        self._columns: dict[int, dict[Span, int]] = {}  # by row
        nodes = dict(line.split(" = ", 1) for line in module.lines if line.startswith("!"))
        lines, added, scope = [], list[str](), ""
        for line, span in zip(module.lines, module.spans, strict=True):
            if line.startswith((" ", "define")) and (attached := _ATTACHMENT.search(line)):
                (row, column), name = self._position(span), f"!{len(nodes) + len(added)}"
                if line.startswith("define"):
                    scope, node = name, _LINE_FIELD.sub(rf"\g<1>{row}", nodes[attached[1]])
                else:
                    node = f"!DILocation(line: {row}, column: {column}, scope: {scope})"
                added.append(f"{name} = {node}")
                line = line[: attached.start(1)] + name + line[attached.end(1) :]
            lines.append(line)
        self.text = "\n".join(lines + added)
        self._spans = {
            (row, column): span
            for row, columns in self._columns.items()
            for span, column in columns.items()
        }

    def _position(self, span: Span) -> tuple[int, int]:
        if span == NOWHERE:
            return 0, 0
        row = span[0] - self._sources.locate(span[0]).column + 1
        columns = self._columns.setdefault(row, {})
        if len(columns) < _LAST_COLUMN:
            columns.setdefault(span, len(columns) + 1)
        return row, columns.get(span, 0)

    def span(self, row: int, column: int) -> Span:
        """LLVM gives row 0 to code that has no one source, and column 0 to a line's merged code."""
        if not row:
            return NOWHERE
        if column:
            return self._spans[row, column]
        where = self._sources.locate(row)
        text = where.file.row_text(where.row)
        return row + len(text) - len(text.lstrip()), row + len(text)


def why_unavailable(options: Options) -> str:
    """On a machine that minic has no target for, llvmlite may lack the back end, or be missing."""
    try:
        from minic.native import machine_code

        machine_code.target_machine(machine_code.Machine(*machine_for(options)))
    except (ImportError, OSError, RuntimeError):
        return f"LLVM cannot make code for {options.target.architecture} on this machine"
    return ""


class Native:
    """Runs LLVM on the unit, once for each form that is asked for."""

    def __init__(self, selection: Selection) -> None:
        unit = selection.unit
        assert unit.optimized and unit.llvm
        self.selection, self.program = selection, unit.optimized
        self.before = list(map(Row, unit.llvm.lines, unit.llvm.spans))
        self.triple, self.cpu, self.level = machine_for(selection.c.options)
        self.is_mach_o = selection.c.options.target.object_format == "Mach-O"
        self._names = {f.symbol.label: f.symbol.span for f in self.program.functions}
        self._names |= {f"{name}.level0": span for name, span in self._names.items()}

    @cached_property
    def _positions(self) -> _Positions:
        c, program = self.selection.c, self.program
        settings = settings_for(c.options, [program], whole_program=False)
        settings = settings._replace(debug=True, debug_variables=False)
        module = write_module(program, settings, c.sources, self.selection.unit.file)
        return _Positions(module, c.sources)

    def _compile(self, form: str) -> list[str]:
        c = self.selection.c
        if problem := why_unavailable(c.options):
            raise InputError(problem)
        from minic.native import machine_code  # it loads LLVM, which --before does not need

        text = self._positions.text
        machine = machine_code.Machine(self.triple, self.cpu, self.level)
        with c.phase("LLVM"):
            return machine_code.compile_to([text], machine, False, form).decode().split("\n")

    @cached_property
    def after(self) -> list[Row]:
        if self.level < 2:
            return self.before
        lines = self._compile("llvm")
        nodes = dict(line.split(" = ", 1) for line in lines if line.startswith("!"))
        rows = []
        for line in lines:
            if line.startswith(("!", "; ModuleID", "; Function Attrs")):
                continue
            span = NOWHERE
            if name := _DEFINITION.match(line):
                span, line = self._names.get(name[1], NOWHERE), _ATTACHMENT.sub("", line)
            elif line.startswith(" ") and (attached := _ATTACHMENT.search(line)):
                if at := _LOCATION.search(nodes[attached[1]]):
                    span = self._positions.span(int(at[1]), int(at[2] or 0))
                line = _ATTACHMENT.sub("", line)
            rows.append(Row(line, span))
        return _tidy(rows + _metadata_for(rows, nodes))

    @cached_property
    def assembly(self) -> list[Row]:
        rows, span, in_debug_section = [], NOWHERE, False
        for line in self._compile("assembly"):
            words = line.replace(",", " ").split()
            if words[:1] in ([".section"], [".text"], [".data"], [".bss"]):
                in_debug_section = len(words) > 1 and words[1].startswith((".debug_", "__DWARF"))
            if words[:1] == [".loc"]:
                span = self._positions.span(int(words[2]), int(words[3]))
            if in_debug_section or _NOISE.match(line):
                continue
            if line.startswith("\t") and words and not words[0].startswith("."):
                mnemonic, _, operands = line[1:].partition("\t")
                rows.append(Row(f"\t{mnemonic:7} {operands}".rstrip().expandtabs(8), span))
            else:
                label = line.partition(":")[0].strip('"')
                label = label.removeprefix("_") if self.is_mach_o else label
                rows.append(Row(line.expandtabs(8), self._names.get(label, NOWHERE)))
        return _tidy(rows)

    def narrowed(self, rows: list[Row]) -> list[Row]:
        """With --function, the lines of its definition; with --line, the code of that line."""
        if not self.selection.is_narrowed:
            return rows
        chosen = {f.symbol.span for f in self.selection.functions(self.program)}
        starts = set(self._names.values())
        result, inside = [], False
        for row in rows:
            if row.span in starts and not row.text.startswith(" "):
                inside = row.span in chosen
            elif row.text.startswith((".Lfunc_end", "Lfunc_end")):
                inside = False
            if inside and (row.span in chosen or self.selection.shows(row.span)):
                result.append(row)
            inside = inside and row.text != "}"
        return result


def _metadata_for(rows: list[Row], nodes: dict[str, str]) -> list[Row]:
    """The metadata that the code still refers to, such as the types for alias analysis."""
    needed: set[str] = set()
    pending = [name for text, _ in rows if text.startswith(" ") for name in _NODE.findall(text)]
    while pending:
        if (name := pending.pop()) not in needed and name in nodes:
            needed.add(name)
            pending += _NODE.findall(nodes[name])
    return [Row(""), *(Row(f"{name} = {text}") for name, text in nodes.items() if name in needed)]


def _tidy(rows: list[Row]) -> list[Row]:
    """Leaves single empty lines, and none at the ends."""
    kept = [row for i, row in enumerate(rows) if row.text or (i and rows[i - 1].text)]
    return kept[:-1] if kept and not kept[-1].text else kept


def _with_source(selection: Selection, rows: list[Row], comment: str) -> list[str]:
    lines, previous = [], ""
    for text, span in rows:
        if not text.startswith(" "):
            previous = previous if span == NOWHERE else ""
        elif span != NOWHERE and (source := selection.source_line(span)) != previous:
            lines.append(f"{comment} {source}")
            previous = source
        lines.append(text)
    return lines


def _json(selection: Selection, rows: list[Row]) -> list[Json]:
    return [{"text": text, **selection.place(span)} for text, span in rows]


class Llvm(View):
    def __init__(self, selection: Selection, before: bool) -> None:
        self.selection, self.native, self.before = selection, Native(selection), before

    def text(self) -> list[str]:
        native = self.native
        if self.before or native.level < 2:
            title, rows = "; as minic wrote it, before LLVM's passes", native.before
        else:
            title, rows = "; after LLVM's passes; --before shows what minic wrote", native.after
        return [title, *_with_source(self.selection, native.narrowed(rows), "  ;")]

    def json(self) -> Json:
        native = self.native
        return {
            "before": _json(self.selection, native.narrowed(native.before)),
            "after": _json(self.selection, native.narrowed(native.after)),
        }


class Assembly(View):
    def __init__(self, selection: Selection) -> None:
        self.selection, self.native = selection, Native(selection)
        self.rows = self.native.narrowed(self.native.assembly)

    def text(self) -> list[str]:
        # After a bare `#`, an assembler would take the number for a line marker.
        comment = "# line" if self.native.triple.startswith("x86") else "// line"
        comment = "; line" if self.native.is_mach_o else comment
        return _with_source(self.selection, self.rows, comment)

    def json(self) -> Json:
        return {"target": self.native.triple, "lines": _json(self.selection, self.rows)}
