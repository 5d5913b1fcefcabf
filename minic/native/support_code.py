"""Compiles the C files of runtime/ that a program needs linked with it.

They are those of --checked and --show-vars, and any functions that the target's C library lacks.
Each is cached until a file of the compiler changes.
"""

import os
from functools import cache, partial
from typing import NamedTuple

from minic import pipeline
from minic.common.c_libraries import LIBRARIES, OWN_PREFIX
from minic.common.cache import cached, digest, version_of
from minic.common.options import Options
from minic.common.source import read_text
from minic.common.targets import RUNTIME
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
    wanted = {"show_vars.c": shows, "checks/checks.c": options.checked}
    version = cache(partial(version_of, _COMPILER.split()))  # most programs never ask for it
    files = [_compiled(options, name, version()) for name in wanted if wanted[name]]
    texts = [file.text for file in files]
    if os.path.exists(path := os.path.join(RUNTIME, system, "every_object.ll")):
        texts.append(read_text(path))

    # One file of the library may call on another.
    missing, link_names = dict(LIBRARIES[system].supplied), LIBRARIES[system].link_names()
    imported = [*linking.imports(programs, ()), *(name for file in files for name in file.imports)]
    while missing:
        called = {link_names.get(name, name).removeprefix(OWN_PREFIX) for name in imported}
        name = next((f for f, names in missing.items() if called.intersection(names.split())), "")
        if not name:
            break
        library = _compiled(options, f"{system}/{name}", version())
        texts.append(library.text)
        imported += library.imports
        del missing[name]
    return texts


def _compiled(options: Options, name: str, version: str | None) -> _File:
    own = [os.path.join(RUNTIME, options.target.system)]
    options = Options(
        options.level, "", own, warnings=False, target=options.target, is_support=True
    )
    path = os.path.join(RUNTIME, name)

    def build() -> tuple[str, list[str]]:
        c = _translate(options, path)
        return _generate(c)[0], list(linking.imports(c.programs(), ()))

    return _File(*cached(f"{os.path.basename(name)}-{digest(path, options)}", version, build))


def _shows_variables(program: Program) -> bool:
    """A .tac file may, with no option to say so."""
    code = [each for f in program.functions if f.name == "main" for each in f.instructions()]
    return any(isinstance(each, Primitive) and each.name == "show" for each in code)


def _translate(options: Options, path: str) -> Compilation:
    c = Compilation(options, [])
    c.add_file(path)
    passed = pipeline.analyze(c)
    assert passed, c.reporter.diagnostics
    pipeline.translate(c)
    return c


def _generate(c: Compilation) -> list[str]:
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
    return c.llvm_texts()
