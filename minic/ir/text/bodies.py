"""The lines of one function of a .tac file in; its blocks out, checked by the verifier.

A block starts at each label and after each jump. The first pass declares the variables and the
labels, so a line may use one that stands below it.
"""

from __future__ import annotations

from functools import partial

from minic.common.diagnostics import Reporter
from minic.ir import tac, verifier
from minic.ir.operands import Variable
from minic.ir.text import terms
from minic.ir.text.conventions import decoded
from minic.ir.text.instructions import InstructionReader
from minic.ir.text.syntax import Mistake, Node, reported


class Body:
    def __init__(self, function: tac.Function, scope: terms.Scope, reporter: Reporter) -> None:
        self.function, self.scope, self.reporter = function, scope, reporter
        self.instructions = InstructionReader(function, scope)

    def read(self, lines: list[Node]) -> None:
        reporter, errors = self.reporter, self.reporter.errors
        self.scope.locals, self.scope.labels = {}, {}
        for parameter in self.function.parameters:
            with reported(reporter):
                self._declare(parameter)
        for line in lines:
            with reported(reporter):
                if line.kind == "variables":
                    self._declare_variables(line)
                elif line.kind == "label":
                    self._declare_label(line)
        if reporter.errors > errors:
            return
        for line, after in zip(lines, [*lines[1:], None], strict=False):
            with reported(reporter):
                self._add(line, after)
        if reporter.errors == errors:
            self._finish()

    # ---- Names

    def _declare(self, variable: Variable) -> None:
        if variable.name in self.scope.locals or not variable.name:
            raise Mistake(variable.span, f"'{variable.name}' is declared twice")
        variable.aliased = not variable.type.is_scalar or "volatile" in variable.type.qualifiers
        self.scope.locals[variable.name] = variable

    def _declare_variables(self, line: Node) -> None:
        kind, names, written, attributes = line.parts
        type = self.scope.sized(written)
        for name in names:
            variable = Variable(decoded(name.text), type, kind.text, name.span)
            variable.align = terms.attributes(attributes, "align").get("align", 1)
            self._declare(variable)

    def _declare_label(self, line: Node) -> None:
        name = decoded(line.parts[0].text)
        if name in self.scope.labels or not name:
            raise Mistake(line.span, f"there are two labels '{name}'")
        self.scope.labels[name] = tac.Block(name)

    # ---- Blocks

    def _is_open(self) -> bool:
        """Whether there is a block that no jump has ended yet."""
        if not self.function.blocks:
            return False
        code = self.function.blocks[-1].instructions
        return not code or not isinstance(code[-1], tac.Terminator)

    def _new_block(self) -> tac.Block:
        self.function.blocks.append(self.function.new_block())
        return self.function.blocks[-1]

    def _add(self, line: Node, after: Node | None) -> None:
        blocks = self.function.blocks
        if line.kind == "label":
            block = self.scope.label(line.parts[0])
            if self._is_open():
                blocks[-1].instructions.append(tac.Jump(line.span, block))
            blocks.append(block)
        elif line.kind != "variables":
            block = blocks[-1] if self._is_open() else self._new_block()
            block.instructions.append(self.instructions.read(line, partial(self._block_at, after)))

    def _block_at(self, line: Node | None) -> tac.Block:
        """The block that starts at the line after a branch."""
        if line and line.kind == "label":
            return self.scope.label(line.parts[0])
        return self._new_block()

    def _finish(self) -> None:
        """Adds a `return` at the end, and an entry that no jump leads to, where they are needed."""
        function, blocks = self.function, self.function.blocks
        if not blocks:
            self._new_block()
        if self._is_open():
            end = function.span[1] - 1, function.span[1]
            blocks[-1].instructions.append(tac.Return(end, [], implicit=function.name != "main"))
        if any(blocks[0] in block.successors for block in blocks):
            blocks.insert(0, function.new_block())
            blocks[0].instructions.append(tac.Jump(function.symbol.span, blocks[1]))
        for span, fault, mend in verifier.located_faults(function):
            self.reporter.error(span, fault, mend)
