"""Prints the tables of docs/performance.md. Each ratio comes from runs made side by side.

    python benchmarks/speed.py [code] [checked] [compiler] [--runs N] [--only NAME...]

It needs gcc, clang-22 and pycparser.
"""

import argparse
import compileall
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from big_program import big_program

ROOT = Path(__file__).resolve().parent.parent
MINIC = [sys.executable, "-m", "minic"]
PARSE_ONLY = "import sys, pycparser; pycparser.CParser().parse(open(sys.argv[1]).read())"

Command = list[str]


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    output: bytes
    errors: bytes


def measure(command: Command, **environment: str) -> Measurement:
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdout=output, stderr=errors, cwd=ROOT, env=os.environ | environment
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, status
        output.seek(0)
        errors.seek(0)
        if status:
            sys.exit(f"{' '.join(command)} failed:\n{errors.read().decode()}")
        return Measurement(seconds, usage.ru_maxrss / 1024, output.read(), errors.read())


def side_by_side(commands: list[Command], runs: int) -> list[Measurement]:
    """The best run of each command. They take turns, so that all meet the same load."""
    rounds = [[measure(command) for command in commands] for _ in range(runs)]
    return [min(column) for column in zip(*rounds, strict=True)]


def row(*cells: object) -> None:
    print(
        "|",
        " | ".join(f"{c:.2f}" if isinstance(c, float) else str(c) for c in cells),
        "|",
        flush=True,
    )


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def race(source: Path, compilers: list[Command], scratch: str, runs: int) -> list[float]:
    """Builds one program with each compiler, and gives the run times."""
    executables = [[f"{scratch}/program{i}"] for i in range(len(compilers))]
    for compiler, executable in zip(compilers, executables, strict=True):
        measure([*compiler, str(source), "-lm", "-o", *executable])
    results = side_by_side(executables, runs)
    if len({result.output for result in results}) != 1:
        sys.exit(f"the outputs of {source.name} differ")
    return [result.seconds for result in results]


def jit_seconds(source: Path, runs: int) -> float:
    """The program's own time under `minic run`."""
    reports = [measure([*MINIC, "run", "--time", str(source)]).errors.decode() for _ in range(runs)]
    lines = [line.split() for report in reports for line in report.splitlines()]
    return min(float(words[1]) / 1000 for words in lines if words[0] == "run")


def code(sources: list[Path], scratch: str, runs: int) -> None:
    # Without -ffp-contract=off clang fuses multiplications and additions, and prints other digits.
    clang = ["clang-22", "-O3", "-march=native", "-ffp-contract=off"]
    heading("Program", "minic, s", "/ gcc -O2", "/ clang -O3 native", "run / build")
    ratios = []
    for source in sources:
        ours, gcc, theirs = race(source, [[*MINIC, "build"], ["gcc", "-O2"], clang], scratch, runs)
        ratios.append((ours / gcc, ours / theirs, jit_seconds(source, runs) / ours))
        row(source.stem, ours, *ratios[-1])
    row("geometric mean", "", *map(geometric_mean, zip(*ratios, strict=True)))


def checked(sources: list[Path], scratch: str, runs: int) -> None:
    sanitized = ["gcc", "-O2", "-fsanitize=address,undefined"]
    heading("Program", "--checked / gcc -O2", "sanitizers / gcc -O2", "--checked / sanitizers")
    ratios = []
    for source in sources:
        ours, gcc, theirs = race(
            source, [[*MINIC, "build", "--checked"], ["gcc", "-O2"], sanitized], scratch, runs
        )
        ratios.append((ours / gcc, theirs / gcc, ours / theirs))
        row(source.stem, *ratios[-1])
    row("geometric mean", *map(geometric_mean, zip(*ratios, strict=True)))


def compiler(sources: list[Path], scratch: str, runs: int) -> None:
    def big(lines: int, one_function: bool = False) -> str:
        path = Path(scratch, f"big{lines}{one_function}.c")
        path.write_text(big_program(lines, one_function))
        return str(path)

    def ratio(what: str, ours: Command, theirs: Command, runs: int) -> Measurement:
        a, b = side_by_side([ours, theirs], runs)
        row(what, f"{a.seconds / b.seconds:.2f}", f"{a.seconds:.2f} s / {b.seconds:.2f} s")
        return a

    heading("Measure", "Result", "From")
    hello = [*MINIC, "run", "programs/hello.c"]
    ours, theirs = f"{scratch}/ours", f"{scratch}/theirs"
    measure([*hello, "--checked"])  # it fills the cache
    by_clang = ["sh", "-c", 'clang-22 -O2 programs/hello.c -o "$0" && exec "$0"', theirs]
    ratio("`run` on hello world / `clang-22 -O2` and running it", hello, by_clang, 5 * runs)
    ratio("`run --checked` / `run`, on hello world", [*hello, "--checked"], hello, 5 * runs)
    ratio(
        "`run` on hello world / importing attrs and llvmlite",
        hello,
        [sys.executable, "-c", "import attrs, llvmlite.binding"],
        5 * runs,
    )
    ratio(
        "`check` on 10,000 lines / pycparser parsing them",
        [*MINIC, "check", big(10_000)],
        [sys.executable, "-c", PARSE_ONLY, big(10_000)],
        runs,
    )
    built = ratio(
        "`build` on 10,000 lines / `gcc -O2`",
        [*MINIC, "build", big(10_000), "-o", ours],
        ["gcc", "-O2", big(10_000), "-o", theirs],
        1,
    )
    if measure([ours]).output != measure([theirs]).output:
        sys.exit("the outputs of the big program differ")
    row("Peak memory of that build", f"{built.megabytes:.0f} MB", "the largest process")
    for words, one_function in (
        (["check"], False),
        (["build"], False),
        (["check"], True),
        (["build", "-O1"], True),
    ):
        output = ["-o", ours] if words[0] == "build" else []
        small, large = side_by_side(
            [[*MINIC, *words, big(n, one_function), *output] for n in (1000, 10_000)], 1
        )
        what = f"`{' '.join(words)}`, 10,000 / 1,000 lines"
        if one_function:
            what += " in one function"
        slower, larger = large.seconds / small.seconds, large.megabytes / small.megabytes
        growth = f"time {slower:.1f}, memory {larger:.1f}"
        row(what, growth, f"{large.seconds:.2f} s, {large.megabytes:.0f} MB")
    for what, flags in (("First run", []), ("First checked run", ["--checked"])):
        caches = [tempfile.mkdtemp(dir=scratch) for _ in range(runs)]
        first = min(measure([*hello, *flags], MINIC_CACHE_DIR=cache).seconds for cache in caches)
        row(f"{what}, with an empty cache", f"{first:.2f} s", "hello world")


def main() -> None:
    tables = {table.__name__: table for table in (code, checked, compiler)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=", ".join(tables))
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", nargs="+", metavar="NAME", help="programs of benchmarks/programs")
    args = parser.parse_args()
    if unknown := set(args.tables) - set(tables):
        parser.error(f"there is no table {unknown.pop()}")
    sources = sorted((ROOT / "benchmarks/programs").glob("*.c"))
    sources = [source for source in sources if not args.only or source.stem in args.only]
    compileall.compile_dir(ROOT / "minic", quiet=1)  # as an install does
    with tempfile.TemporaryDirectory() as scratch:
        for name in args.tables or tables:
            tables[name](sources, scratch, args.runs)


if __name__ == "__main__":
    main()
