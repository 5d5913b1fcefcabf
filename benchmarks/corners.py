"""Compares minic with gcc on the programs of corner_programs.py, and keeps those that disagree.

    python benchmarks/corners.py --first 1 --count 300

The exit status is 1 if any seed fails.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks.corner_programs import program
from benchmarks.seeds import faults_at_each_level, new_parser, warm_up


def faults_of(args: argparse.Namespace, seed: int) -> list[str]:
    with TemporaryDirectory() as scratch:
        source, binary = Path(scratch, f"seed{seed}.c"), Path(scratch, "reference")
        source.write_text(program(seed), encoding="utf-8")
        subprocess.run(["gcc", "-w", "-Wno-psabi", source, "-o", binary, "-lm"], check=True)
        expected = subprocess.check_output(binary, text=True)
        return faults_at_each_level(args, source, expected, "-w")


def main() -> int:
    args = new_parser(__doc__, "corner-failures", levels="0,1,2").parse_args()
    warm_up()
    failed = 0
    for seed in range(args.first, args.first + args.count):
        faults = faults_of(args, seed)
        failed += bool(faults)
        print(f"seed {seed}: {'; '.join(faults) or 'agreed'}", flush=True)
    print(f"{args.count - failed} agreed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
