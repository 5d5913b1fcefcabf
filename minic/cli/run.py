"""`minic run`"""

from __future__ import annotations

import argparse
import os
import sys
import time
from contextlib import ExitStack

from minic import targets
from minic.cli import arguments, output
from minic.options import Options
from minic.source import InputError


def main(argv: list[str]) -> int:
    parser = arguments.new_parser(
        "run",
        "FILE... [options] [-- ARG...]",
        "Compile for this computer and run at once. The program gets the words after '--'.",
    )
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="a C file, or - for standard input"
    )
    parser.add_argument(
        "--show-vars", action="store_true", help="print main's variables when it ends"
    )
    parser.add_argument(
        "--count", action="store_true", help="count the three-address instructions executed"
    )
    arguments.add_compile_options(parser)
    split = argv.index("--") if "--" in argv else len(argv)
    args = arguments.parse(parser, argv[:split])
    options = arguments.options_from(parser, args)
    options = options._replace(show_vars=args.show_vars or options.is_fragment, counting=args.count)
    targets.require_host()
    if options.target != targets.host():
        parser.error("'run' is for this computer only; use 'minic build --target'")
    with ExitStack() as cleanup:
        return _run(args, options, argv[split + 1 :], cleanup)


def _run(args: argparse.Namespace, options: Options, words: list[str], cleanup: ExitStack) -> int:
    from minic.codegen.runner import Job, Runner

    runner = Runner()  # first, so that it loads LLVM while the imports below happen
    cleanup.callback(runner.cancel)

    from minic import pipeline, products
    from minic.compilation import Compilation
    from minic.diagnostics import Stop

    c = Compilation(options)
    sources, objects = arguments.split_files(args.files)
    for path in sources:
        c.add_file(path)
    linkage = products.Linkage(objects, args.libraries, args.library_dirs)
    try:
        if not pipeline.analyze(c):
            return 1
        if (libraries := products.shared_libraries(linkage)) is not None:
            job = products.job_for(c, words, linkage, libraries)
        elif options.counting:
            raise InputError("--count cannot be used with object files or static libraries")
        else:
            from tempfile import TemporaryDirectory

            executable = products.build_executable(
                c, linkage, cleanup.enter_context(TemporaryDirectory())
            )
            job = Job([os.path.splitext(args.files[0])[0], *words], executable=executable)
    except Stop:
        return 1
    finally:
        output.print_messages(c)

    submitted = time.perf_counter()
    outcome = runner.run(job)
    if outcome.crash:
        print(
            f"{c.units[0].file.name if c.units else 'minic'}: runtime error: {outcome.crash}",
            file=sys.stderr,
        )
        if not options.checked:
            print(
                "help: run it again with --checked to get the line and the reason", file=sys.stderr
            )
    if args.time and outcome.started_at:
        c.seconds["LLVM"] = c.seconds.get("LLVM", 0) + outcome.started_at - submitted
        c.seconds["run"] = time.perf_counter() - outcome.started_at
        output.print_times(c)
    if options.counting:
        print(f"executed {outcome.executed} three-address instructions", file=sys.stderr)
    return outcome.status
