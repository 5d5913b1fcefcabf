"""<stdio.h>: opening, closing and positioning files; and descriptors, from <unistd.h>."""

from __future__ import annotations

import errno
import os
from collections.abc import Callable
from typing import Any

from minic.interpreter.library.registry import provides
from minic.interpreter.library.state import Library
from minic.interpreter.library.streams import BY_LINE, EOF, FULLY, Stream
from minic.sema.types import LONG

_MOST_OPEN = 256


def stream_at(c: Library, file: int) -> Stream:
    found, offset = c.memory.find(file)
    if problem := c.memory.unusable(found, offset, writing=False):
        c.fault(problem)
    if not isinstance(found.holds, Stream) or offset:
        c.fault(f"this needs a FILE from fopen, but is given {c.memory.name(found)}")
    return found.holds


def _attempt(c: Library, action: Callable[[], Any], failure: int = -1) -> int:
    """What the system refuses becomes errno."""
    try:
        return action() or 0
    except BrokenPipeError:
        raise
    except OSError as error:
        return int(c.fail(errno.errorcode.get(error.errno or errno.ESPIPE, "EIO"), failure))


def _open(c: Library, path: int, mode: int) -> Stream:
    name, letters = c.string(path), c.string(mode).decode("latin-1")
    if letters[:1] not in ("r", "w", "a"):
        raise OSError(errno.EINVAL, "")
    if len(c.descriptors) >= _MOST_OPEN:
        raise OSError(errno.EMFILE, "")
    first = "x" if letters[0] == "w" and "x" in letters else letters[0]
    try:
        file = c.system.open(name, f"{first}+" if "+" in letters else first)
    except UnicodeError:  # Windows takes only UTF-8
        raise OSError(errno.ENOENT, "") from None
    stream = Stream(file, letters, c.system.newline)
    if first == "a" and file.seekable():
        file.seek(0, os.SEEK_SET if "+" in letters else os.SEEK_END)
    return stream


@provides("fopen")
def fopen(c: Library, path: int, mode: int) -> int:
    title = f"the file '{c.string(path).decode(errors='replace')}'"
    return _attempt(c, lambda: c.new_file(title, _open(c, path, mode)), failure=0)


@provides("tmpfile")
def tmpfile(c: Library) -> int:
    if len(c.descriptors) >= _MOST_OPEN:
        return int(c.fail("EMFILE", 0))
    title = "the temporary file"
    return _attempt(c, lambda: c.new_file(title, Stream(c.system.temporary_file(), "w+b", b"")), 0)


def _let_go(c: Library, stream: Stream) -> bool:
    """Closes its file, unless that is minic's own or another descriptor's too."""
    is_flushed = stream.flush()
    others = [other.file for other in c.descriptors.values() if other is not stream]
    if stream.file not in (*c.system.streams, *others):
        stream.close()
    return is_flushed


def _redirect(c: Library, stream: Stream, like: Stream) -> None:
    _let_go(c, stream)
    vars(stream).update(vars(like), number=stream.number, pending=bytearray(), pushed=bytearray())


@provides("freopen")
def freopen(c: Library, path: int, mode: int, file: int) -> int:
    stream = stream_at(c, file)
    stream.flush()
    if not path:
        stream.translates &= b"b" not in c.string(mode)
    elif _attempt(c, lambda: _redirect(c, stream, _open(c, path, mode))):
        return 0
    return file


@provides("fclose")
def fclose(c: Library, file: int) -> int:
    stream = stream_at(c, file)
    del c.descriptors[stream.number]
    c.memory.end(c.memory.find(file)[0], c.span)
    is_flushed = _let_go(c, stream)
    stream.reads = stream.writes = False
    return 0 if is_flushed else EOF


@provides("fflush")
def fflush(c: Library, file: int) -> int:
    streams = [stream_at(c, file)] if file else c.descriptors.values()
    flushed = [stream.flush() for stream in streams]  # each one, even after a failure
    return 0 if all(flushed) else EOF


@provides("setvbuf")
def setvbuf(c: Library, file: int, buffer: int, mode: int, size: int) -> int:
    stream = stream_at(c, file)
    if stream.file not in c.system.streams or stream.buffering:  # a recorded run has no buffer
        stream.buffering = 0 if mode == c.dialect.unbuffered else BY_LINE if mode else FULLY
    return 0


@provides("setbuf")
def setbuf(c: Library, file: int, buffer: int) -> None:
    setvbuf(c, file, buffer, 0 if buffer else c.dialect.unbuffered, 0)


@provides("remove unlink")
def remove(c: Library, path: int) -> int:
    return _attempt(c, lambda: c.system.remove(c.string(path)))


@provides("rename")
def rename(c: Library, old: int, new: int) -> int:
    return _attempt(c, lambda: c.system.rename(c.string(old), c.string(new)))


@provides("__acrt_iob_func")
def standard_stream(c: Library, number: int) -> int:
    return c.standard[number % 3]


# ---- Positions and flags


@provides("fseek fseeko")
def fseek(c: Library, file: int, offset: int, origin: int) -> int:
    if origin not in range(3):
        return int(c.fail("EINVAL"))
    return _attempt(c, lambda: stream_at(c, file).seek(offset, origin))


@provides("ftell ftello")
def ftell(c: Library, file: int) -> int:
    return _attempt(c, stream_at(c, file).tell)


@provides("rewind")
def rewind(c: Library, file: int) -> None:
    fseek(c, file, 0, os.SEEK_SET)
    clearerr(c, file)


@provides("fgetpos")
def fgetpos(c: Library, file: int, position: int) -> int:
    c.put(position, LONG, offset := ftell(c, file))
    return min(offset, 0)


@provides("fsetpos")
def fsetpos(c: Library, file: int, position: int) -> int:
    return fseek(c, file, c.get(position, LONG), os.SEEK_SET)


@provides("feof")
def feof(c: Library, file: int) -> int:
    return stream_at(c, file).at_end


@provides("ferror")
def ferror(c: Library, file: int) -> int:
    return stream_at(c, file).has_failed


@provides("clearerr")
def clearerr(c: Library, file: int) -> None:
    stream = stream_at(c, file)
    stream.at_end = stream.has_failed = False


# ---- Descriptors, which are only the numbers of streams here


@provides("fileno")
def fileno(c: Library, file: int) -> int:
    return stream_at(c, file).number


@provides("isatty")
def isatty(c: Library, number: int) -> int:
    return number in c.descriptors and c.descriptors[number].file.isatty()


@provides("dup2")
def dup2(c: Library, source: int, to: int) -> int:
    if not {source, to} <= c.descriptors.keys():
        return int(c.fail("EBADF"))
    if source != to:
        _redirect(c, c.descriptors[to], c.descriptors[source])
    return to


@provides("read")
def read(c: Library, number: int, to: int, size: int) -> int:
    if number not in c.descriptors:
        return int(c.fail("EBADF"))
    stream = c.descriptors[number]
    c.require(to, size, writing=True)
    data = stream.read(size, None if stream.file.seekable() else ord("\n"))  # it must not wait
    c.write(to, data)
    return len(data)


@provides("write")
def write(c: Library, number: int, source: int, size: int) -> int:
    stream = c.descriptors.get(number)
    if not stream:
        return int(c.fail("EBADF"))
    # It overtakes what printf has left in the buffer.
    waiting, stream.pending = stream.pending, bytearray()
    is_written = stream.write(c.read(source, size).data) and stream.flush()
    stream.pending = waiting
    return size if is_written else int(c.fail("EBADF"))
