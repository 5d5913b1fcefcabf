"""Damages .tac files at random, and looks for a traceback or for code that LLVM refuses.

    python benchmarks/fuzz_tac.py [--count N] [--seed N]

What the reader accepts is printed and read again, optimised, verified by LLVM and interpreted.
"""

import argparse
import random
import re
import sys
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from minic import pipeline
from minic.common.diagnostics import Stop
from minic.common.options import Options
from minic.common.source import InputError
from minic.compilation import Compilation
from minic.interpreter.loading import prepare
from minic.interpreter.machine import Machine
from minic.interpreter.system import Sandbox
from minic.views.phases import render

ROOT = Path(__file__).resolve().parent.parent

# Short programs that between them have every kind of line.
SEEDS = [
    """struct node { int value; unsigned flag : 3; struct node *next; } first = {1, 2, &first};
    void *malloc(unsigned long); static struct node twice(struct node n) { n.flag *= 2; return n; }
    int main(void) { struct node *p = malloc(16), q = {0}; *p = twice(first);
        return p->next->value + q.flag; }""",
    """#include <stdarg.h>
    double sum(int n, ...) { va_list l; va_start(l, n); double s = va_arg(l, double); va_end(l);
        return -s / n; }
    int main(void) { float f = 1.5f; long double x = f / 3.0L; return sum(2, (double)x) > 0; }""",
    """int printf(const char *, ...); const char *names[] = {"a", "b"}; char text[4] = "abc";
    int main(int n) { volatile short v = 1; for (unsigned char i = 0; i < 2; i++) { long a[n][2];
        a[0][i] = ~i << v; switch (i) { case 1: printf("%s %ld", names[i], a[0][i] % 3); } } }""",
    """#include <setjmp.h>
    union u { float f; _Bool b; int i[2]; }; jmp_buf back; void stop(void) { longjmp(back, 1); }
    void (*hook)(void) = stop; __attribute__((constructor)) static void start(void) {}
    int main(void) { if (!setjmp(back)) hook(); { union u u = {2}; return u.i + 1 - u.i; } }""",
]
# A word is mostly swapped for one of its own family, which gets past the parser more often.
FAMILIES = [
    "0 1 2 7 8 16 64 255 4294967296 1073741824 1.5 1e999 nan -1".split(),
    "void bool char uchar short int uint long ullong float double ldouble *int [2]int".split(),
    "+ - * / % << >> & | ^ < <= == !=".split(),
    "local temporary".split(),
    "global static extern inline const volatile".split(),
    "at bits shift align size punned cast literal noreturn library constructor".split(),
    "copy clear allocate save_stack restore_stack va_start va_arg lifetime_end show".split(),
    '( ) [ ] { } , : = -> ... ~ ? "" "text" struct call return goto unreachable main'.split(),
]
_TOKEN = re.compile(r'"[^"\n]*"|[\w$]+|->|\.\.\.|[<>=!]+|\S')


def mutant(generator: random.Random, text: str) -> str:
    for _ in range(generator.choice([1, 1, 1, 2, 3])):
        lines, tokens = text.split("\n"), list(_TOKEN.finditer(text))
        way, words = generator.random(), [token[0] for token in tokens]
        if way < 0.2:  # a line is dropped, moved or doubled
            line = lines.pop(generator.randrange(len(lines)))
            for _ in range(generator.randrange(3)):
                lines.insert(generator.randint(1, len(lines)), line)
            text = "\n".join(lines)
            continue
        family = generator.choice([*FAMILIES, *FAMILIES[:3], *[None] * 4])
        if family is None:  # the names that are declared
            family = re.findall(r"[A-Za-z$][\w$]*(?=[:,])", text) or words
        token = generator.choice([t for t in tokens if t[0] in family or way > 0.8] or tokens)
        new = generator.choice(family)
        new = new if way < 0.9 else "" if way < 0.95 else f"{token[0]} {new}"
        text = text[: token.start()] + new + text[token.end() :]
    return text


def analyzed(name: str, text: str, **options: Any) -> Compilation | None:
    c = Compilation(Options(record=True, verify=True, **options))
    c.add_text(name, text)
    return c if pipeline.analyze(c) else None


def try_out(text: str, with_llvm: bool = False) -> bool:
    """Whether the text is sound. Any fault in minic raises an exception."""
    level, checked = len(text) % 3, len(text) % 7 == 0
    c = analyzed("mutant.tac", text, level=level)
    if not c:
        return False
    printed = render(c, "tac", form="typed")
    again = analyzed("printed.tac", printed, level=level, checked=checked)
    assert again, f"this does not read back:\n{printed}"
    assert checked or render(again, "tac", form="typed") == printed, f"this changes:\n{printed}"
    with suppress(Stop, InputError):
        Machine(prepare(c), Sandbox(b""), timeout=0.01).run([])
    compiled = again if checked else c
    pipeline.translate(compiled)
    pipeline.generate(compiled, whole_program=False)
    if with_llvm:
        from minic.native import building, machine_code

        machine = machine_code.Machine(*building.machine_for(compiled.options))
        if len(text) % 5:  # every module is verified, and one in five is compiled
            machine_code.load(compiled.llvm_texts(), machine_code.target_machine(machine))
        else:
            machine_code.compile_to(compiled.llvm_texts(), machine, False, "object")
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=20_000, help="how many to try (20,000)")
    parser.add_argument("--seed", type=int, default=0, help="that of the first mutant (0)")
    args = parser.parse_args()
    texts = [(ROOT / "programs/squares.tac").read_text(encoding="utf-8")]
    for source in SEEDS:
        for level in (1, 2):
            texts.append(render(analyzed("seed.c", source, level=level), "optimized", form="typed"))
    sound = 0
    for number in range(args.seed, args.seed + args.count):
        text = mutant(random.Random(number), texts[number % len(texts)])
        with ExitStack() as on_fault:  # the first one ends the run, with its traceback
            on_fault.callback(print, f"--- seed {number}\n{text}", flush=True)
            sound += try_out(text, with_llvm=True)
            on_fault.pop_all()
    print(f"{args.count} mutants, {sound} of them sound, and no fault in minic")


if __name__ == "__main__":
    main()
