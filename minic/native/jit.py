"""LLVM IR in; machine code in this process's memory out. Only the runner's child comes here."""

from __future__ import annotations

import os
import struct
from collections.abc import Iterator
from typing import Any

from minic.common import cache
from minic.common.targets import RUNTIME
from minic.native import machine_code
from minic.native.hosts.host import Code, Host
from minic.native.job import Job
from minic.native.libraries import Libraries
from minic.native.loading import llvm
from minic.native.machine_code import Machine


class Loader:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._libraries = Libraries(host, for_all=True)
        self._plain = Machine(host.target.triple, host.target.baseline_cpu, 0, host.jit_model)
        self._engines: list[Any] = []  # the code lives as long as its engine
        llvm.check_jit_execution()  # the memory manager would ignore a refusal, and crash later

    def provide(self, name: str, address: int) -> None:
        llvm.add_symbol(name, address)

    def load_startup(self) -> Code:
        """The host's own few functions around a program."""
        files = [("stack.ll", {}), *self._host.startup_files()]
        parts = [(cache.contents(os.path.join(RUNTIME, name)), values) for name, values in files]

        def build() -> list[bytes]:
            from string import Template

            text = "".join(Template(part.decode()).substitute(values) for part, values in parts)
            return machine_code.compile_modules([text], [], self._plain, False)

        version = cache.digest(cache.contents(machine_code.__file__), llvm.llvm_version_info)
        objects = cache.cached(f"startup-{cache.digest(self._plain, parts)}", version, build)
        startup = self._load(objects)
        for name in self._host.startup_provides():
            self.provide(name, startup(f"minic_{name}"))
        return startup

    def warm_up(self) -> None:
        """Pages LLVM's optimiser in, while there is nothing to do but wait for the program."""
        machine = self._plain._replace(cpu="native", level=2)
        machine_code.compile_to(["define void @f() { ret void }"], machine, False, "object")

    def load_program(self, job: Job) -> Code:
        self._libraries = Libraries(self._host, job.libraries, for_all=True)
        machine = Machine(*job.machine, self._host.jit_model)
        (texts, support), is_near = job.modules, self._host.loads_halves
        ready: list[bytes] = []
        if support:
            from minic.native.precompiled import precompile

            ready, support = precompile(support, machine, is_near)
        objects = machine_code.compile_modules(texts, support, machine, job.whole_program, is_near)
        return self._load([*objects, *ready])  # of two definitions, the first counts

    def _load(self, objects: list[bytes]) -> Code:
        # On ARM, code reaches its data by short offsets. llvmlite's own memory manager keeps each
        # object's sections together for that.
        together = not self._host.target.architecture.startswith("x86")
        machine = machine_code.target_machine(self._plain)
        engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine, use_lmm=together)
        self._engines.append(engine)
        for code in objects:
            for name in _imports(code) if self._host.binds_names else ():
                if address := self._libraries.address_of(name):
                    self.provide(name, address)
            engine.add_object_file(llvm.ObjectFileRef.from_data(code))
        engine.finalize_object()
        return lambda name: int(engine.get_function_address(name))


def _imports(elf: bytes) -> Iterator[str]:
    """The names that an ELF object uses but does not define."""
    sections = llvm.ObjectFileRef.from_data(elf).sections()
    tables = {s.name(): s.data() for s in sections if s.name() in (b".strtab", b".symtab")}
    names = tables[b".strtab"]
    for name, _, _, section, _, _ in struct.iter_unpack("<IBBHQQ", tables[b".symtab"]):
        if name and not section:
            yield names[name : names.index(b"\0", name)].decode()
