"""A compilation in; the data of every phase, and one self-contained HTML page of it, out.

The page is its scripts, its styles and one JSON object. The scripts put the user's text into the
document only as text, and all links between panes are spans of the source.
"""

from __future__ import annotations

import html
import json
import re
from collections.abc import Callable, Container
from functools import cache, partial
from importlib.resources import files
from itertools import pairwise

from minic.common.excerpts import printable
from minic.common.source import SourceFile
from minic.compilation import Compilation, room_to_work
from minic.lexer.tokens import c_scanner
from minic.views.explorer import allocation, front
from minic.views.explorer.back import Panes
from minic.views.explorer.run import run
from minic.views.phases import DEFAULT_REGISTERS, reach
from minic.views.selection import Json, Selection
from minic.views.trace.history import MOST_STEPS

MOST_TOKENS = 6_000  # about 700 lines
_MOST_CHARACTERS = 150_000
_MOST_TOKENS_FOR_LLVM = 25_000  # LLVM works on the whole file, however little of it is shown

_STYLES = ["theme", *(f"explorer/{name}" for name in "layout controls panes drawings run".split())]
_SCRIPTS = (
    "dom links controls viewport tree source lexer parser syntax attributes code flow passes "
    "ssa registers figures memory replay run overview phases keeping main"
).split()

_Parts = dict[str, Callable[[], Json]]  # how to make each part of the data, if it is wanted


def asset(name: str) -> str:
    return files("minic.views").joinpath(f"assets/{name}").read_text(encoding="utf-8")


def styles() -> str:
    return "\n".join(asset(f"{name}.css") for name in _STYLES)


def scripts() -> str:
    """The panes, without what starts them: the playground has its own way."""
    return "\n".join(asset(f"explorer/{name}.js") for name in _SCRIPTS)


def as_script(data: object) -> str:
    """JSON in which nothing can close the element that holds it."""
    return json.dumps(data, separators=(",", ":")).replace("<", r"\u003c")


def write_page(data: Json) -> str:
    parts = {
        "title": html.escape(data["name"]),
        "styles": styles(),
        "scripts": scripts() + asset("explorer/start.js"),
        "data": as_script(data),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda field: parts[field[1]], asset("explorer/page.html"))


@room_to_work()
def page_data(
    c: Compilation,
    function: str | None = None,
    registers: int = DEFAULT_REGISTERS,
    stdin: bytes = b"",
    wanted: Container[str] | None = None,
    most_steps: int = MOST_STEPS,
) -> Json:
    """`c` has been analysed with `Options(record=True)`. It may have errors.

    The parts that are not `wanted` are only listed, under "later". The run is cut after
    `most_steps` instructions.
    """
    unit = c.units[0]
    selection = Selection(c, unit, function)
    left_out: list[str] = []
    _fit(selection, left_out)
    data: Json = {
        "name": printable(unit.file.name),
        "files": _files(selection, left_out),
        "messages": messages(c),
        "leftOut": left_out,
        "failed": c.reporter.failed,
        "isTac": unit.is_tac,
    }
    parts: _Parts = {}
    for reached, views in (
        (unit.tokens is not None, (front.lexer, front.parser)),
        (unit.tree, (front.syntax, front.attributes)),
        (unit.symbols, (front.symbols,)),
    ):
        parts |= {view.__name__: partial(view, selection) for view in views if reached}
    if not c.reporter.failed:
        parts |= _back_end(
            selection, left_out, registers, partial(run, stdin=stdin, most_steps=most_steps)
        )
    data["later"] = [name for name in parts if wanted is not None and name not in wanted]
    return data | {name: make() for name, make in parts.items() if name not in data["later"]}


def _back_end(
    selection: Selection, left_out: list[str], registers: int, record: Callable[[Panes], Json]
) -> _Parts:
    is_huge = len(selection.unit.tokens or ()) > _MOST_TOKENS_FOR_LLVM
    if is_huge:  # minic's passes work on one function at a time, so they can skip the unseen
        selection = selection.twin()
        selection.unit.tree = selection.tree
        left_out.append("the run, LLVM IR and assembly, which take long for a file of this size")

    @cache
    def panes() -> Panes:
        reach(selection.c, selection.unit, "tac")
        return Panes(selection, left_out)

    parts: _Parts = {
        "code": lambda: panes().code(),
        "tables": lambda: panes().tables(),
        "flow": lambda: panes().flow(),
        "dags": lambda: panes().dags(),
        "dataflow": lambda: panes().dataflow(),
        "passes": lambda: panes().passes(),
        "loops": lambda: panes().loops(),
        "ssa": lambda: allocation.ssa(panes()),
        "registers": lambda: allocation.registers(panes(), registers),
    }
    if not is_huge:
        parts |= {"run": lambda: record(panes()), "native": lambda: panes().native()}
    return parts


def _fit(selection: Selection, left_out: list[str]) -> None:
    """Narrows the selection to its first tokens, ending with a whole function if it can."""
    unit = selection.unit
    tokens = [token for token in unit.tokens or () if selection.has(token.span)]
    if len(tokens) <= MOST_TOKENS:
        return
    start = selection.within[0] if selection.within else unit.file.base
    own = [t.start for t in tokens if selection.sources.file_at(t.start) is unit.file]
    end = own[MOST_TOKENS] if len(own) > MOST_TOKENS else unit.file.base + len(unit.file.text)
    ends = [item.span[1] for item in unit.tree.items] if unit.tree else []
    end = max((each for each in ends if (start + end) // 2 < each <= end), default=end)
    selection.within = start, end
    line = selection.sources.locate(end).line
    left_out.append(
        f"included files and all after line {line} (--function NAME shows any function)"
    )


def _files(selection: Selection, left_out: list[str]) -> list[Json]:
    if selection.within:
        file = selection.sources.file_at(selection.within[0])
        first, last = (selection.sources.locate(offset).row for offset in selection.within)
        pieces = [(file, file.row_starts[first - 1], file.row_starts[last] - 1)]
    else:
        own = [file for file in selection.sources.files if not file.bundled]
        pieces = [(file, 0, len(file.text)) for file in own]
    shown, room = [], _MOST_CHARACTERS
    for file, start, end in pieces:
        if room > 0:
            shown.append(_file(selection, file, start, min(end, start + room)))
        room -= end - start
    if room < 0:
        left_out.append(f"the source text after its first {_MOST_CHARACTERS:,} characters")
    return shown


def _file(selection: Selection, file: SourceFile, start: int, end: int) -> Json:
    text = file.text[start:end]
    kinds, ends = c_scanner().scan(text)
    return {
        "name": printable(file.name),
        "base": file.base + start,
        "firstLine": selection.sources.locate(file.base + start).row,
        "text": text,
        "kinds": kinds,
        "lengths": [b - a for a, b in pairwise([0, *ends])],
    }


def messages(c: Compilation) -> list[Json]:
    locate = c.sources.locate
    return [
        {
            "severity": each.severity,
            "span": each.span,
            "place": printable(str(locate(each.span[0]))),
            "text": printable(f"{each.text} [-W{each.name}]" if each.name else each.text),
            "more": ([printable(f"help: {each.help}")] if each.help else [])
            + [printable(f"{locate(note.span[0])}: note: {note.text}") for note in each.notes],
        }
        for each in c.reporter.in_order()
    ]
