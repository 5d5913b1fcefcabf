"""`minic show`"""

from __future__ import annotations

import argparse
import sys

from minic import pipeline
from minic.cli import arguments, output
from minic.common.source import read_input
from minic.compilation import Compilation
from minic.views import phases
from minic.views.phases import PHASES


def _parser() -> argparse.ArgumentParser:
    listed = "\n".join(
        f"  {name:13} {phase.summary}{' (also dot and svg)' if phase.has_picture else ''}"
        for name, phase in PHASES.items()
    )
    parser = arguments.new_parser(
        "show", "PHASE FILE [options]", f"Print the output of one phase.\n\nphases:\n{listed}"
    )
    add = parser.add_argument
    add("phase", metavar="PHASE", help="one of those above")
    add("file", metavar="FILE", help="a C or .tac file, or - for standard input")
    add("--format", choices=phases.FORMATS, help="by default text, or what OUT's suffix says")
    add("-o", dest="output", metavar="OUT", help="write to a file")
    add("--function", metavar="NAME", help="show only this function")
    add("--line", type=int, metavar="N", help="show only what comes from this line")
    add("--all", action="store_true", help="include what the standard headers declare")
    add("--form", choices=phases.FORMS, help="for tac and optimized")
    add("--analysis", metavar="NAME", help="for dataflow: show only this analysis")
    add("--registers", type=arguments.register_count, metavar="K",
        help=f"for registers: how many (default: {phases.DEFAULT_REGISTERS})")  # fmt: skip
    add("--stdin", metavar="FILE", help="for trace: the program's input")
    add("--before", action="store_true", help="for llvm: the IR before LLVM's passes")
    arguments.add_compile_options(parser)
    return parser


def main(argv: list[str]) -> int:
    parser = _parser()
    args = arguments.parse(parser, argv)
    if not args.format:
        arguments.refuse_images(parser, args.output, "a picture can be .svg or .dot")
    suffix = (args.output or "").rpartition(".")[2].lower()
    format = args.format or (suffix if suffix in phases.FORMATS else "text")
    if problem := phases.misuse(args.phase, format):
        parser.error(problem)
    phase = PHASES[args.phase]
    for choice in ("form", "analysis", "before", "registers", "stdin"):
        if getattr(args, choice) and choice not in phase.choices:
            owners = " and ".join(name for name, each in PHASES.items() if choice in each.choices)
            parser.error(f"--{choice} is for {owners}, not for {args.phase}")

    options = arguments.options_from(parser, args, phase.level)
    c = Compilation(options._replace(record=True, show_vars=options.is_fragment))
    c.add_file(args.file)
    passed = pipeline.analyze(c)
    try:
        text = phases.render(
            c,
            args.phase,
            format,
            function=args.function,
            line=args.line,
            headers=args.all,
            optimized=options.level > 0,
            form=args.form or "listing",
            analysis=args.analysis,
            before=args.before,
            registers=args.registers or phases.DEFAULT_REGISTERS,
            stdin=read_input(args.stdin),
        )
        sources = [file.name for file in c.sources.files] + [args.stdin or ""]
        output.write_output(args.output, text.encode(errors="backslashreplace"), sources)
        sys.stdout.flush()  # the messages come after it
    except phases.NotReached:
        pass  # the messages say why
    finally:
        output.print_messages(c)
    if args.time:
        output.print_times(c)
    return 0 if passed else 1
