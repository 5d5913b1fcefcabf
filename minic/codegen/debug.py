"""What a debugger needs (-g), as LLVM's debug metadata: lines, scopes and variables."""

from __future__ import annotations

import os

from minic.codegen.debug_types import DebugTypes
from minic.codegen.notation import Metadata, quoted
from minic.common.source import SourceFile, Sources, Span
from minic.ir import tac
from minic.ir.operands import Global, Variable
from minic.sema.types import LONG

_LINES, _LAST_COLUMN = 2**31, 65535  # LLVM refuses more, and #line may give any number


class DebugInfo:
    def __init__(self, metadata: Metadata, sources: Sources, file: SourceFile) -> None:
        self._metadata, self._node = metadata, metadata.node
        self._sources = sources
        self._source = file
        self._types = DebugTypes(metadata)
        self._unit = metadata.reserve()
        self._globals: list[str] = []
        self._static_locals: dict[Variable, tuple[str, str]] = {}  # each one's name and scope
        self._subprogram = ""  # of the function that is being written
        self._blocks: dict[Span, str] = {}  # and its blocks that declare something, outer first

    def finish(self) -> str:
        """Gives the compile unit."""
        variables = self._node(f"!{{{', '.join(self._globals)}}}")
        file = self._file(self._source.name)
        self._metadata.define(
            self._unit,
            f"distinct !DICompileUnit(language: DW_LANG_C99, file: {file}, "
            f'producer: "minic", emissionKind: FullDebug, globals: {variables})',
        )
        return self._unit

    def _file(self, name: str) -> str:
        return self._node(f"!DIFile(filename: {quoted(name)}, directory: {quoted(os.getcwd())})")

    def _place(self, span: Span) -> str:
        where = self._sources.locate(span[0])
        return f"file: {self._file(where.name)}, line: {where.line % _LINES}"

    def start_function(self, function: tac.Function) -> str:
        """Gives the text to put after the function's heading."""
        symbol = function.symbol
        line = self._sources.locate(symbol.span[0]).line % _LINES
        flags = "DISPFlagDefinition"
        if symbol.linkage == "internal":
            flags += " | DISPFlagLocalToUnit"
        self._subprogram = self._metadata.reserve()
        self._metadata.define(
            self._subprogram,
            f"distinct !DISubprogram(name: {quoted(function.name)}, {self._place(symbol.span)}, "
            f"type: {self._types.of(symbol.type)}, scopeLine: {line}, flags: DIFlagPrototyped, "
            f"spFlags: {flags}, unit: {self._unit})",
        )
        self._blocks = {}
        spans = {each.block for each in function.declared if each.block}
        for span in sorted(spans, key=lambda span: (span[0], -span[1])):
            outer, block = self._scope_at(span), self._metadata.reserve()
            text = f"distinct !DILexicalBlock(scope: {outer}, {self._place(span)})"
            self._metadata.define(block, text)
            self._blocks[span] = block
        return f" !dbg {self._subprogram}"

    def _scope_at(self, span: Span) -> str:
        around = (b for (start, end), b in reversed(self._blocks.items()) if start <= span[0] < end)
        return next(around, self._subprogram)

    def location(self, span: Span, scope: str = "") -> str:
        where = self._sources.locate(span[0])
        place = f"line: {where.line % _LINES}, column: {min(where.column, _LAST_COLUMN)}"
        return self._node(f"!DILocation({place}, scope: {scope or self._scope_at(span)})")

    def local_variables(self, function: tac.Function) -> list[tuple[Variable, str, str]]:
        """Each variable on the stack, with its description and its location in the source."""
        found = []
        self._types.lengths = {}
        for bound, variable in function.lengths.items():
            fields = f"scope: {self._subprogram}, type: {self._types.of(LONG)}"
            name = quoted(f"__{variable.name.replace('.', '_')}")
            node = self._node(f"!DILocalVariable(name: {name}, {fields}, flags: DIFlagArtificial)")
            self._types.lengths[bound] = node
            found.append((variable, node, self.location(bound.span, self._subprogram)))
        for name, type, variable, block, position in function.declared:
            scope = self._blocks[block] if block else self._subprogram
            if isinstance(variable, Global):
                self._static_locals[variable] = name, scope
                continue
            node = self._node(
                f"!DILocalVariable(name: {quoted(name)}, arg: {position}, scope: {scope}, "
                f"{self._place(variable.span)}, type: {self._types.of(type)})"
            )
            found.append((variable, node, self.location(variable.span, scope)))
        return found

    def global_variable(self, variable: Global) -> str:
        """The text to put after its definition. The functions must have been written."""
        name, scope = self._static_locals.get(variable, (variable.name, self._unit))
        if variable.is_literal or (scope == self._unit and variable.label != name):
            return ""  # it has no name in the source
        description = self._node(
            f"distinct !DIGlobalVariable(name: {quoted(name)}, scope: {scope}, "
            f"{self._place(variable.span)}, type: {self._types.of(variable.type)}, "
            f"isLocal: {str(variable.linkage == 'internal').lower()}, isDefinition: true)"
        )
        whole = self._node(
            f"!DIGlobalVariableExpression(var: {description}, expr: !DIExpression())"
        )
        self._globals.append(whole)
        return f", !dbg {whole}"
