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
from benchmarks.seeds import keep, new_parser, run_minic, warm_up


def faults_of(args: argparse.Namespace, seed: int) -> list[str]:
    with TemporaryDirectory() as scratch:
        source, binary = Path(scratch, f"seed{seed}.c"), Path(scratch, "reference")
        source.write_text(program(seed), encoding="utf-8")
        subprocess.run(["gcc", "-w", "-Wno-psabi", source, "-o", binary, "-lm"], check=True)
        expected = subprocess.check_output(binary, text=True)
        faults = []
        for level in args.levels.split(","):
            arguments = [f"-O{level}", "-w", str(source), *args.minic_flags]
            status, printed = run_minic(arguments, Path(scratch, "output"))
            if (status, printed) != (0, expected):
                wrong = [line for line in printed.splitlines() if line not in expected.splitlines()]
                faults.append(f"-O{level} gave status {status} and {wrong[:4]}")
        if faults:
            keep(source, args.keep)
        return faults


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
