"""All that an interpreted program can reach outside itself: this computer, or a sandbox."""

from __future__ import annotations

import errno
import io
import os
import time
from calendar import timegm
from time import struct_time
from typing import IO

from minic.interpreter.faults import Cut


class System:
    """This computer, with the rights of whoever runs minic."""

    memory_bytes = 2 << 30  # for the heap, and again for static objects
    newline = os.linesep.encode()  # in a text file

    def __init__(self, stdin: IO[bytes], stdout: IO[bytes], stderr: IO[bytes]) -> None:
        self.streams = stdin, stdout, stderr

    def open(self, path: bytes, mode: str) -> IO[bytes]:
        return open(path, mode + "b")

    def temporary_file(self) -> IO[bytes]:
        from tempfile import TemporaryFile

        return TemporaryFile()

    def remove(self, path: bytes) -> None:
        (os.rmdir if os.path.isdir(path) else os.remove)(path)

    def rename(self, old: bytes, new: bytes) -> None:
        os.rename(old, new)

    def environment(self) -> dict[bytes, bytes]:
        return {os.fsencode(name): os.fsencode(value) for name, value in os.environ.items()}

    def command(self, text: bytes) -> int:
        """The status as C's `system` gives it. Output that is being captured gets the command's."""
        from subprocess import run

        if not isinstance(self.streams[1], io.BytesIO):
            return os.system(text)
        done = run(os.fsdecode(text), shell=True, input=b"", capture_output=True)
        self.streams[1].write(done.stdout)
        self.streams[2].write(done.stderr)
        return done.returncode << 8 if os.name == "posix" else done.returncode

    def time(self) -> float:
        return time.time()

    def processor_time(self) -> float:
        return time.process_time()

    def sleep(self, seconds: float, deadline: float | None) -> None:
        time.sleep(
            seconds if deadline is None else max(0, min(seconds, deadline - time.monotonic()))
        )

    def seconds_of(self, local_time: tuple[int, ...]) -> int:
        return int(time.mktime(struct_time(local_time)))

    def local_time(self, seconds: int) -> struct_time:
        return time.localtime(seconds)


class Captured(io.BytesIO):
    """A file in memory that cannot outgrow a limit."""

    def __init__(self, most_bytes: int) -> None:
        self.most_bytes = most_bytes

    def write(self, data: bytes | bytearray) -> int:  # type: ignore[override]
        room = max(self.most_bytes - self.tell(), 0)
        written = super().write(data[:room])
        if len(data) > room:
            raise Cut(f"the program wrote more than {self.most_bytes:,} bytes")
        return written


class Screen(Captured):
    """Captured output. As on a terminal or a pipe, what was printed cannot be written over."""

    def seek(self, offset: int, origin: int = os.SEEK_SET) -> int:
        raise OSError(errno.ESPIPE, "")


class _File(Captured):
    """One opening of a file in the sandbox. The directory gets its contents at each write."""

    def __init__(self, sandbox: Sandbox, path: bytes) -> None:
        super().__init__(sandbox.FILE_BYTES)
        self.files, self.path = sandbox.files, path
        io.BytesIO.write(self, self.files[path])
        self.seek(0)

    def write(self, data: bytes | bytearray) -> int:  # type: ignore[override]
        written = super().write(data)
        if self.path in self.files:
            self.files[self.path] = self.getvalue()
        return written


class Sandbox(System):
    """For a stranger's program. Its files are its own, and its clock is the same in every run."""

    memory_bytes = 16 << 20
    newline = b"\n"
    FILE_BYTES, FILES = 1 << 18, 64

    def __init__(self, stdin: bytes) -> None:
        self.output = Screen(self.FILE_BYTES)  # both streams, as on a terminal
        super().__init__(io.BytesIO(stdin), self.output, self.output)
        self.files: dict[bytes, bytes] = {}
        self._seconds = 0.0

    def open(self, path: bytes, mode: str) -> IO[bytes]:
        if mode[0] == "r":
            self._require(path)
        elif mode[0] == "x" and path in self.files:
            raise OSError(errno.EEXIST, "")
        elif path not in self.files and (len(self.files) == self.FILES or len(path) > 4096):
            raise OSError(errno.ENOSPC, "")
        else:
            self.files[path] = self.files.get(path, b"") if mode[0] == "a" else b""
        return _File(self, path)

    def _require(self, path: bytes) -> None:
        if path not in self.files:
            raise OSError(errno.ENOENT, "")

    def temporary_file(self) -> IO[bytes]:
        return Captured(self.FILE_BYTES)

    def remove(self, path: bytes) -> None:
        self._require(path)
        del self.files[path]

    def rename(self, old: bytes, new: bytes) -> None:
        self._require(old)
        self.files[new[:4096]] = self.files.pop(old)

    def environment(self) -> dict[bytes, bytes]:
        return {}

    def command(self, text: bytes) -> int:
        return -1

    def time(self) -> float:
        return 1_700_000_000 + self.processor_time()

    def processor_time(self) -> float:
        self._seconds += 0.001
        return self._seconds

    def sleep(self, seconds: float, deadline: float | None) -> None:
        self._seconds += seconds

    def seconds_of(self, local_time: tuple[int, ...]) -> int:
        return timegm(local_time)

    def local_time(self, seconds: int) -> struct_time:
        return time.gmtime(seconds)
