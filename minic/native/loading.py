"""Imports llvmlite, which every other file here takes from this one.

A third of that time would go to two modules of which llvmlite uses next to nothing. It is given
stand-ins, which import the real module only if they are asked for something that they lack.
"""

from __future__ import annotations

import os
import sys
import threading
from contextlib import nullcontext
from importlib import import_module
from types import ModuleType
from typing import Any

import llvmlite

__all__ = ["llvm"]


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # the import system's own questions
            raise AttributeError(name)
        self.leave()
        return getattr(import_module(self.__name__), name)

    def leave(self) -> None:
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]


class _Directory(str):
    def __truediv__(self, name: str) -> str:
        return os.path.join(self, name)


class _Resources(_StandIn):
    """llvmlite asks importlib.resources only for the path of its library."""

    as_file = nullcontext

    def files(self, package: str) -> _Directory:
        return _Directory(sys.modules[package].__path__[0])


_stand_ins = [_Resources("importlib.resources"), _StandIn("platform")]
# Another thread might import a stand-in, and a library in a zip file has no path.
if threading.active_count() > 1 or not os.path.isdir(llvmlite.__path__[0]):
    _stand_ins = []
try:
    for _each in _stand_ins:
        sys.modules.setdefault(_each.__name__, _each)
    import llvmlite.binding as llvm
finally:
    for _each in _stand_ins:
        _each.leave()
