"""Keeps plain data on disk from one command to the next. Nothing of a user's program goes here.

A file holds a checksum, the version of what it was made from, and the data. A missing, outdated,
damaged or unwritable one only costs time.
"""

import contextlib
import marshal
import os
import time
from collections.abc import Callable, Iterable, Iterator
from importlib.util import source_hash
from typing import Any

PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
_SETTLED = time.time_ns() - 3 * 10**9  # some file systems round a file's time to two seconds


def cache_directory() -> str:
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    home = home or os.path.expanduser("~/.cache")
    return os.environ.get("MINIC_CACHE_DIR") or os.path.join(home, "minic")


def is_writable() -> bool:
    with contextlib.suppress(OSError):
        os.makedirs(cache_directory(), exist_ok=True)
        return os.access(cache_directory(), os.W_OK)
    return False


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


def version_of(parts: Iterable[str]) -> str | None:
    """For files and directories of minic/ that are too many to read: a hash of their times.

    It is None after a recent edit, since this process may be running the code from before it.
    """
    stamps = sorted(_stamps(PACKAGE, set(parts).__contains__))
    is_settled = all(max(stamp[2:]) < _SETTLED for stamp in stamps)
    return source_hash(marshal.dumps(stamps, 2)).hex() if is_settled else None


def _stamps(directory: str, wanted: Callable[[str], bool]) -> Iterator[tuple[str, int, int, int]]:
    for entry in os.scandir(directory):
        if not wanted(entry.name):
            continue
        if entry.is_dir():
            yield from _stamps(entry.path, "__pycache__".__ne__)
        elif entry.is_file():  # an editor's lock may be a link to nothing
            status = entry.stat()
            yield entry.path, status.st_size, status.st_mtime_ns, status.st_ctime_ns
