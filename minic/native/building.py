"""From an analysed compilation to its product: a job to run, an object file, or an executable."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import ExitStack, suppress

from minic import pipeline
from minic.common import targets
from minic.common.c_libraries import LIBRARIES
from minic.common.diagnostics import Stop
from minic.common.link_names import priority_of
from minic.common.options import Options
from minic.common.source import InputError
from minic.compilation import Compilation
from minic.ir import linking
from minic.ir.tac import Program
from minic.native import overriding
from minic.native.hosts.current import current_host
from minic.native.hosts.host import Host
from minic.native.job import CHECKED_STACK_BYTES, STACK_BYTES, Job, NoLlvm
from minic.native.libraries import Libraries, find_shared
from minic.native.linkage import Linkage
from minic.native.support_code import compile_support
from minic.sema.types import Function

_INPUT_NAMES = frozenset({"scanf", "vscanf", "getchar", "getchar_unlocked", "gets"})
_WIDE_OUTPUT = "wprintf fwprintf vwprintf vfwprintf putwchar putwc fputwc fputws".split()


def machine_for(options: Options) -> tuple[str, str, int]:
    """The fields of a machine_code.Machine, which cannot be imported without loading LLVM."""
    own = "native" if options.target == targets.host() else options.target.baseline_cpu
    if options.debug_info and own == "native":  # valgrind cannot run these instructions
        own += ",-avx512f" if options.target.architecture == "x86_64" else ",-sve"
    return options.target.triple, options.cpu or own, options.level


def job_for(
    c: Compilation, host: Host, arguments: Sequence[str], linkage: Linkage, cleanup: ExitStack
) -> Job:
    """Prepares a run: in memory, or else by the system's linker. Raises Stop for a link error."""
    libraries = _shared_libraries(c, host, linkage)
    name = os.path.splitext(c.units[0].file.name if c.units else linkage.objects[0])[0]
    if libraries is None:
        if c.options.counting:
            raise InputError("--count cannot be used with what needs the system's linker")
        from tempfile import TemporaryDirectory

        if host.target.object_format != "COFF":
            paths = (f"-Wl,-rpath,{os.path.abspath(path)}" for path in linkage.directories)
            linkage = Linkage([*linkage.words, *paths])
        scratch = TemporaryDirectory(ignore_cleanup_errors=True)  # a virus scanner may hold a file
        executable = build_executable(c, linkage, cleanup.enter_context(scratch))
        return Job([name, *arguments], executable=executable)
    programs = _translate_program(c, Libraries(host, libraries), needs_main=True)
    overriding.report_unseen(c)
    pipeline.generate(c, linkage.is_empty)
    imported = linking.imports(programs, ()).keys()
    return Job(
        [name, *arguments],
        modules_of(c),
        machine_for(c.options),
        linkage.is_empty,
        tuple(libraries),
        reads_input=not imported.isdisjoint({LIBRARIES[host.target.system].stdin, *_INPUT_NAMES}),
        writes_wide=not imported.isdisjoint(_WIDE_OUTPUT),
        handles_signals=not imported.isdisjoint({"signal", "sigaction"}),
        stack_bytes=_stack_bytes(c.options),
        constructors=tuple(
            sorted(
                (f.symbol.label for p in programs for f in p.functions if f.is_constructor),
                key=priority_of,
            )
        ),
    )


def _stack_bytes(options: Options) -> int:
    return CHECKED_STACK_BYTES if options.checked else STACK_BYTES


def _shared_libraries(c: Compilation, host: Host, linkage: Linkage) -> list[str] | None:
    """What a run in memory has to load, or None if it needs the system's linker."""
    found = [find_shared(host, name, linkage.directories) for name in linkage.extra_libraries]
    if linkage.objects or linkage.flags or None in found:
        return None
    paths = [path for path in found if path]
    try:
        loaded = Libraries(host, paths)
    except OSError:  # a library may call the program, as -lfl calls yylex
        return None
    # Only in an executable does a library use the program's definition in place of its own.
    own = c.defined_names() if paths else ()
    is_shared = overriding.names(c) or any(map(loaded.address_of, own))
    if is_shared and not (c.options.counting or c.options.checked):
        from minic.native import linker

        with suppress(InputError):
            linker.find_linker(host.target)
            return None
    return paths


