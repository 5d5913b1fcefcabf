"""Makes seeded single-token slips in programs/, and compares minic's errors with gcc's and clang's.

Among the slips that all three reject, it counts how often the first error is on the changed line,
and how often there is only one error.

    python benchmarks/slips.py [--slips N] [--seed S] [--show]
"""

from __future__ import annotations

import argparse
import random
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from minic import pipeline
from minic.common.options import Options
from minic.compilation import Compilation
from minic.lexer.tokens import Token, tokenize

ROOT = Path(__file__).resolve().parent.parent
KINDS = ("delete", "insert", "replace", "double", "misspell")
OTHERS = {"gcc": ["gcc"], "clang-22": ["clang-22", "-ferror-limit=0"]}


class Slip(NamedTuple):
    kind: str
    program: str
    line: int
    text: str  # the whole program, with the slip


def code_tokens(text: str) -> list[Token]:
    """The tokens outside directives, with offsets that count from 1."""
    c = Compilation(Options())
    tokens = tokenize(c.sources.add("", text), c.reporter)
    rows = text.split("\n")
    return [t for t in tokens if not rows[c.sources.locate(t.start).row - 1].startswith("#")]


def slips(seed: int) -> Iterator[Slip]:
    rng = random.Random(seed)
    texts = {path.name: path.read_text("utf-8") for path in sorted(ROOT.glob("programs/*.c"))}
    tokens = {name: code_tokens(text) for name, text in texts.items()}
    while True:
        name, kind = rng.choice(list(texts)), rng.choice(KINDS)
        token, other = rng.choice(tokens[name]), rng.choice(tokens[name]).text
        old = token.text
        if kind == "misspell" and (token.kind not in ("identifier", "keyword") or len(old) < 2):
            continue
        cut = rng.randrange(max(len(old) - 1, 1))
        new = {
            "delete": " " * (token.after == 0),
            "insert": f"{other} {old}" if token.after else f" {other} {old}",
            "replace": f"{other} " if token.after else f" {other} ",
            "double": f"{old} {old}",
            "misspell": old[:cut] + old[cut + 1 : cut + 2] + old[cut] + old[cut + 2 :],
        }[kind]
        before, after = texts[name][: token.start - 1], texts[name][token.end - 1 :]
        yield Slip(kind, name, before.count("\n") + 1, before + new + after)


def minic_errors(text: str) -> list[tuple[int, str]]:
    c = Compilation(Options())
    c.add_text("slip.c", text)
    pipeline.analyze(c)
    errors = [d for d in c.reporter.in_order() if d.severity == "error"]
    return [(c.sources.locate(d.span[0]).line, d.text) for d in errors]


def other_errors(command: list[str], text: str) -> list[tuple[int, str]]:
    flags = ["-std=gnu11", "-fsyntax-only", "-xc", "-"]
    done = subprocess.run([*command, *flags], input=text, capture_output=True, text=True)
    found = re.findall(r"^.*?:(\d+):(?:\d+:)? (?:fatal )?error: (.*)", done.stderr, re.MULTILINE)
    return [(int(line), message) for line, message in found]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--slips", type=int, default=1000, help="how many all three must reject")
    parser.add_argument("--seed", type=int, default=1, help="of the random choices (1)")
    parser.add_argument("--show", action="store_true", help="print the slips that minic misses")
    args = parser.parse_args()
    scores = {name: [0, 0, 0] for name in ("minic", *OTHERS)}
    made = counted = 0
    for slip in slips(args.seed):
        made += 1
        errors = {"minic": minic_errors(slip.text)}
        if errors["minic"]:
            errors |= {name: other_errors(command, slip.text) for name, command in OTHERS.items()}
        if not all(errors.values()):
            continue
        for name, found in errors.items():
            on_line, alone = found[0][0] == slip.line, len(found) == 1
            for i, hit in enumerate((on_line, alone, on_line and alone)):
                scores[name][i] += hit
            if args.show and name == "minic" and not (on_line and alone):
                print(f"{slip.program}:{slip.line}: {slip.kind}: {found}")
        counted += 1
        if counted == args.slips:
            break
    print(f"{made} slips, of which all three reject {counted}\n")
    print("| Compiler | First error on the changed line | Only one error | Both |")
    print("|---|---|---|---|")
    for name, hits in scores.items():
        print(f"| {name} | " + " | ".join(f"{hit / counted:.1%}" for hit in hits) + " |")


if __name__ == "__main__":
    main()
