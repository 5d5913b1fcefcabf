"""Keeps plain data on disk from one command to the next. Nothing of a user's program goes here.

A file holds a checksum, the version of what it was made from, and the data. A missing, outdated,
damaged or unwritable one only costs time.
"""

import contextlib
import marshal
import os
import time
from collections.abc import Callable, Container, Iterable, Iterator
from importlib.util import source_hash
from typing import Any

PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
_MARGIN = 3 * 10**9  # nanoseconds; some file systems round a file's time to two seconds
_STARTED = time.time_ns()


def cache_directory() -> str:
    homes = [os.environ.get(name, "") for name in ("XDG_CACHE_HOME", "LOCALAPPDATA")]
    homes.append(os.path.expanduser("~/.cache"))  # a user with no home is left with the `~`
    home = next(filter(os.path.isabs, homes), os.devnull)
    return os.environ.get("MINIC_CACHE_DIR") or os.path.join(home, "minic")


def is_writable() -> bool:
    with contextlib.suppress(OSError):
        os.makedirs(cache_directory(), exist_ok=True)
        return os.access(cache_directory(), os.W_OK)
    return False


def contents(path: str) -> bytes:
    """A file's bytes, in half the system calls that `open` makes. Each start reads hundreds."""
    descriptor = os.open(path, os.O_RDONLY | getattr(os, "O_BINARY", 0))
    try:
        data = b""
        while piece := os.read(descriptor, 1 << 16):
            data += piece
        return data
    finally:
        os.close(descriptor)


def digest(*values: object) -> str:
    """A short hash, which also depends on Python's version."""
    return source_hash(ascii(values).encode()).hex()


def cached(name: str, version: str | None, build: Callable[[], Any]) -> Any:
    """`build()`, unless the file `name` has this version of it. No version means no caching."""
    if version is None:
        return build()
    path = os.path.join(cache_directory(), name)
    with contextlib.suppress(OSError), open(path, "rb") as file:
        heading, payload = file.readline(), file.read()
        if heading == _heading(version, payload):
            return marshal.loads(payload)
    data = build()
    payload = marshal.dumps(data)
    _store(path, _heading(version, payload) + payload)
    return data


def _heading(version: str, payload: bytes) -> bytes:
    return f"{source_hash(payload).hex()} {version}\n".encode()


def _store(path: str, content: bytes) -> None:
    partial = f"{path}.{os.urandom(6).hex()}"
    try:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        with open(partial, "wb") as file:
            file.write(content)
        os.replace(partial, path)  # atomic, so a parallel `make` never reads half a file
    except OSError:
        with contextlib.suppress(OSError):
            os.unlink(partial)


def version_of(parts: Container[str]) -> str | None:
    """For files and directories of minic/ that are too many to read: a hash of their times.

    It is None after a recent edit, since this process may be running the code from before it.
    A time in the future, as unpacking a zip file can give, is no edit.
    """
    stamps = []
    for file in files_in(entry for entry in os.scandir(PACKAGE) if entry.name in parts):
        status = file.stat()
        stamps.append((file.path, status.st_size, status.st_mtime_ns, status.st_ctime_ns))
    recent = range(_STARTED - _MARGIN, time.time_ns() + _MARGIN)
    if any(modified in recent or changed in recent for _, _, modified, changed in stamps):
        return None
    return source_hash(marshal.dumps(sorted(stamps), 2)).hex()


def files_in(entries: Iterable[os.DirEntry[str]]) -> Iterator[os.DirEntry[str]]:
    """The files among and below the entries, but for bytecode and an editor's locks and copies."""
    for entry in entries:
        if entry.name.startswith((".", "#", "__pycache__")):
            continue
        if entry.is_dir():
            yield from files_in(os.scandir(entry.path))
        elif entry.is_file():
            yield entry