def _translate_program(
    c: Compilation, available: Libraries | None, needs_main: bool
) -> list[Program]:
    if not c.programs():
        pipeline.translate(c)
    programs = c.programs()
    defined = linking.definitions(programs, c.reporter)
    if available:
        linking.report_missing(programs, c.reporter, available.lack)
    main = defined.get("main")
    if needs_main and not (main and isinstance(main.type, Function)):
        linking.report_no_main(programs, c.reporter)
    if c.reporter.errors:
        raise Stop
    return programs


def _hide_constructors(programs: list[Program]) -> None:
    """Only a run in memory needs their names. A linker would merge those of two objects that were
    made from one source file.
    """
    for program in programs:
        for function in program.functions:
            if function.is_constructor:
                function.symbol.linkage = "internal"


def modules_of(c: Compilation) -> tuple[list[str], list[str]]:
    """The LLVM IR of each file, and that of the support code which they call."""
    with c.phase("support code"):
        return c.llvm_texts(), compile_support(c.options, c.programs())


def require_llvm() -> None:
    """llvmlite has no wheel for some computers, so minic installs without it there."""
    try:
        import minic.native.loading  # noqa: F401
    except (ImportError, OSError) as error:
        raise NoLlvm(error) from None


def compile_separately(c: Compilation, form: str) -> list[bytes]:
    """An "object" or an "assembly" file for each C file. It may leave `c` only its messages."""
    require_llvm()
    from minic.native import machine_code

    pipeline.translate(c)
    _hide_constructors(c.programs())
    pipeline.generate(c, whole_program=False)
    machine = machine_code.Machine(*machine_for(c.options))
    texts, support = modules_of(c)
    with c.phase("LLVM"):
        if machine_code.is_huge(texts):
            c.forget()
        if form == "assembly":
            return [machine_code.compile_to([t], machine, False, form, support) for t in texts]
        # A debugger would not find the variables of one half from the other.
        in_halves = _has_halves(c.options) and not c.options.debug_info
        return [machine_code.compile_object(text, support, machine, in_halves) for text in texts]


def _has_halves(options: Options) -> bool:
    return hasattr(os, "fork") and options.target.object_format == "ELF"


def build_executable(c: Compilation, linkage: Linkage, scratch: str) -> str:
    """Links the program in the directory `scratch`, and gives its path."""
    from minic.native import linker

    require_llvm()
    target = c.options.target
    cc = linker.find_linker(target)
    alone = linkage.is_empty and bool(c.units)
    is_here = alone and target == targets.host()
    programs = _translate_program(c, Libraries(current_host()) if is_here else None, alone)
    inputs = []
    if programs:
        from minic.native import machine_code

        if c.options.checked and alone:  # the checks themselves use the library's allocator
            overriding.report_unseen(c)
        elif overriding.names(c):
            alone = False
        _hide_constructors(programs)
        pipeline.generate(c, alone)
        machine = machine_code.Machine(*machine_for(c.options))
        texts, support = modules_of(c)
        in_halves = _has_halves(c.options)
        with c.phase("LLVM"):
            if linkage.sees_calls:
                objects = [
                    machine_code.compile_to([text], machine, False, "object", support)
                    for text in texts
                ]
            else:
                objects = machine_code.compile_modules(texts, support, machine, alone, in_halves)
        for number, code in enumerate(objects):
            inputs.append(os.path.join(scratch, f"{number}.o"))
            with open(inputs[-1], "wb") as file:
                file.write(code)
    executable = os.path.join(scratch, linker.executable_name(target, "program"))
    stack = _stack_bytes(c.options)
    if c.options.threads and target.object_format == "ELF":
        inputs.append("-pthread")
    try:
        with c.phase("link"):
            linker.link(cc, target, [*inputs, *linkage.arguments()], executable, stack)
    except linker.LinkError as error:
        linker.report_link_error(programs, c.reporter, error)
        raise Stop from None
    return executable
