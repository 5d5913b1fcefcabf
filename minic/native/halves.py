"""One large LLVM module in; two object files out, made on two cores.

Each process keeps the whole module, and marks the other's half as defined elsewhere. Small
functions can then still be inlined across the cut, and nothing is inlined merely because it has
one caller, which would make one huge `main`.
"""

from __future__ import annotations

import marshal
import os
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from minic.native.loading import llvm

SHARED = ".shared"  # ends a private name that both halves must see; no library has such a name
_SMALL = 8  # blocks in a function that is worth inlining into the other half


def compile_in_halves(module: Any, target: Any, finish: Callable[[Any], bytes]) -> list[bytes]:
    """`finish` optimises a module and gives its object code."""
    manager = llvm.create_new_module_pass_manager()
    manager.add_global_dead_code_eliminate_pass()
    manager.run(module, llvm.create_pass_builder(target, llvm.create_pipeline_tuning_options()))
    functions = [(f, sum(1 for _ in f.blocks)) for f in module.functions if not f.is_declaration]
    # String literals are shared too: pointers into one must agree, whichever half made them.
    variables = [v for v in module.global_variables if not v.is_declaration]
    for value in (*(function for function, _ in functions), *variables):
        if value.linkage in (llvm.Linkage.internal, llvm.Linkage.private):
            value.name += SHARED
            value.linkage, value.visibility = "external", "hidden"

    halves: tuple[list[tuple[Any, int]], ...] = [], []
    weights = [0, 0]
    for function, blocks in sorted(functions, key=lambda pair: -pair[1]):
        lighter = int(weights[1] < weights[0])
        halves[lighter].append((function, blocks))
        weights[lighter] += blocks

    reader, writer = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            os.close(reader)
            _disown(halves[0], variables)
            with open(writer, "wb") as pipe:
                marshal.dump(finish(module), pipe)
            os._exit(0)
        finally:
            os._exit(1)
    os.close(writer)
    _disown(halves[1], [])
    first = finish(module)
    try:
        with open(reader, "rb") as pipe:
            return [first, marshal.load(pipe)]
    except EOFError:
        raise RuntimeError("LLVM failed on the second half of the program") from None
    finally:
        with suppress(ChildProcessError):  # whoever started minic may have left SIGCHLD ignored
            os.waitpid(child, 0)


def _disown(functions: list[tuple[Any, int]], variables: list[Any]) -> None:
    for function, blocks in functions:
        function.linkage = "available_externally"
        if blocks > _SMALL and b"alwaysinline" not in b" ".join(function.attributes):
            function.add_function_attribute("noinline")
            function.add_function_attribute("optnone")
    for variable in variables:
        variable.linkage = "available_externally"
