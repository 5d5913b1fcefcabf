"""LLVM IR in; optimised machine code out, through llvmlite."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from minic.common.link_names import is_entry_point
from minic.common.source import InputError
from minic.common.tuples import NamedTuple
from minic.native.halves import SHARED, compile_in_halves
from minic.native.loading import llvm

_SMALL_BLOCKS, _LARGE_BLOCKS = 500, 1500  # about as many lines of C
_HUGE_BLOCKS = 10_000  # below this, `make -j` has a better use for a second core
_CLANGS_THRESHOLD = 225  # for inlining, at -O2


class Machine(NamedTuple):
    """What to make code for, and how hard to try."""

    triple: str
    cpu: str  # "native" is this computer's own, with all its features but any that follow: ",-sve"
    level: int  # as in -O; LLVM's passes run from 2
    model: str = "small"  # or "jitdefault", for code that may be loaded far from what it calls


def _is_host(triple: str) -> bool:
    """Whether LLVM's back end for this computer is the one for the triple."""
    return triple.startswith("x86") == str(llvm.get_process_triple()).startswith("x86")


@cache  # asking is slow in a virtual machine
def cpu_of(machine: Machine) -> tuple[str, str]:
    """Its name and its features."""
    cpu, features = machine.cpu, "+64bit,+sse2" if machine.triple.startswith("x86") else ""
    if cpu.startswith("native"):
        cpu = llvm.get_host_cpu_name()
        with suppress(RuntimeError):  # LLVM cannot ask every system; the name implies the features
            features = llvm.get_host_cpu_features().flatten()
        features += machine.cpu.removeprefix("native")
    if machine.triple.startswith("x86"):
        # LLVM thinks these cheap, but on Zen 5 they make a jammed loop slower than the plain one.
        features += ",+prefer-no-gather,+prefer-no-scatter"
    return cpu, features


def target_machine(machine: Machine) -> Any:
    """Use it for one program only: it may keep pointers into the last module that it compiled."""
    if _is_host(machine.triple):
        llvm.initialize_native_target()
        llvm.initialize_native_asmprinter()
    else:
        llvm.initialize_all_targets()
        llvm.initialize_all_asmprinters()
    try:
        target = llvm.Target.from_triple(machine.triple)
    except RuntimeError:
        raise InputError(f"this build of llvmlite cannot make code for {machine.triple}") from None
    cpu, features = cpu_of(machine)
    is_far = machine.model == "jitdefault"
    return target.create_target_machine(
        cpu=cpu,
        features=features,
        opt=3 if machine.level >= 2 else 0,
        reloc="default" if is_far else "pic",
        codemodel=machine.model,
        jit=is_far,
    )


def knows_cpu(triple: str, cpu: str) -> bool:
    """LLVM only complains on stderr about a CPU that it does not know, so listen for that."""
    if cpu == "native":
        return _is_host(triple)
    from tempfile import TemporaryFile

    stderr = os.dup(2)
    with TemporaryFile() as complaints:
        os.dup2(complaints.fileno(), 2)
        try:
            target_machine(Machine(triple, cpu, 0))
        finally:
            os.dup2(stderr, 2)
            os.close(stderr)
        return complaints.seek(0, os.SEEK_END) == 0


def load(
    texts: Sequence[str], target: Any, whole_program: bool = False, support: Sequence[str] = ()
) -> Any:
    """Parses modules and links them into one."""
    context = llvm.create_context()
    layout = f'target datalayout = "{target.target_data}"\n'
    module, *others = (llvm.parse_assembly(layout + text, context) for text in texts)
    for other in others:
        module.link_in(other)
    # The program's names are hidden before the support code comes, which calls the C library's.
    if whole_program and others:  # codegen/ has seen to it for a program of one file
        _hide_names(module)
    for text in support:
        module.link_in(llvm.parse_assembly(layout + text, context))
    if whole_program and support:
        _hide_names(module)
    module.verify()
    return module


def _hide_names(module: Any) -> None:
    """LLVM may change or drop what nothing outside the module can reach."""
    for value in (*module.functions, *module.global_variables):
        is_exported = value.linkage in (llvm.Linkage.external, llvm.Linkage.weak_odr)
        if is_exported and not value.is_declaration and not is_entry_point(value.name):
            value.linkage = "internal"


