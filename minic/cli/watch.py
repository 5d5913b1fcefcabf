"""`minic explore --watch`: writes the page again whenever a file that it was made from changes.

No port is opened. A page on disk may not read other files, but it may run them as scripts. So it
keeps asking for a one-line script beside it, and for a second, with the data, when that changes.
"""

from __future__ import annotations

import gc
import os
import re
import signal
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import NoReturn

from minic.cli.output import write_output
from minic.common.excerpts import printable
from minic.common.options import Options
from minic.common.source import InputError
from minic.common.tuples import NamedTuple
from minic.compilation import Compilation
from minic.views.explorer.page import as_script, write_page
from minic.views.selection import Json

_PAUSE = 0.1  # seconds between looks
_RETRIES = 20
_INCLUDE = re.compile(r'#[ \t]*include[ \t]*["<]([^">\n\0]+)')


class _Mark(NamedTuple):
    """What changes when a file is saved."""

    modified: int
    changed: int
    size: int
    inode: int


_Marks = dict[str, _Mark | None]  # by name, since editors save by renaming; None if it is missing


def _mark(path: str) -> _Mark | None:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return _Mark(status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino)


def _marks(paths: Iterable[str]) -> _Marks:
    return {path: _mark(path) for path in paths}


def _inputs(c: Compilation) -> list[str]:
    """The files that were read, and each place where a header that they ask for may yet appear."""
    own = [file for file in c.sources.files if not file.bundled]
    return [file.name for file in own] + [
        os.path.join(directory, name)
        for file in own
        if not file.is_system
        for name in _INCLUDE.findall(file.text)
        for directory in (os.path.dirname(file.name), *c.options.include_dirs)
    ]


def _wait_for_a_save(seen: _Marks) -> _Marks:
    """A save may take several steps, so this waits until the files have stopped changing."""
    before = seen
    while (now := _marks(seen)) == seen or now != before:
        before = now
        time.sleep(_PAUSE)
    return now


def _as_read(path: str, started: int) -> _Mark | None:
    """For a file that a build found out about: no mark, if it may have been saved since then."""
    mark = _mark(path)
    return None if mark and started <= mark.modified <= time.time_ns() else mark


def _write(path: str, text: str, inputs: list[str]) -> None:
    if sys.platform == "win32" and os.path.isfile(path):
        for _ in range(_RETRIES):  # Windows will not replace a file that the browser is reading
            with suppress(InputError):
                return write_output(path, text.encode(), inputs)
            time.sleep(_PAUSE)
    write_output(path, text.encode(), inputs)


class _Page:
    """The page on disk, and the two scripts beside it."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.scripts = {name: f"{path}.{name}.js" for name in ("news", "data")}
        self.data: Json = {}
        self.stamp = ""  # changes with the data

    def show(self, data: Json, inputs: list[str]) -> None:
        self.stamp = str(time.time_ns())
        names = {name: os.path.basename(path) for name, path in self.scripts.items()}
        watched = data | {"watch": names | {"stamp": self.stamp}}
        _write(self.path, write_page(watched), inputs)
        self.data = data
        _write(self.scripts["data"], f"watcher.data({as_script(watched)});\n", inputs)
        self.tell("", inputs)

    def tell(self, problem: str, inputs: list[str]) -> None:
        _write(self.scripts["news"], f"watcher.news({as_script([self.stamp, problem])});\n", inputs)

    def stop_following(self) -> None:
        if self.data:
            for path in self.scripts.values():
                with suppress(OSError):
                    os.unlink(path)
            _write(self.path, write_page(self.data), [])


def _end_as_on_an_interrupt() -> None:
    """Or after its terminal was closed, the page would still say that it follows the file."""
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, signal.default_int_handler)


def watch(
    path: str,
    given: list[str],
    options: Options,
    build: Callable[[Compilation], Json],
    announce: Callable[[], None],
) -> NoReturn:
    """Only an interrupt ends it. It then leaves an ordinary page, and no scripts."""
    _end_as_on_an_interrupt()
    page, seen = _Page(path), _marks(given)
    try:
        while True:
            c, started, is_first = Compilation(options), time.time_ns(), not page.data
            try:
                data = build(c)
            except InputError as error:
                if is_first:
                    raise
                print(f"minic: error: {printable(str(error))}", file=sys.stderr, flush=True)
                page.tell(printable(str(error)), given)
            else:
                page.show(data, given + _inputs(c))
                if is_first:
                    announce()
                    print(f"following {printable(given[0])}; Ctrl-C stops", flush=True)
                else:
                    print(f"{time.strftime('%H:%M:%S')} updated {printable(path)}", flush=True)
            seen = {
                name: seen[name] if name in seen else _as_read(name, started)
                for name in given + _inputs(c)
            }
            gc.collect()
            seen = _wait_for_a_save(seen)
    finally:
        page.stop_following()
