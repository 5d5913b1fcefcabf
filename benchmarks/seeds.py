"""What the scripts share that compare minic with gcc on one random program for each seed."""

import argparse
import os
import shlex
import shutil
import signal
import sys
from importlib import import_module
from itertools import zip_longest
from pathlib import Path

from minic import pipeline
from minic.cli import main as cli
from minic.common.options import Options
from minic.compilation import Compilation

MINIC_SECONDS = 300


def new_parser(description: str, failures: str, levels: str = "") -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description.splitlines()[0])
    add = parser.add_argument
    add("--first", type=int, default=1, metavar="SEED", help="the first seed (1)")
    add("--count", type=int, default=100, help="how many seeds to try (100)")
    if levels:
        add("--levels", default=levels, metavar="LIST", help=f"minic's -O levels ({levels})")
    add("--minic-flags", type=shlex.split, default=[], metavar="TEXT",
        help="as in --minic-flags=--verify")  # fmt: skip
    add("--keep", type=Path, default=Path(failures), metavar="DIR",
        help=f"where failing programs go ({failures})")  # fmt: skip
    if not shutil.which("gcc"):
        parser.error("gcc is not installed")
    return parser


def keep(source: Path, directory: Path) -> None:
    directory.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, directory)


def warm_up() -> None:
    """Loads the compiler, its tables and LLVM once, for every fork to inherit."""
    for module in ("minic.cli.run", "minic.native.building", "minic.native.jit"):
        import_module(module)
    c = Compilation(Options(level=1))
    c.add_text("warm.c", "int main(void) { return 0; }")
    pipeline.analyze(c)
    pipeline.translate(c)
    pipeline.generate(c, whole_program=True)


def faults_at_each_level(
    args: argparse.Namespace, source: Path, expected: str, *flags: str
) -> list[str]:
    """Runs `source` at each of `--levels`. If it ever goes wrong, it is kept."""
    faults = []
    for level in args.levels.split(","):
        arguments = [f"-O{level}", *flags, str(source), *args.minic_flags]
        status, printed = run_minic(arguments, source.with_suffix(".out"))
        if (status, printed) != (0, expected):
            pairs = zip_longest(printed.splitlines(), expected.splitlines())
            wrong = [f"{ours!r} for {gccs!r}" for ours, gccs in pairs if ours != gccs]
            faults.append(", ".join([f"-O{level} gave status {status}", *wrong[:4]]))
    if faults:
        keep(source, args.keep)
    return faults


def run_minic(arguments: list[str], output: Path) -> tuple[int, str]:
    """`minic run` in a fork of this process: its exit status, and all that it printed."""
    child = os.fork()
    if child == 0:
        file = os.open(output, os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
        os.dup2(file, 1)
        os.dup2(file, 2)
        signal.alarm(MINIC_SECONDS)
        sys.argv = ["minic", "run", *arguments]
        cli.main()
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return status, output.read_text(errors="replace")
