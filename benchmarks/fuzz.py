"""Feeds minic mutated programs, and looks for a traceback, a hang or code that LLVM refuses.

    python benchmarks/fuzz.py [--programs N] [--seed S]

What `check` accepts goes on through lowering and LLVM's verifier.
"""

from __future__ import annotations

import argparse
import gc
import random
import re
import signal
import sys
import time
import traceback
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import islice
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from minic import pipeline
from minic.common.options import Options
from minic.compilation import Compilation
from minic.native import machine_code
from minic.views.messages import as_text

ROOT = Path(__file__).resolve().parent.parent
SECONDS = 10  # a program that takes longer has hung
_PIECES = re.compile(r'\s+|\w+|"(?:\\.|[^"\n])*"|[-+<>=!&|*/%^]=|->|\+\+|--|&&|\|\||<<|>>|.')
_ODDITIES = (
    *"""" ' /* */ // \\ # ## ... @ “ ” \x00 \x1b é 0x 1e 08 1.5f 'ab' L"w" 99999999999999999999
    -1 0 4294967296 ( ) [ ] { } ; , : ? = . -> * & && sizeof typedef struct union enum static
    extern const void long unsigned _Bool double goto case default else do __attribute__
    _Generic _Alignas __VA_ARGS__ __LINE__ defined""".split(),
    *("\n", "\\\n", "\n#if ", "\n#else\n", "\n#endif\n", "\n#define ", "\n#include ", "\n#line "),
)
_TYPES = "int char long short double float unsigned _Bool void".split()
_VALUES = """0 (-1) 2.5 1e40f 4294967295u 'c' "s" (*@) (&@) (@++) (!@) (@?@:0) (@,@) sizeof(@)
    ((char)@) ((void)@) ((void*)@) @[0] @() (int){@} (@=@)""".split()
_OPERATORS = "+ - * / % << >> < == & | && || = += -= <<= ,".split()


@cache
def seeds() -> list[list[str]]:
    """Small programs, in pieces. A header would take most of the time, so few keep theirs."""
    tidy = (ROOT / "tests/fuzz_seeds.c").read_text("utf-8").split("\n\n")
    faulty = [path.read_text("utf-8") for path in sorted(ROOT.glob("tests/errors/*.c"))]
    faulty = [re.sub(r" *// (error|warning): .*", "", text) for text in faulty if len(text) < 600]
    faulty = [
        text.replace("#include <stdio.h>", "int printf(const char *, ...), getchar(void), puts();")
        for text in faulty
    ]
    return [_PIECES.findall(text) for text in tidy * (2 * len(faulty) // len(tidy)) + faulty]


def mutants(seed: int) -> Iterator[str]:
    rng = random.Random(seed)
    while True:
        pieces = rng.choice(seeds()).copy()
        # Half of the mutants keep their syntax good, so as to reach the later phases.
        mutate = rng.choice((_swap_alike, _damage))
        for _ in range(rng.choice((1, 1, 1, 2, 2, 5))):
            mutate(pieces, rng)
        yield "".join(pieces)


def _class_of(piece: str) -> str:
    if piece in _TYPES or piece in _OPERATORS:
        return "type" if piece in _TYPES else "operator"
    return "value" if piece.isalnum() and len(piece) == 1 else ""


def _swap_alike(pieces: list[str], rng: random.Random) -> None:
    if places := [i for i, piece in enumerate(pieces) if _class_of(piece)]:
        i = rng.choice(places)
        values = [piece for piece in pieces if _class_of(piece) == "value"]
        choices = {"type": _TYPES, "operator": _OPERATORS, "value": values + _VALUES}
        pieces[i] = rng.choice(choices[_class_of(pieces[i])]).replace("@", pieces[i])


def _damage(pieces: list[str], rng: random.Random) -> None:
    i, donor = rng.randrange(len(pieces) + 1), rng.choice(seeds())
    start = rng.randrange(len(donor))
    new = rng.choice(
        [[], [rng.choice(_ODDITIES), " "], donor[start : start + rng.randrange(1, 12)]]
    )
    pieces[i : i + rng.choice((0, 1, 2, 2, 6))] = new


def compile_fully(text: str) -> bool:
    """Says whether the program was accepted. Any exception is a fault in minic."""
    c = Compilation(Options(level=0, verify=True))
    c.add_text("fuzz.c", text)
    accepted = pipeline.analyze(c)
    for diagnostic in c.reporter.diagnostics:
        as_text(diagnostic, c.sources)
    if accepted:
        pipeline.translate(c)
        pipeline.generate(c, whole_program=False)
        machine_code.load(c.llvm_texts(), _machine())
    return accepted


@cache
def _machine() -> object:
    return machine_code.target_machine(machine_code.Machine(Options().target.triple, "", 0))


def _time_out(*_: object) -> None:
    raise TimeoutError


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--programs", type=int, default=100_000, help="how many to try (100,000)")
    parser.add_argument("--seed", type=int, default=1, help="of the random choices (1)")
    args = parser.parse_args()
    signal.signal(signal.SIGALRM, _time_out)
    faults: Counter[str] = Counter()
    accepted, slowest = 0, 0.0
    gc.freeze()
    for text in islice(mutants(args.seed), args.programs):
        start = time.process_time()
        signal.alarm(SECONDS)
        try:
            accepted += compile_fully(text)
        except (ArithmeticError, AssertionError, AttributeError, LookupError, RuntimeError,
                StopIteration, OSError, TypeError, ValueError) as fault:  # fmt: skip
            frame = traceback.extract_tb(fault.__traceback__)[-1]
            place = f"{type(fault).__name__} at {frame.filename}:{frame.lineno}"
            faults[place] += 1
            if faults[place] == 1:
                print(f"---- {place}: {str(fault)[:300]}\n{text}", flush=True)
        slowest = max(slowest, time.process_time() - start)
    signal.alarm(0)
    print(f"{args.programs} programs, {accepted} accepted, {faults.total()} faults")
    print(f"the slowest took {slowest:.2f} s")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
