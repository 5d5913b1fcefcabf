"""LLVM IR in; optimised machine code out, through llvmlite."""

from __future__ import annotations

import os
from typing import Any, NamedTuple

import llvmlite.binding as llvm


class Machine(NamedTuple):
    """What to make code for, and how hard to try."""

    triple: str
    cpu: str  # "native" is this computer's own, with all its features
    level: int  # as in -O; LLVM's passes run from 2


def _is_host(triple: str) -> bool:
    return bool(triple.partition("-")[0] == llvm.get_process_triple().partition("-")[0])


def target_machine(machine: Machine) -> Any:
    if _is_host(machine.triple):
        llvm.initialize_native_target()
        llvm.initialize_native_asmprinter()
    else:
        llvm.initialize_all_targets()
        llvm.initialize_all_asmprinters()
    cpu, features = machine.cpu, "+64bit,+sse2" if machine.triple.startswith("x86") else ""
    if cpu == "native":
        cpu, features = llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
    return llvm.Target.from_triple(machine.triple).create_target_machine(
        cpu=cpu,
        features=features,
        opt=3 if machine.level >= 2 else 0,
        reloc="pic",
        codemodel="small",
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


def load(texts: list[str], target: Any, whole_program: bool = False) -> Any:
    """Parses modules and links them into one."""
    context = llvm.create_context()
    modules = [
        llvm.parse_assembly(f'target datalayout = "{target.target_data}"\n{text}', context)
        for text in texts
    ]
    module = modules[0]
    for other in modules[1:]:
        module.link_in(other)
    if whole_program and len(modules) > 1:
        for value in (*module.functions, *module.global_variables):
            if (
                not value.is_declaration
                and value.name != "main"
                and value.linkage != llvm.Linkage.private
            ):
                value.linkage = "internal"
    module.verify()
    return module


def optimize(module: Any, target: Any, machine: Machine) -> None:
    if machine.level < 2:
        return
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.loop_vectorization = tuning.slp_vectorization = tuning.loop_interleaving = True
    builder = llvm.create_pass_builder(target, tuning)
    builder.getModulePassManager().run(module, builder)


def compile_to(texts: list[str], machine: Machine, whole_program: bool, form: str) -> bytes:
    """`form` is "object", "assembly", or "llvm" for the IR after LLVM's passes."""
    target = target_machine(machine)
    module = load(texts, target, whole_program)
    optimize(module, target, machine)
    if form == "object":
        return bytes(target.emit_object(module))
    target.set_asm_verbosity(True)
    return str(target.emit_assembly(module) if form == "assembly" else module).encode()


def compile_modules(texts: list[str], machine: Machine, whole_program: bool) -> list[bytes]:
    """The object files of a program."""
    return [compile_to(texts, machine, whole_program, "object")]
