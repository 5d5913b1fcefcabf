"""Linux with glibc, on x86-64 or AArch64."""

from __future__ import annotations

import os
import resource
import signal
import struct
from collections.abc import Callable
from ctypes import CDLL, RTLD_GLOBAL, c_char_p, c_void_p
from typing import NoReturn

from minic.common import targets
from minic.native.hosts.host import Child, Code, Startup
from minic.native.hosts.posix import Posix, keep_statuses

_SA_FLAGS = 0x4 | 0x0800_0000 | 0x4000_0000 | 0x8000_0000  # as Posix.signal_action lists them
_PR_SET_PDEATHSIG = 1
_OLD_STAT = {"stat": ("xstat", "ptr"), "lstat": ("lxstat", "ptr"), "fstat": ("fxstat", "i32")}


class Forked:
    def __init__(self, pid: int) -> None:
        self.pid = pid
        self._code: int | None = None

    def _reap(self, options: int) -> int | None:
        if self._code is None and (ended := os.waitpid(self.pid, options))[0]:
            self._code = os.waitstatus_to_exitcode(ended[1])
        return self._code

    def poll(self) -> int | None:
        return self._reap(os.WNOHANG)

    def wait(self) -> int:
        return self._reap(0) or 0

    def kill(self) -> None:
        if self._code is None:
            os.kill(self.pid, signal.SIGKILL)


class Linux(Posix):
    target = targets.default()
    system_libraries = ("libc.so.6", "libm.so.6")
    shared_patterns = ("lib{}.so",)
    forks = True
    jit_model = "small"  # as in an executable, and as fast
    loads_halves = target is targets.X86_64
    stdin, stdout = "stdin", "stdout"
    lc_all = 6
    address_offset = 16

    def signal_stack(self, start: int, size: int) -> bytes:
        return struct.pack("PiN", start, 0, size)

    def signal_action(self, handler: int) -> bytes:
        return struct.pack("P128xIP", handler, _SA_FLAGS, 0)

    def fork(self, unshared: int, life: Callable[[], NoReturn]) -> Child:
        keep_statuses()
        if (pid := os.fork()) == 0:
            os.close(unshared)
            life()
        return Forked(pid)

    def become_child(self) -> None:
        super().become_child()
        self.libc.prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))  # do not outlive minic
        CDLL("libgcc_s.so.1", RTLD_GLOBAL)  # AArch64 computes with long double by calling it

    def _old_stat(self) -> list[str]:
        return [name for name in _OLD_STAT if not hasattr(self.libc, name)]

    def startup_files(self) -> Startup:
        files = [*super().startup_files(), ("linux/startup.ll", {})]
        version = 1 if self.target is targets.X86_64 else 0  # of the layout of struct stat
        for name in self._old_stat():
            versioned, subject = _OLD_STAT[name]
            values = {"name": name, "versioned": versioned, "subject": subject, "version": version}
            files.append(("linux/old_stat.ll", values))
        return files

    def startup_provides(self) -> list[str]:
        return ["atexit", "at_quick_exit", "pthread_atfork", *self._old_stat()]

    def run(self, start: Callable[[], NoReturn], stack_bytes: int, pipe: int) -> None:
        """The first thread's stack grows up to the user's limit, which --checked raises itself."""
        os.close(pipe)
        start()

    def stack_bytes(self, wanted: int) -> int:
        limit = resource.getrlimit(resource.RLIMIT_STACK)[0]
        return 2**64 if limit == resource.RLIM_INFINITY else limit

    def prepare_own(self, startup: Code, name: bytes) -> c_void_p:
        self.libc.on_exit(c_void_p(startup("minic_finish")), None)
        c_char_p.in_dll(self.libc, "program_invocation_short_name").value = name
        return c_void_p.in_dll(self.libc, "environ")
