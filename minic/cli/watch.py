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
from minic.compilation import Compilation
from minic.views.explorer.page import as_script, write_page
from minic.views.selection import Json

_PAUSE = 0.1  # seconds between looks
_INCLUDE = re.compile(r'#[ \t]*include[ \t]*["<]([^">\n\0]+)')

_Marks = dict[str, tuple[int, ...] | None]


def _marks(paths: Iterable[str]) -> _Marks:
    """What changes when a file is saved. It goes by name, since editors save by renaming."""
    marks: _Marks = dict.fromkeys(paths)
    for path in marks:
        with suppress(OSError, ValueError):
            status = os.stat(path)
            marks[path] = status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
    return marks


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


def _write(path: str, text: str, inputs: list[str]) -> None:
    """Windows will not replace a file while the browser is reading it."""
    for _ in range(20 * os.path.isfile(path) * (sys.platform == "win32")):
        with suppress(InputError):
            return write_output(path, text.encode(), inputs)
        time.sleep(_PAUSE)
    write_output(path, text.encode(), inputs)


def watch(
    page: str,
    given: list[str],
    options: Options,
    build: Callable[[Compilation], Json],
    announce: Callable[[], None],
) -> NoReturn:
    """Only an interrupt ends it. It then leaves an ordinary page, and no scripts."""
    scripts = {name: f"{page}.{name}.js" for name in ("news", "data")}
    names = {name: os.path.basename(path) for name, path in scripts.items()}
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    seen, shown = _marks(given), Json()
    try:
        while True:
            c, started, problem = Compilation(options), time.time_ns(), ""
            try:
                data = build(c)
            except InputError as error:
                if not shown:
                    raise
                problem = printable(str(error))
                print(f"minic: error: {problem}", file=sys.stderr, flush=True)
            inputs = given + _inputs(c)
            if not problem:
                stamp = str(started)
                watched = data | {"watch": names | {"stamp": stamp}}
                _write(page, write_page(watched), inputs)
                is_first, shown = not shown, data
                _write(scripts["data"], f"watcher.data({as_script(watched)});\n", inputs)
            _write(scripts["news"], f"watcher.news({as_script([stamp, problem])});\n", inputs)
            if is_first:
                announce()
                print(f"following {printable(given[0])}; Ctrl-C stops", flush=True)
            elif not problem:
                print(f"{time.strftime('%H:%M:%S')} updated {printable(page)}", flush=True)
            # A header that is new to this build may have been saved since it was read.
            marks = _marks(inputs).items()
            fresh = {p: None if m and started <= m[0] <= time.time_ns() else m for p, m in marks}
            is_first, seen = False, {path: seen.get(path, fresh[path]) for path in fresh}
            gc.collect()
            seen = _wait_for_a_save(seen)
    finally:
        if shown:
            for path in scripts.values():
                with suppress(OSError):
                    os.unlink(path)
            _write(page, write_page(shown), given)
