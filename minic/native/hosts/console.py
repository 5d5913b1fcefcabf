"""Makes minic's own streams, and the console, speak UTF-8 and colour on every system."""

from __future__ import annotations

import errno
import io
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

_UTF_8 = 65001
_OUTPUT, _ERROR = -11, -12
_ESCAPE_SEQUENCES = 0x4


@contextmanager
def prepared_console() -> Iterator[None]:
    """A console outlasts minic, so it is put back as it was."""
    encoding = "utf-8" if sys.platform == "win32" else None  # a pipe would get a legacy code page
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    with ExitStack() as undo:
        if sys.platform == "win32":
            import ctypes

            kernel = ctypes.WinDLL("kernel32")
            kernel.GetStdHandle.restype = ctypes.c_void_p
            undo.callback(kernel.SetConsoleCP, kernel.GetConsoleCP())
            undo.callback(kernel.SetConsoleOutputCP, kernel.GetConsoleOutputCP())
            kernel.SetConsoleCP(_UTF_8)
            kernel.SetConsoleOutputCP(_UTF_8)
            for number in (_OUTPUT, _ERROR):
                handle, mode = ctypes.c_void_p(kernel.GetStdHandle(number)), ctypes.c_uint32()
                if kernel.GetConsoleMode(handle, ctypes.byref(mode)):
                    undo.callback(kernel.SetConsoleMode, handle, mode.value)
                    kernel.SetConsoleMode(handle, mode.value | _ESCAPE_SEQUENCES)
        yield


def is_broken_pipe(error: OSError) -> bool:
    """Windows calls a write to a pipe that nobody reads an invalid argument."""
    is_invalid_write = error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and is_invalid_write)
