"""What the commands write: files, messages and timings."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from minic.common.excerpts import printable
from minic.common.source import InputError
from minic.views import messages

if TYPE_CHECKING:  # `run` imports the compiler only after its fork
    from minic.compilation import Compilation


def print_messages(c: Compilation) -> None:
    """Prints the diagnostics that have not been printed yet."""
    if c.reporter.diagnostics:
        colour = c.options.colour
        colour = messages.wants_colour(sys.stderr) if colour is None else colour
        for diagnostic in c.reporter.in_order():
            print(messages.as_text(diagnostic, c.sources, colour), file=sys.stderr, flush=True)
        c.reporter.diagnostics.clear()


def print_crash(name: str, what: str, suggest_checks: bool) -> None:
    print(f"{printable(name)}: runtime error: {what}", file=sys.stderr)
    if suggest_checks:
        from minic.native.crashes import advice

        if help := advice(what):
            print(f"help: {help}", file=sys.stderr)


def print_times(c: Compilation) -> None:
    for phase, seconds in (*c.seconds.items(), ("total", sum(c.seconds.values()))):
        print(f"{phase:20}{seconds * 1000:9.1f} ms", file=sys.stderr)


@contextmanager
def progress(c: Compilation) -> Iterator[None]:
    """On a terminal, keeps one line up to date once a build has taken a second."""
    if not sys.stderr.isatty():
        yield
        return
    import threading  # `run` starts sooner without it

    done = threading.Event()

    def tick() -> None:
        seconds = 0
        while not done.wait(1):
            seconds += 1
            os.write(2, f"\r\x1b[Kminic: {c.current_phase} ({seconds} s)".encode())
        os.write(2, b"\r\x1b[K" if seconds else b"")

    ticker = threading.Thread(target=tick)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()


def stem_of(source: str) -> str:
    """What the output for a source file is called unless -o says, without its suffix."""
    return "stdin" if source == "-" else os.path.splitext(os.path.basename(source))[0]


def write_output(
    path: str | None, content: bytes, sources: list[str], executable: bool = False
) -> None:
    """Writes a whole file or none, and never over a source file. No path means standard output."""
    if path is None or path == "-":
        sys.stdout.buffer.write(content)
        return
    refuse_to_overwrite(path, sources)
    is_special = os.path.exists(path) and not os.path.isfile(path)  # such as /dev/null
    final = path if is_special else os.path.realpath(path)
    partial = path if is_special else f"{final}.{os.getpid()}.partial"
    try:
        mode = 0o777 if executable else 0o666
        with open(partial, "wb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(content)
        if not is_special:
            os.replace(partial, final)
    except OSError as error:
        raise InputError(f"cannot write '{path}': {str(error.strerror).lower()}") from None
    finally:
        if not is_special and os.path.exists(partial):
            os.unlink(partial)


def refuse_to_overwrite(path: str, sources: list[str]) -> None:
    if os.path.isfile(path):
        is_input = any(
            os.path.exists(source) and os.path.samefile(path, source) for source in sources
        )
        if is_input or path.lower().endswith((".c", ".h")):
            raise InputError(
                f"the output would overwrite the source file '{path}'; give -o another name"
            )
