"""What a compilation holds while the pipeline fills it in."""

from __future__ import annotations

import gc
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from minic.common import limits
from minic.common.diagnostics import Reporter
from minic.common.options import Options
from minic.common.recursion import room_for
from minic.common.source import SourceFile, Sources, read_text

if TYPE_CHECKING:
    from minic.codegen.module import Module
    from minic.ir.passes.manager import Pass, PassRun
    from minic.ir.tac import Program
    from minic.lexer.preprocessor import Scanned
    from minic.lexer.tokens import Token
    from minic.parser.ast import TranslationUnit
    from minic.parser.driver import Step
    from minic.sema.symbols import SymbolTable


class Unit:
    """One source file, and the result of each phase that it has got through."""

    def __init__(self, file: SourceFile) -> None:
        self.file = file
        self.tokens: list[Token] | None = None
        self.steps: list[Step] = []
        self.tree: TranslationUnit | None = None
        self.symbols: SymbolTable | None = None
        self.written: Program | None = None  # a .tac file has this in place of all the above
        self.tac: Program | None = None  # the passes change it in place, unless Options.record
        self.history: list[PassRun] = []
        self.optimized: Program | None = None
        self.llvm: Module | None = None

    @property
    def is_tac(self) -> bool:
        name, text = self.file.name, self.file.text
        return name.lower().endswith(".tac") or (name == "<stdin>" and text.startswith("tac 1"))


class Compilation:
    def __init__(self, options: Options, passes: list[Pass] | None = None) -> None:
        self.options = options
        self.passes = passes  # unless they are given, the pipeline chooses them by the options
        self.sources = Sources(trigraphs=options.standard.startswith("c"))
        self.reporter = Reporter(self.sources, options)
        self.units: list[Unit] = []
        self.headers: Scanned = {}
        self.seconds: dict[str, float] = {}  # by phase
        self.current_phase = ""

    def add_file(self, path: str) -> None:
        """Raises InputError if the file cannot be read."""
        self.add_text("<stdin>" if path == "-" else path, read_text(path))

    def add_text(self, name: str, text: str) -> None:
        self.units.append(Unit(self.sources.add(name, text)))

    def programs(self) -> list[Program]:
        return [unit.optimized for unit in self.units if unit.optimized]

    def llvm_texts(self) -> list[str]:
        return [unit.llvm.text for unit in self.units if unit.llvm]

    def defined_names(self) -> set[str]:
        """The external names that the files define."""
        names: set[str] = set()
        for unit in self.units:
            if unit.symbols:
                linked = unit.symbols.linked.values()
                names |= {s.name for s in linked if s.defined and s.linkage == "external"}
            elif unit.written:
                written = unit.written.globals
                names |= {g.name for g in written if g.defined and g.linkage == "external"}
        return names

    def forget(self) -> None:
        """Frees what the phases have made, but for the messages. Trees are full of cycles."""
        self.units = [Unit(unit.file) for unit in self.units]
        self.headers.clear()
        self.sources.shrink()
        gc.collect()

    @contextmanager
    def phase(self, name: str) -> Iterator[None]:
        self.current_phase, start = name, time.perf_counter()
        try:
            with room_to_work():
                yield
        finally:
            self.seconds[name] = self.seconds.get(name, 0) + time.perf_counter() - start


@contextmanager
def room_to_work() -> Iterator[None]:
    """Allows deep recursion, and pauses the garbage collector: a phase makes little garbage."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        with room_for(limits.PYTHON_FRAMES):
            yield
    finally:
        if collecting:
            gc.enable()
