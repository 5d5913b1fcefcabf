"""`minic run`"""

from __future__ import annotations

import argparse
import io
import os
import sys
import time
from contextlib import ExitStack
from typing import TYPE_CHECKING

from minic.cli import arguments, output
from minic.common.diagnostics import Stop
from minic.common.options import Options
from minic.common.source import InputError
from minic.native.hosts.current import current_host, why_no_host

if TYPE_CHECKING:
    from minic.compilation import Compilation
    from minic.native.hosts.host import Host


def main(argv: list[str]) -> int:
    parser = arguments.new_parser(
        "run",
        "FILE... [options] [-- ARG...]",
        "Compile for this computer and run at once. The program gets the words after '--'.",
    )
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="a C, .tac, .o or .a file, or - for standard input"
    )
    parser.add_argument(
        "--show-vars", action="store_true", help="print main's variables when it ends"
    )
    parser.add_argument(
        "--count", action="store_true", help="count the three-address instructions executed"
    )
    parser.add_argument(
        "--registers",
        type=arguments.register_count,
        metavar="K",
        help="run the code as 'show registers' allocates it, by default at -O1",
    )
    parser.add_argument(
        "--interpret", action="store_true", help="run in the interpreter, which checks every step"
    )
    arguments.add_compile_options(parser)
    split = argv.index("--") if "--" in argv else len(argv)
    args = arguments.parse(parser, argv[:split])
    if args.registers and args.count:
        parser.error("give either --registers or --count")
    options = arguments.options_from(parser, args, default_level=1 if args.registers else 2)
    options = options._replace(registers=args.registers or 0)
    options = options._replace(show_vars=args.show_vars or options.is_fragment, counting=args.count)
    if args.interpret or why_no_host():
        return _interpret(args, options, argv[split + 1 :])
    host = current_host()
    if options.target != host.target:
        parser.error("'run' is for this computer only; use 'minic build --target'")
    with ExitStack() as cleanup:
        return _run(host, args, options, argv[split + 1 :], cleanup)


def _compilation(args: argparse.Namespace, options: Options) -> Compilation:
    from minic.compilation import Compilation

    c = Compilation(options)
    for path in arguments.split_files(args.files)[0]:
        if (
            path != args.files[0]
            and not path.lower().endswith((".c", ".tac"))
            and not os.path.exists(path)
        ):
            raise InputError(f"there is no file '{path}'; arguments for the program go after '--'")
        c.add_file(path)
    return c


def _interpret(args: argparse.Namespace, options: Options, words: list[str]) -> int:
    from minic import pipeline
    from minic.interpreter.loading import prepare
    from minic.interpreter.machine import Machine
    from minic.interpreter.system import System

    if objects := arguments.split_files(args.files)[1]:
        raise InputError(f"the interpreter cannot run '{objects[0]}'; give it the C files")
    if not args.interpret:
        note = f"using the interpreter, because {why_no_host()}; --interpret hides this note"
        print(f"minic: note: {note}", file=sys.stderr)
    c = _compilation(args, options)
    try:
        if not pipeline.analyze(c):
            return 1
        c = prepare(c)
    except Stop:
        return 1
    finally:
        output.print_messages(c)

    started = time.perf_counter()
    streams = (s.buffer if s else io.BytesIO() for s in (sys.stdin, sys.stdout, sys.stderr))
    outcome = Machine(c, System(*streams)).run(words)
    c.seconds["run"] = time.perf_counter() - started
    for line in outcome.report:
        print(line, file=sys.stderr)
    if outcome.crash:
        output.print_crash(c.units[0].file.name, outcome.crash, suggest_checks=False)
    if args.time:
        output.print_times(c)
    return _finish(options, outcome.status, outcome.executed)


def _finish(options: Options, status: int, executed: int) -> int:
    if options.counting:
        print(f"executed {executed} three-address instructions", file=sys.stderr)
    return status


def _run(
    host: Host, args: argparse.Namespace, options: Options, words: list[str], cleanup: ExitStack
) -> int:
    from minic.native.runner import Runner

    runner = Runner(host)  # first, so that it loads LLVM while this process imports the compiler
    cleanup.callback(runner.close)

    from minic import pipeline
    from minic.native import building
    from minic.native.linkage import Linkage

    c = _compilation(args, options)
    try:
        if not pipeline.analyze(c):
            return 1
        job = building.job_for(c, host, words, Linkage(arguments.linker_words(args)), cleanup)
    except Stop:
        return 1
    finally:
        output.print_messages(c)

    submitted = time.perf_counter()
    outcome = runner.run(job)
    if outcome.crash:
        name = c.units[0].file.name if c.units else "minic"
        output.print_crash(name, outcome.crash, suggest_checks=not options.checked)
    if args.time and outcome.started_at:
        c.seconds["LLVM"] = c.seconds.get("LLVM", 0) + outcome.started_at - submitted
        c.seconds["run"] = time.perf_counter() - outcome.started_at
        output.print_times(c)
    return _finish(options, outcome.status, outcome.executed)
