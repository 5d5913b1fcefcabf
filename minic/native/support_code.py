"""Compiles the C files of runtime/ that a program needs linked with it.

They are those of --checked and --show-vars, and any functions that the target's C library lacks.
Each is cached until a file of the compiler changes.
"""

import os
from functools import cache, partial

from minic import pipeline
from minic.common.c_libraries import LIBRARIES, OWN_PREFIX, Library
from minic.common.cache import cached, digest, version_of
from minic.common.options import Options
from minic.common.source import read_text
from minic.common.targets import RUNTIME, Target
from minic.common.tuples import NamedTuple
from minic.compilation import Compilation
from minic.ir import linking
from minic.ir.tac import Primitive, Program

_INLINING = {"inline.c": "always", "report.c": "cold", "start.c": "cold", "show_vars.c": "cold"}
_COMPILER = "runtime common formal lexer parser sema ir codegen compilation.py pipeline.py native"


class _File(NamedTuple):
    text: str  # LLVM IR
    imports: list[str]


def compile_support(options: Options, programs: list[Program]) -> list[str]:
    """The LLVM IR of the support code that the options and the programs call for."""
    system = options.target.system
    shows = options.show_vars or any(_shows_variables(program) for program in programs)
    version = cache(partial(version_of, _COMPILER.split()))  # most programs never ask for it
    files = []
    if shows:
        files.append(_compiled(options, "show_vars.c", version()))
    if options.checked:
        files.append(_compiled(options, "checks/checks.c", version()))
    texts = [file.text for file in files]
    if os.path.exists(path := os.path.join(RUNTIME, system, "every_object.ll")):
        texts.append(read_text(path))

    imported = [*linking.imports(programs, ()), *(name for file in files for name in file.imports)]
    linked: set[str] = set()
    while name := _next_supplier(LIBRARIES[system], imported, linked):
        file = _compiled(options, f"{system}/{name}", version())
        texts.append(file.text)
        imported += file.imports  # one file may call on another
        linked.add(name)
    return texts


def _next_supplier(library: Library, imported: list[str], linked: set[str]) -> str | None:
    """A file that is not linked yet, and has a function that is imported."""
    link_names = library.link_names()
    called = {link_names.get(name, name).removeprefix(OWN_PREFIX) for name in imported}
    for file, functions in library.supplied.items():
        if file not in linked and called.intersection(functions.split()):
            return file
    return None


def _compiled(options: Options, name: str, version: str | None) -> _File:
    """Of the program's options, only the level and the target apply."""

    def build() -> tuple[str, list[str]]:
        c = _translate(name, options.level, options.target)
        return _generate(c), list(linking.imports(c.programs(), ()))

    key = digest(RUNTIME, name, options.level, options.target)
    return _File(*cached(f"{os.path.basename(name)}-{key}", version, build))


def _shows_variables(program: Program) -> bool:
    """A .tac file may, with no option to say so."""
    code = [each for f in program.functions if f.name == "main" for each in f.instructions()]
    return any(isinstance(each, Primitive) and each.name == "show" for each in code)


def _translate(name: str, level: int, target: Target) -> Compilation:
    own = [os.path.join(RUNTIME, target.system)]
    options = Options(level, include_dirs=own, warnings=False, target=target, is_support=True)
    c = Compilation(options, passes=[])
    c.add_file(os.path.join(RUNTIME, name))
    passed = pipeline.analyze(c)
    assert passed, c.reporter.diagnostics
    pipeline.translate(c)
    return c


def _generate(c: Compilation) -> str:
    for program in c.programs():
        for function in program.functions:
            file = os.path.basename(c.sources.file_at(function.span[0]).name)
            # Once inlined, code that touches the program's memory would have the wrong alias tags.
            is_called = function.symbol.linkage == "external"
            function.inlining = _INLINING.get(file, "never" if is_called else "")
        for variable in program.globals:
            if variable.defined and variable.linkage == "external":
                variable.linkage = "inline"  # each object file has a copy; the linker keeps one
    pipeline.generate(c, whole_program=False)
    return c.llvm_texts()[0]
