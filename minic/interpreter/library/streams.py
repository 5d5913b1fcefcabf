"""What a FILE is: one of Python's binary files, with C's buffering, flags and push-back."""

from __future__ import annotations

import errno
import io
import os
import sys
from contextlib import suppress
from typing import IO

EOF = -1
FULLY, BY_LINE = 4096, -1  # or 0, for no buffering
_FARTHEST = sys.maxsize // 2  # that a file in memory can seek; a browser's Python has 32 bits


class Stream:
    def __init__(self, file: IO[bytes], mode: str, newline: bytes) -> None:
        self.file, self.number = file, -1
        self.reads, self.writes = mode[0] == "r" or "+" in mode, mode[0] != "r" or "+" in mode
        self.appends = mode[0] == "a"
        self.translates = newline != b"\n" and "b" not in mode  # as Windows does, to \r\n
        self.buffering = FULLY
        self.tied: Stream | None = None  # is flushed first, so that a prompt comes before input
        self.at_end = self.has_failed = False
        self.pending = bytearray()  # output
        self.pushed = bytearray()  # input, with the next byte last

    def write(self, data: bytes | bytearray) -> bool:
        if not self.writes:
            self.has_failed = True
            return False
        if self.pushed:
            with suppress(OSError):  # a pipe has no position, nor has a file one before its start
                self.seek(0, os.SEEK_CUR)
        self.pending += data.replace(b"\n", b"\r\n") if self.translates else data
        is_due = b"\n" in data if self.buffering == BY_LINE else len(self.pending) >= self.buffering
        return not is_due or self.flush()

    def flush(self) -> bool:
        if not self.pending:
            return True
        if self.tied:
            self.tied.flush()
        data, self.pending = self.pending, bytearray()
        try:
            if self.appends:
                self.file.seek(0, os.SEEK_END)
            self.file.write(data)
            self.file.flush()
        except BrokenPipeError:
            raise  # it ends the run, as the signal would
        except OSError:
            self.has_failed = True
            return False
        return True

    def _take(self, size: int) -> bytes:
        if self.tied:
            self.tied.flush()
        self.flush()
        try:
            if not self.reads:
                raise io.UnsupportedOperation
            data = b"" if self.at_end else self.file.read(size)
        except OSError:
            self.has_failed = True
            return b""
        self.at_end = len(data) < size
        return data

    def get(self) -> int:
        if self.pushed:
            return self.pushed.pop()
        data = self._take(1)
        if data == b"\r" and self.translates:
            following = self._take(1)
            if following == b"\n":
                return following[0]
            self.pushed += following
        return data[0] if data else EOF

    def unget(self, byte: int) -> None:
        if byte != EOF:
            self.pushed.append(byte)
            self.at_end = False

    def read(self, most: int, delimiter: int | None = None) -> bytes:
        """Up to so many bytes, or up to and with the delimiter."""
        if delimiter is None and not (self.translates or self.pushed):
            return self._take(most)
        data = bytearray()
        while len(data) < most and (byte := self.get()) != EOF:
            data.append(byte)
            if byte == delimiter:
                break
        return bytes(data)

    def tell(self) -> int:
        """Raises OSError for a pipe or a terminal, as `seek` does."""
        self.flush()
        return self.file.tell() - len(self.pushed)

    def seek(self, offset: int, origin: int) -> None:
        here = self.tell()
        if origin == os.SEEK_CUR:
            offset += here
        elif origin == os.SEEK_END:
            offset += self.file.seek(0, os.SEEK_END)
        self.pushed.clear()
        if not 0 <= offset < _FARTHEST:
            self.file.seek(here)
            raise OSError(errno.EINVAL, "")
        self.file.seek(offset)
        self.at_end = False

    def close(self) -> None:
        with suppress(OSError):  # `flush` has said so already
            self.file.close()
