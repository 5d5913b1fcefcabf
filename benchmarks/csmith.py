"""Compares minic with gcc on Csmith's random programs, and keeps those on which they disagree.

    python benchmarks/csmith.py --first 1 --count 500 --jobs 2

Each program prints a checksum of its variables. The exit status is 1 if any seed fails.
"""

from __future__ import annotations

import argparse
import multiprocessing
import resource
import shlex
import shutil
import subprocess
import sys
from collections import Counter
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks.seeds import faults_at_each_level, new_parser, warm_up

GCC_SECONDS = 1  # many of Csmith's programs never end, and the others take milliseconds
AGREED, SKIPPED = "agreed", "skipped"


def parse_arguments() -> argparse.Namespace:
    parser = new_parser(__doc__, "csmith-failures", levels="0,1,2")
    add = parser.add_argument
    add("--jobs", type=int, default=1, help="how many to work on at once (1)")
    add("--csmith-flags", default="", metavar="TEXT", help="as in --csmith-flags='--max-funcs 3'")
    add("--include", default="/usr/include/csmith", metavar="DIR", help="where csmith.h is")
    args = parser.parse_args()
    if not shutil.which("csmith"):
        parser.error("csmith is not installed")
    if not Path(args.include, "csmith.h").exists():
        parser.error(f"there is no csmith.h in {args.include}")
    return args


def limit_time() -> None:
    """Counts processor time, so that a busy machine skips the same seeds as an idle one."""
    resource.setrlimit(resource.RLIMIT_CPU, (GCC_SECONDS, GCC_SECONDS))


def try_seed(args: argparse.Namespace, seed: int) -> tuple[int, str]:
    """AGREED, SKIPPED, or what went wrong."""
    with TemporaryDirectory() as scratch:
        source, binary = Path(scratch, f"seed{seed}.c"), Path(scratch, "reference")
        csmith = ["csmith", "--seed", str(seed), "--output", str(source)]
        subprocess.run([*csmith, *shlex.split(args.csmith_flags)], cwd=scratch, check=True)
        flags = ["-w", "-I", args.include]
        subprocess.run(["gcc", *flags, source, "-o", binary, "-lm"], check=True)
        try:
            expected = subprocess.check_output(binary, text=True, preexec_fn=limit_time)
        except subprocess.CalledProcessError:
            return seed, SKIPPED
        return seed, "; ".join(faults_at_each_level(args, source, expected, *flags)) or AGREED


def main() -> int:
    args = parse_arguments()
    warm_up()
    totals: Counter[str] = Counter()
    seeds = range(args.first, args.first + args.count)
    with multiprocessing.get_context("fork").Pool(args.jobs) as pool:
        for seed, outcome in pool.imap_unordered(partial(try_seed, args), seeds):
            print(f"seed {seed}: {outcome}", flush=True)
            totals[outcome if outcome in (AGREED, SKIPPED) else "failed"] += 1
    print(
        f"{totals[AGREED]} agreed, {totals['failed']} failed, "
        f"{totals[SKIPPED]} skipped because gcc's program did not finish"
    )
    return int(totals["failed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
