"""Compares minic with gcc on the random loop nests of nest_programs.py.

    python benchmarks/nests.py --first 1 --count 2000

A program counts as transformed only if the new form of a nest really ran. For every second seed
the cost model tosses coins, so that odd transformations and small tiles are tried as well.
The exit status is 1 if any seed fails.
"""

from __future__ import annotations

import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from unittest import mock

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks.nest_programs import program
from benchmarks.seeds import keep, new_parser, run_minic, warm_up
from minic.common.link_names import NEST
from minic.ir import tac
from minic.ir.loops import costs, optimizer, overlaps
from minic.ir.operands import Constant


def coin_tossing(seed: int) -> AbstractContextManager:
    """A cost model that wants anything, so that only the tests of legality hold it back."""
    coin = Random(seed)

    def is_free(path) -> bool:
        return not path[0].role and costs.size(path[0]) < 80

    return mock.patch.multiple(
        costs,
        STRIP=coin.randint(3, 9),
        belongs_innermost=lambda path: is_free(path) and coin.random() < 0.35,
        tile_sizes=lambda path: {
            loop.counter: coin.randint(2, 9) for loop in path if coin.random() < 0.25
        },
        jam_factor=lambda path: coin.choice([1, 2, 3]) if is_free(path) else 1,
    )


@contextmanager
def small_nests_too() -> Iterator[None]:
    """The programs are small, so that they run quickly; minic would leave them as written."""
    with (
        mock.patch.object(costs, "least_trips", lambda path, is_reordered: costs.LONG_LOOP),
        mock.patch.object(overlaps, "_WORK_PER_TEST", 0),
    ):
        yield


def marking() -> AbstractContextManager:
    """Makes the new form of each nest set the program's variable `entered`."""
    run = optimizer.run

    def marked(function, explain, allowed) -> bool:
        changed = run(function, explain, allowed)
        flags = [i.dest for i in function.instructions() if i.dest and i.dest.name == "entered"]
        for block in function.blocks:
            if flags and block.label.startswith(NEST):
                one = Constant(1, flags[0].type)
                block.instructions.insert(0, tac.Copy(function.span, flags[0], [one]))
        return changed

    return mock.patch.object(optimizer, "run", marked)


def try_seed(seed: int, flags: list[str], failures: Path) -> str:
    with TemporaryDirectory() as scratch:
        source, binary = Path(scratch, f"seed{seed}.c"), Path(scratch, "reference")
        source.write_text(program(seed), encoding="utf-8")
        subprocess.run(["gcc", "-w", "-ffp-contract=off", source, "-o", binary], check=True)
        expected = subprocess.check_output(binary, text=True).removesuffix("0\n")
        with small_nests_too(), marking(), coin_tossing(seed) if seed % 2 else nullcontext():
            status, printed = run_minic(["-w", str(source), *flags], Path(scratch, "output"))
        if status == 0 and printed in (expected + "0\n", expected + "1\n"):
            return "transformed" if printed.endswith("1\n") else "unchanged"
        keep(source, failures)
        return (
            f"failed with status {status}: {printed[-400:]}" if status else "failed by its output"
        )


def main() -> int:
    args = new_parser(__doc__, "nest-failures").parse_args()
    warm_up()
    totals: Counter[tuple[str, int]] = Counter()
    for seed in range(args.first, args.first + args.count):
        outcome = try_seed(seed, args.minic_flags, args.keep)
        totals[outcome.split()[0], seed % 2] += 1
        print(f"seed {seed}: {outcome}", flush=True)
    failed = totals["failed", 0] + totals["failed", 1]
    print(
        f"{args.count - failed} agreed, {failed} failed; transformed: "
        f"{totals['transformed', 0]} by the cost model, {totals['transformed', 1]} by coins"
    )
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