def optimize(module: Any, target: Any, level: int, blocks: int, may_grow: bool = True) -> None:
    """The larger the program, the less LLVM may make it grow, unless -O3 asks for that."""
    if level < 2:
        return
    is_small = may_grow and blocks <= _SMALL_BLOCKS
    tuning = llvm.create_pipeline_tuning_options(speed_level=3 if is_small else level)
    tuning.loop_vectorization = tuning.slp_vectorization = True
    # Unrolling would double LLVM's time on a large program.
    unrolls = may_grow and (blocks <= _LARGE_BLOCKS or level == 3)
    tuning.loop_unrolling = tuning.loop_interleaving = unrolls
    threshold = _inlining_threshold(level, blocks) if may_grow else _CLANGS_THRESHOLD
    llvm.set_option("minic", f"-inline-threshold={threshold}")
    # This turns a conditional move back into a branch where a loop would wait for it, as in
    # `if (a[j] < a[least]) least = j`. clang has it off for x86.
    llvm.set_option("minic", "-disable-select-optimize=false")
    builder = llvm.create_pass_builder(target, tuning)
    builder.getModulePassManager().run(module, builder)


def _inlining_threshold(level: int, blocks: int) -> int:
    if blocks <= _SMALL_BLOCKS:
        return 600  # in a larger program, a long chain of calls in loops could take LLVM minutes
    if blocks > _HUGE_BLOCKS and level < 3:
        return 50  # LLVM needs a third less time, and the code is little slower, if at all
    return _CLANGS_THRESHOLD


def _blocks(texts: Sequence[str]) -> int:
    return sum(text.count(":\n") for text in texts)  # each starts with a label


def _is_large(texts: Sequence[str]) -> bool:
    return _blocks(texts) > _LARGE_BLOCKS


def is_huge(texts: Sequence[str]) -> bool:
    return _blocks(texts) > _HUGE_BLOCKS


def compile_to(
    texts: list[str], machine: Machine, whole_program: bool, form: str, support: Sequence[str] = ()
) -> bytes:
    """`form` is "object", "assembly", or "llvm" for the IR after LLVM's passes."""
    target = target_machine(machine)
    module = load(texts, target, whole_program, support)
    optimize(module, target, machine.level, _blocks(texts))
    if form == "object":
        return bytes(target.emit_object(module))
    return (_assembly(module, target) if form == "assembly" else str(module)).encode()


def _assembly(module: Any, target: Any) -> str:
    target.set_asm_verbosity(True)
    try:
        text = str(target.emit_assembly(module))
    except UnicodeDecodeError as error:  # under -g, comments hold the raw bytes of a constant
        text = error.object.decode(errors="backslashreplace")

    def as_one_path(line: re.Match[str]) -> str:
        """GNU's assembler takes a directory apart from its file only in DWARF 5."""
        start, directory, name = line.groups()
        return f'{start}"{name}"' if os.path.isabs(name) else f'{start}"{directory}/{name}"'

    return re.sub(r'(?m)^(\t\.file\t\d+ )"(.*)" "(.*)"$', as_one_path, text)


def compile_modules(
    texts: list[str],
    support: list[str],
    machine: Machine,
    whole_program: bool,
    in_halves: bool = False,
) -> list[bytes]:
    """The object files of a program. `in_halves` lets a large one be compiled on two cores."""
    if not in_halves or machine.level < 2 or support or not _is_large(texts):
        return [compile_to(texts, machine, whole_program, "object", support)]
    target = target_machine(machine)

    def finish(half: Any) -> bytes:
        optimize(half, target, machine.level, _blocks(texts))
        return bytes(target.emit_object(half))

    return compile_in_halves(load(texts, target, whole_program), target, finish)


def compile_object(text: str, support: list[str], machine: Machine, in_halves: bool) -> bytes:
    """One object file. `in_halves` lets a huge one for ELF be compiled on two cores."""
    objects = compile_modules([text], support, machine, False, in_halves and is_huge([text]))
    if len(objects) == 1:
        return objects[0]
    from minic.native.merging import merge

    return merge(objects, SHARED.encode())
