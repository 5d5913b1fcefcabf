"""The page's requests in, as JSON; minic's answers out, as JSON, a piece at a time.

A request may come from a stranger's link. It can only choose among what the page offers.
"""

import json
from collections.abc import Callable
from typing import Any

from minic import pipeline
from minic.common.diagnostics import Stop
from minic.common.excerpts import printable
from minic.common.options import Options
from minic.common.source import InputError, normalize
from minic.compilation import Compilation
from minic.views.explorer.page import messages, page_data
from minic.views.selection import Json
from minic.views.trace.history import MOST_STEPS

Tell = Callable[[Json], None]
_AFTER_PASSES = {"code", "passes", "registers", "native"}  # the other parts need not wait for them


def _analyzed(request: Json, **choices: Any) -> Compilation:
    is_fragment = request["kind"] == "fragment"
    standard = "fragment" if is_fragment else ""
    c = Compilation(Options(standard=standard, show_vars=is_fragment, **choices))
    text = request["text"]
    if text.startswith("\ufeff"):  # to drop a byte-order mark would move all the editor's offsets
        text = " " + text[1:]
    c.add_text("program.tac" if request["kind"] == "tac" else "program.c", normalize(text))
    pipeline.analyze(c)
    return c


def _stdin(request: Json) -> bytes:
    """As at a terminal, the last line is ended."""
    text: str = request["input"]
    return (text.removesuffix("\n") + "\n").encode() if text else b""


def _look(request: Json, tell: Tell) -> None:
    is_optimized = not _AFTER_PASSES.isdisjoint(request["parts"])
    c = _analyzed(request, level=int(is_optimized), record=True)
    tell({"messages": messages(c)})
    steps = request.get("steps", MOST_STEPS)
    tell({"data": page_data(c, stdin=_stdin(request), wanted=request["parts"], most_steps=steps)})


def _run(request: Json, tell: Tell) -> None:
    from terminal import Terminal

    from minic.interpreter.loading import prepare
    from minic.interpreter.machine import Machine

    c = _analyzed(request, level=0)
    try:
        if c.reporter.failed:
            raise Stop
        terminal = Terminal(_stdin(request), lambda text: tell({"output": text}))
        machine = Machine(prepare(c), terminal)
    except Stop:
        return tell({"errors": [each for each in messages(c) if each["severity"] == "error"]})
    machine.library.stdout.buffering = 0  # all is seen at once, even if a loop never ends
    outcome = machine.run([])
    ending: Json = {"status": outcome.status, "report": outcome.report}
    ending |= {"why": outcome.cut or outcome.crash, "ranOut": machine.library.stdin.at_end}
    if fault := outcome.fault:
        span = fault.calls[0].span
        ending["fault"] = {"severity": "runtime error", "text": printable(fault.text), "more": []}
        ending["fault"] |= {"span": span, "place": printable(str(c.sources.locate(span[0])))}
    tell({"ending": ending})


def handle(request_json: str, post: Callable[[str], None]) -> None:
    def tell(news: Json) -> None:
        post(json.dumps(news, separators=(",", ":")))

    request = json.loads(request_json)
    try:
        match request["job"]:
            case "look":
                _look(request, tell)
            case "run":
                _run(request, tell)
            case "lab":
                from exercises import solve

                tell(solve(request["kind"], request["text"], request["options"]))
    except InputError as error:
        tell({"problem": str(error)})
