"""The shared libraries of this machine, from which a running program gets `printf` and the rest."""

from __future__ import annotations

import ctypes
import os
from collections.abc import Sequence
from contextlib import suppress

from minic.common.c_libraries import LIBRARIES
from minic.native.hosts.host import Host

ALWAYS_THERE = frozenset({"c", "m", "dl", "pthread", "rt"})  # -l names of the C library's own parts


def find_shared(host: Host, name: str, directories: Sequence[str]) -> str | None:
    """What to load for `-lNAME`, unless there is no such library or only a static one."""
    for directory in directories:
        for pattern in host.shared_patterns:
            if os.path.isfile(path := os.path.join(directory, pattern.format(name))):
                return os.path.abspath(path)
        if os.path.isfile(os.path.join(directory, f"lib{name}.a")):
            return None
    from ctypes.util import find_library  # slow to import

    return find_library(name)


class Libraries:
    """Raises OSError if one of the paths cannot be loaded. `for_all` lets LLVM see their names."""

    def __init__(self, host: Host, paths: Sequence[str] = (), for_all: bool = False) -> None:
        mode = ctypes.RTLD_GLOBAL if for_all else 0  # never lazy: a missing name must show now
        self._handles = [ctypes.CDLL(path, mode) for path in (*paths, *host.system_libraries)]
        self._elsewhere = {*host.startup_provides(), *LIBRARIES[host.target.system].link_names()}

    def address_of(self, name: str) -> int | None:
        for handle in self._handles:
            with suppress(AttributeError):
                return ctypes.cast(handle[name], ctypes.c_void_p).value
        return None

    def lack(self, name: str) -> bool:
        return name not in self._elsewhere and self.address_of(name) is None
