"""`minic lab`: which solver a request goes to, where its output goes, and its exit status.

Each kind of exercise is imported where it is needed, since loading them all would slow the start.
"""

import sys

from minic.cli import output
from minic.cli.lab_arguments import check_names, choose, new_parser, parse
from minic.common.excerpts import printable
from minic.common.source import InputError
from minic.formal.errors import NotationError
from minic.lab.request import Answer, Request
from minic.views.drawing import DrawingError


def answer_to(name: str, request: Request) -> Answer:
    match name:
        case "regex" if request.pattern is None:
            from minic.lab.automata.tokens import solve
        case "regex" | "automaton":
            from minic.lab.automata.solution import solve
        case "grammar":
            from minic.lab.grammars.solution import solve
        case "pda":
            from minic.lab.pushdown import solve
        case "attributes":
            from minic.lab.attributes.solution import solve
        case "translate":
            from minic.lab.translation.solution import solve
        case "tac":
            from minic.lab.tac.solution import solve
    return solve(request)


def _run(name: str, argv: list[str]) -> int:
    parser = new_parser(name)
    options = vars(parse(parser, name, argv))
    format, parts, path, fold = map(options.pop, ("format", "show", "output", "fold"))
    request, error = Request(**options), ""
    try:
        answer = answer_to(name, request)
        if not isinstance(answer, str):
            check_names(parser, "--show has no part", parts, [*answer.topic.parts, "all"])
            answer = answer.render(format, parts, fold)
        output.write_output(path, answer.encode(errors="backslashreplace"), [request.source])
        sys.stdout.flush()  # the warnings come after it, where they are seen
    except NotationError as fault:
        error = f"{request.source}:{fault.line or 1}: error: {fault.message}"
    except (InputError, DrawingError) as fault:
        error = f"minic: error: {fault}"
    for doubt in sorted(request.doubts, key=lambda doubt: doubt.line):
        warning = f"{request.source}:{doubt.line or 1}: warning: {doubt.message}"
        print(printable(warning), file=sys.stderr)
    if error:
        print(printable(error), file=sys.stderr)
    return 1 if error else 0


def main(argv: list[str]) -> int:
    try:
        return _run(choose(argv), argv[1:])
    except SystemExit as stop:  # argparse, after help or a usage message
        return int(stop.code or 0)
