"""`minic check`"""

from __future__ import annotations

import json

from minic import pipeline
from minic.cli import arguments, output
from minic.compilation import Compilation
from minic.views.messages import as_json


def main(argv: list[str]) -> int:
    parser = arguments.new_parser(
        "check", "FILE... [options]", "Print every error and warning. No code is made."
    )
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="a C or .tac file, or - for standard input"
    )
    parser.add_argument(
        "--format", choices=("text", "json"), default="text", help="json goes to standard output"
    )
    arguments.add_compile_options(parser)
    args = arguments.parse(parser, argv)
    c = Compilation(arguments.options_from(parser, args))
    for path in args.files:
        c.add_file(path)
    passed = pipeline.analyze(c)
    if args.format == "json":
        found = [as_json(diagnostic, c.sources) for diagnostic in c.reporter.in_order()]
        print(json.dumps({"version": 1, "ok": passed, "diagnostics": found}, indent=2))
    else:
        output.print_messages(c)
    if args.time:
        output.print_times(c)
    return 0 if passed else 1
