"""macOS on Apple silicon.

It is not forked, since Apple's libraries do not promise to work in a copy of a process.
"""

from __future__ import annotations

import struct
from ctypes import POINTER, c_void_p

from minic.common import targets
from minic.native.crashes import Death
from minic.native.hosts.host import Code
from minic.native.hosts.posix import Posix

SA_FLAGS = 0x40 | 0x1 | 0x10 | 0x4  # as Posix.signal_action lists them
_TRAPPED = "crashed on a trap, probably because the C library found its heap damaged"


class MacOS(Posix):
    target = targets.MACOS
    system_libraries = ("/usr/lib/libSystem.B.dylib",)
    shared_patterns = ("lib{}.dylib",)
    stdin, stdout = "__stdinp", "__stdoutp"
    lc_all = 0
    address_offset = 24

    def signal_stack(self, start: int, size: int) -> bytes:
        return struct.pack("PNi4x", start, size, 0)

    def signal_action(self, handler: int) -> bytes:
        return struct.pack("PIi", handler, 0, SA_FLAGS)

    def death(self, code: int, fault: int) -> Death | None:
        """A protected page, such as the stack's guard, gives SIGBUS where Linux has SIGSEGV."""
        death = super().death(code, fault)
        if death and death.signal == "SIGTRAP":  # where glibc would abort
            return death._replace(cause=_TRAPPED)
        return Death("SIGSEGV") if death and death.signal == "SIGBUS" else death

    def prepare_own(self, startup: Code, name: bytes) -> c_void_p:
        self.libc.setprogname(name)
        self.libc._NSGetEnviron.restype = POINTER(c_void_p)
        return c_void_p(self.libc._NSGetEnviron()[0])
