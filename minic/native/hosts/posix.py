"""What Linux and macOS share: processes, signals and the set-up of the C library."""

from __future__ import annotations

import os
import resource
import signal
import stat
import sys
from abc import abstractmethod
from collections.abc import Callable
from contextlib import suppress
from ctypes import CDLL, c_size_t, c_void_p
from functools import cached_property
from typing import NoReturn

from minic.common.source import InputError
from minic.native.crashes import Death
from minic.native.hosts.host import Child, Code, Host, Startup, Streams
from minic.native.job import Job

_CRASHES = ("SIGSEGV", "SIGBUS", "SIGFPE", "SIGILL", "SIGTRAP", "SIGABRT")
FULLY_BUFFERED, LINE_BUFFERED = 0, 1
_BUFFER_BYTES = 8192
_HANDLER_STACK_BYTES = 1 << 17  # a handler needs its own to report that the other is full


class Posix(Host):
    passed_on = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")
    # Each system has its own names and numbers for these.
    stdin: str
    stdout: str
    lc_all: int
    address_offset: int  # of si_addr in siginfo_t

    @cached_property
    def libc(self) -> CDLL:
        """All that is loaded, since Python's executable may hold the `stdout` that counts."""
        return CDLL(None)

    @abstractmethod
    def signal_stack(self, start: int, size: int) -> bytes:
        """A stack_t."""

    @abstractmethod
    def signal_action(self, handler: int) -> bytes:
        """A struct sigaction with SA_SIGINFO, SA_ONSTACK, SA_NODEFER and SA_RESETHAND."""

    @abstractmethod
    def prepare_own(self, startup: Code, name: bytes) -> c_void_p:
        """The rest of `prepare`. `name` is the program's, for assert's message."""

    # ---- In minic's process

    def spawn(self, arguments: list[str], descriptors: list[int], streams: Streams | None) -> Child:
        import subprocess  # slow to import, and a fork does without

        if not streams:
            keep_statuses()
        elif signal.getsignal(signal.SIGCHLD) == signal.SIG_IGN:  # the API's caller has chosen that
            raise InputError("a program's status would be lost, because SIGCHLD is ignored")
        stdin, stdout, stderr = streams or (None, None, None)
        return subprocess.Popen(
            [sys.executable, *arguments],
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            pass_fds=descriptors,
            start_new_session=streams is not None,
        )

    def is_from_keyboard(self, number: int) -> bool:
        if number not in (signal.SIGINT, signal.SIGQUIT):
            return False
        for fd in range(3):
            with suppress(OSError):
                return os.tcgetpgrp(fd) == os.getpgrp()
        return False

    def send(self, child: Child, number: int) -> None:
        with suppress(ProcessLookupError):
            os.kill(child.pid, number)

    def end_child(self, child: Child, is_apart: bool) -> None:
        if is_apart:
            with suppress(ProcessLookupError, PermissionError):  # all of them have ended
                os.killpg(child.pid, signal.SIGKILL)
        child.kill()
        child.wait()

    def death(self, code: int, fault: int) -> Death | None:
        number = fault or -code
        if number <= 0:
            return None
        is_named = number in list(signal.Signals)
        return Death(signal.Signals(number).name if is_named else f"signal {number}", number)

    # ---- In the child

    def become_child(self) -> None:
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it; C programs do not

    def startup_files(self) -> Startup:
        return [("posix.ll", {"stdout": self.stdout, "address_offset": self.address_offset})]

    def limit_output(self, most_bytes: int) -> None:
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)  # Python ignores this one too
        if most_bytes:
            with suppress(ValueError):  # there may be a lower limit already
                resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))

    def execute(self, path: str, arguments: list[str]) -> NoReturn:
        os.execv(path, arguments)

    def run(self, start: Callable[[], NoReturn], stack_bytes: int, pipe: int) -> None:
        """The program gets a thread, whose size can be chosen. This one waits for minic to end."""
        import threading

        # Signals are for the program, so this thread takes none.
        blocked = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())

        def begin() -> None:
            signal.pthread_sigmask(signal.SIG_SETMASK, blocked)
            start()

        threading.stack_size(stack_bytes)
        threading.Thread(target=begin).start()
        os.read(pipe, 1)
        os.kill(os.getpid(), signal.SIGKILL)

    def prepare(self, startup: Code, job: Job) -> c_void_p:
        libc = self.libc
        libc.malloc.restype = c_void_p
        libc.setlocale(self.lc_all, b"C")
        # With both streams line-buffered, the C library shows a prompt before it waits.
        # An editor's console is a pair of pipes, so a program that reads gets that on pipes too.
        talking = os.isatty(1) or (job.reads_input and _is_live(0) and _is_live(1))
        for name in (self.stdin, self.stdout):
            buffer = c_void_p(libc.malloc(c_size_t(_BUFFER_BYTES)))
            mode = LINE_BUFFERED if talking else FULLY_BUFFERED
            libc.setvbuf(c_void_p.in_dll(libc, name), buffer, mode, c_size_t(_BUFFER_BYTES))
        size = _HANDLER_STACK_BYTES
        libc.sigaltstack(self.signal_stack(libc.malloc(c_size_t(size)), size), None)
        for name in _CRASHES:
            action = self.signal_action(startup("minic_crash"))
            libc.sigaction(int(signal.Signals[name]), action, None)
        self._name = os.fsencode(os.path.basename(job.arguments[0]))  # the library keeps a pointer
        return self.prepare_own(startup, self._name)


def keep_statuses() -> None:
    """If SIGCHLD were ignored, as minic's own parent may leave it, a child's would be lost."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)


def _is_live(fd: int) -> bool:
    try:
        mode = os.fstat(fd).st_mode
    except OSError:
        return False
    return os.isatty(fd) or stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode)
