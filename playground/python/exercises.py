"""The lab's tab: its form, which is made from the command line's options, and its report."""

import io
from argparse import Action, _AppendAction, _ExtendAction
from contextlib import redirect_stderr
from pathlib import Path

from minic.cli.lab import answer_to
from minic.cli.lab_arguments import new_parser, parse
from minic.common.excerpts import printable
from minic.common.source import InputError
from minic.formal.errors import NotationError
from minic.lab.page import render_page
from minic.lab.report import Code, Section
from minic.lab.request import Request
from minic.views.selection import Json

# Each kind's title, its command, and the option that names its file.
KINDS = {
    "regex": ("Regular expression", "regex", ""),
    "rules": ("Token rules", "regex", "--rules"),
    "automaton": ("Finite automaton", "automaton", "--"),
    "grammar": ("Grammar", "grammar", "--"),
    "pda": ("Pushdown automaton", "pda", "--"),
    "attributes": ("Attribute grammar", "attributes", "--"),
    "translate": ("Translation", "translate", "--file"),
    "tac": ("Three-address code", "tac", "--"),
}
_NOT_OFFERED = ("-h", "-o", "--format", "--show", "--rules", "--file")


def _control(action: Action) -> str:
    if action.dest == "same_as":
        return "file"
    if isinstance(action, _AppendAction) and not isinstance(action, _ExtendAction):
        return "lines"
    return "check" if action.nargs == 0 else "menu" if action.choices else "text"


def fields(kind: str) -> list[Json]:
    offered = [
        {"flag": action.option_strings[0], "control": _control(action)}
        | {"help": action.help, "choices": list(action.choices or ())}
        for action in new_parser(KINDS[kind][1])._actions
        if action.option_strings and action.option_strings[0] not in _NOT_OFFERED
    ]
    if kind == "rules":
        return [each for each in offered if each["flag"] in ("--input", "--buffer", "--fold")]
    return [each for each in offered if each["flag"] != "--buffer"]


def _file(name: str, text: str) -> str:
    Path(name).write_text(text, encoding="utf-8")
    return name


def _arguments(kind: str, text: str, options: dict[str, str]) -> list[str]:
    title, _, naming = KINDS[kind]
    words = [] if options.get("--emit") else ["--format=html"]
    for field in fields(kind):
        flag, control = field["flag"], field["control"]
        value = options.get(flag, "")
        if not value.strip() or (flag == "--input" and options.get("--emit")):
            continue
        if control == "lines":
            words += [f"{flag}={line}" for line in value.split("\n") if line]
        elif control == "file":
            words += [flag, _file("the other", value)]
        else:
            words.append(flag if control == "check" else f"{flag}={value}")
    return words + ([naming, _file(title, text)] if naming else ["--", text.strip()])


def _message(severity: str, fault: NotationError) -> Json:
    return {"severity": severity, "line": fault.line, "text": printable(fault.message), "more": []}


def solve(kind: str, text: str, options: dict[str, str]) -> Json:
    """Gives `messages`, and a `page` unless one of them is an error."""
    title, command, _ = KINDS[kind]
    try:
        with redirect_stderr(io.StringIO()) as usage:
            given = vars(parse(new_parser(command), command, _arguments(kind, text, options)))
    except SystemExit:
        raise InputError(usage.getvalue().partition(": error: ")[2].strip()) from None
    _, _, _, is_folded = map(given.pop, ("format", "show", "output", "fold"))
    request = Request(**given)
    try:
        answer = answer_to(command, request)
        if isinstance(answer, str):
            page = render_page(title, [Section("result", "Result", [Code(answer)])])
        else:
            page = answer.render("html", [], is_folded)
    except NotationError as fault:
        if request.source not in (title, "<pattern>"):  # it is in the text of an option
            place = f"{request.source.strip('<>')}, line {fault.line or 1}"
            raise InputError(f"{place}: {fault.message}") from None
        return {"messages": [_message("error", fault)]}
    return {"messages": [_message("warning", doubt) for doubt in request.doubts], "page": page}
