"""Imports minic's own modules straight from Python's bytecode files.

A command imports some 200 small modules, and Python takes longer to look for one than to run it.
Here each costs little more than one read. Whatever is unusual, such as bytecode that
is missing or out of date, is left to Python.
"""

from __future__ import annotations

import marshal
import os
import struct
import sys
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import MAGIC_NUMBER
from types import CodeType, ModuleType

from minic.common.cache import contents

_HOME = os.path.dirname(os.path.dirname(os.path.dirname(__file__))) + os.sep
_SUFFIX = f".{sys.implementation.cache_tag}.pyc"


class _Loader(SourceFileLoader):
    code: CodeType

    def exec_module(self, module: ModuleType) -> None:
        exec(self.code, vars(module))


class _Finder:
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if not name.startswith("minic."):
            return None
        stem = _HOME + name.replace(".", os.sep)
        return _spec(name, stem, None) or _spec(name, f"{stem}{os.sep}__init__", [stem])


def _spec(name: str, stem: str, package_path: list[str] | None) -> ModuleSpec | None:
    directory, _, base = stem.rpartition(os.sep)
    source, bytecode = f"{stem}.py", f"{directory}{os.sep}__pycache__{os.sep}{base}{_SUFFIX}"
    try:
        status, data = os.stat(source), contents(bytecode)
    except OSError:
        return None
    # As PEP 552 has it: no flags, then the time and the size of the source that was compiled.
    header = MAGIC_NUMBER + struct.pack("<III", 0, int(status.st_mtime) % 2**32, status.st_size)
    if not data.startswith(header):
        return None
    loader = _Loader(name, source)
    loader.code = marshal.loads(data[len(header) :])
    if loader.code.co_filename != source:  # it has been moved, and tracebacks must say so
        return None
    spec = ModuleSpec(name, loader, origin=source)
    spec.has_location, spec.cached, spec.submodule_search_locations = True, bytecode, package_path
    return spec


def install() -> None:
    if not (sys.flags.optimize or sys.pycache_prefix):
        sys.meta_path.insert(0, _Finder())
