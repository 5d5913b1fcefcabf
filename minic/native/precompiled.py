"""The support code's LLVM IR in; its machine code out, from the cache after the first time.

A run in memory loads those objects beside the program's. Only the functions that must be inlined
are still compiled with the program.
"""

from __future__ import annotations

import re
from functools import partial
from typing import Any

from minic.common import cache
from minic.native import machine_code
from minic.native.loading import llvm
from minic.native.machine_code import Machine


def precompile(texts: list[str], machine: Machine, is_near: bool) -> tuple[list[bytes], list[str]]:
    """The object files, and the LLVM IR that is left to be linked with the program's.

    `is_near` says that two objects in memory are sure to reach each other by short offsets.
    """
    own_version = cache.version_of(["native"])
    if not (own_version and cache.is_writable()):
        return [], texts  # compiling only what the program calls is quicker than compiling it all
    # What was not made from a C file is every_object.ll.
    shared = [text for text in texts if not text.startswith("source_filename")]
    objects, left = [], list(shared)
    for text in (text for text in texts if text not in shared):
        text = text if is_near else text.replace(" dso_local ", " ")
        source = text[: text.index("\n")]
        name = f"object-{cache.digest(source, machine, machine_code.cpu_of(machine))}"
        version = cache.digest(own_version, llvm.llvm_version_info, text, shared)
        code, inline = cache.cached(name, version, partial(_compile, text, shared, machine))
        objects.append(code)
        left += inline
    return objects, left


def _compile(text: str, shared: list[str], machine: Machine) -> tuple[bytes, list[str]]:
    target = machine_code.target_machine(machine)
    whole = machine_code.load([text, *shared], target)
    machine_code.optimize(whole, target, machine.level, blocks=0)
    is_inlining = machine.level >= 2 and " alwaysinline" in text
    return bytes(target.emit_object(whole)), [_inline_part(text, target)] if is_inlining else []


def _inline_part(text: str, target: Any) -> str:
    ungrouped = re.sub(r",? comdat(?! any)", "", text)  # only a definition can be in a group
    module = machine_code.load([ungrouped], target)
    for value in (*module.functions, *module.global_variables):
        is_inlined = value.is_function and b"alwaysinline" in b" ".join(value.attributes)
        if value.linkage == llvm.Linkage.weak_odr and not is_inlined:
            value.linkage = "available_externally"  # the passes leave only a declaration of it
    machine_code.optimize(module, target, level=2, blocks=0, may_grow=False)
    return str(module)
