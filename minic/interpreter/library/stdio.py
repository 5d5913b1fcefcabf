"""<stdio.h>: characters, lines and blocks."""

from __future__ import annotations

from minic.interpreter.library.files import stream_at
from minic.interpreter.library.heap import realloc
from minic.interpreter.library.registry import provides
from minic.interpreter.library.state import POINTER, Library
from minic.interpreter.library.streams import EOF
from minic.sema.types import INT, ULONG

_NEWLINE = ord("\n")


@provides("fgetc getc getc_unlocked")
def fgetc(c: Library, file: int) -> int:
    return stream_at(c, file).get()


@provides("getchar getchar_unlocked")
def getchar(c: Library) -> int:
    return c.stdin.get()


@provides("ungetc")
def ungetc(c: Library, byte: int, file: int) -> int:
    byte = byte if byte == EOF else byte & 255
    stream_at(c, file).unget(byte)
    return byte


@provides("fgets")
def fgets(c: Library, to: int, size: int, file: int) -> int:
    stream = stream_at(c, file)
    if size <= 0:
        return 0
    c.require(to, size, writing=True)
    line = stream.read(size - 1, _NEWLINE)
    return c.write(to, line + b"\0") if line or size == 1 else 0


@provides("gets")
def gets(c: Library, to: int) -> int:
    line = c.stdin.read(c.system.memory_bytes, _NEWLINE)
    return c.write(to, line.removesuffix(b"\n") + b"\0") if line else 0


@provides("getdelim")
def getdelim(c: Library, place: int, capacity: int, delimiter: int, file: int) -> int:
    line = stream_at(c, file).read(c.system.memory_bytes, delimiter & 255)
    if not line:
        return -1
    to = c.get(place, POINTER)
    if not to or c.get(capacity, ULONG) <= len(line):
        size = max(120, 2 * len(line))  # as in glibc
        if not (to := realloc(c, to, size)):
            return -1
        c.put(place, POINTER, to)
        c.put(capacity, ULONG, size)
    c.write(to, line + b"\0")
    return len(line)


@provides("getline")
def getline(c: Library, place: int, capacity: int, file: int) -> int:
    return getdelim(c, place, capacity, _NEWLINE, file)


@provides("fread")
def fread(c: Library, to: int, size: int, count: int, file: int) -> int:
    stream = stream_at(c, file)
    c.require(to, size * count, writing=True)
    data = stream.read(size * count) if size * count else b""
    c.write(to, data)
    return len(data) // (size or 1)


@provides("fputc putc putc_unlocked")
def fputc(c: Library, byte: int, file: int) -> int:
    return byte & 255 if stream_at(c, file).write(bytes([byte & 255])) else EOF


@provides("putchar putchar_unlocked")
def putchar(c: Library, byte: int) -> int:
    return byte & 255 if c.stdout.write(bytes([byte & 255])) else EOF


@provides("fputs")
def fputs(c: Library, string: int, file: int) -> int:
    return 1 if stream_at(c, file).write(c.string(string)) else EOF


@provides("puts")
def puts(c: Library, string: int) -> int:
    line = c.string(string) + b"\n"
    return len(line) if c.stdout.write(line) else EOF


@provides("fwrite")
def fwrite(c: Library, source: int, size: int, count: int, file: int) -> int:
    """Bytes that were never set pass, since a struct in a file has its padding with it."""
    return count if size and stream_at(c, file).write(c.read(source, size * count).data) else 0


@provides("perror")
def perror(c: Library, prefix: int) -> None:
    before = c.string(prefix) if prefix else b""
    text = c.dialect.error_text(c.get(c.errno, INT)).encode()
    c.stderr.write(b"%s: %s\n" % (before, text) if before else text + b"\n")


@provides("__errno_location __error _errno")
def errno(c: Library) -> int:
    return c.errno
