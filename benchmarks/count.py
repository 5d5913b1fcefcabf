"""Counts the three-address instructions that programs execute at -O0 and at -O1.

    python benchmarks/count.py [FILE.c...] [--no-pass NAME]

With no files it takes benchmarks/programs/, in their quick versions. The two runs of a program
must print the same.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

ROOT = Path(__file__).resolve().parent.parent


def run(program: Path, flags: list[str]) -> tuple[int, bytes]:
    """How many instructions it executed, and what it printed."""
    input = program.with_suffix(".in")
    result = subprocess.run(
        [sys.executable, "-m", "minic", "run", program.resolve(), "-DQUICK", "--count", *flags],
        input=input.read_bytes() if input.exists() else b"",
        capture_output=True,
        cwd=ROOT,
    )
    count = re.search(rb"executed (\d+) three-address", result.stderr)
    if result.returncode or not count:
        sys.exit(f"{program} failed at {flags[0]}:\n{result.stderr.decode(errors='replace')}")
    return int(count[1]), result.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    parser.add_argument(
        "--no-pass", action="append", default=[], metavar="NAME", help="leave a pass out of -O1"
    )
    args = parser.parse_args()
    ratios = []
    print(f"{'program':16} {'-O0':>14} {'-O1':>14}  ratio")
    for program in args.files or sorted((ROOT / "benchmarks" / "programs").glob("*.c")):
        plain, expected = run(program, ["-O0"])
        optimized, printed = run(program, ["-O1", *(f"--no-pass={name}" for name in args.no_pass)])
        if printed != expected:
            sys.exit(f"{program} prints something else at -O1")
        ratios.append(optimized / plain)
        print(f"{program.stem:16} {plain:14,} {optimized:14,}  {ratios[-1]:.3f}", flush=True)
    print(f"{'geometric mean':46}  {geometric_mean(ratios):.3f}")


if __name__ == "__main__":
    main()
