"""The table of phases that can be shown, and `render`, which shows one of them."""

from __future__ import annotations

from json import dumps

from minic import pipeline
from minic.common.excerpts import printable
from minic.common.source import InputError
from minic.common.spelling import did_you_mean
from minic.common.tuples import NamedTuple
from minic.compilation import Compilation, Unit, room_to_work
from minic.views.drawing import DrawingError
from minic.views.selection import Json, Selection, View

FORMATS = ("text", "json", "dot", "svg")
DEFAULT_REGISTERS = 4
FORMS = ("listing", "quadruples", "triples", "typed")


class Phase(NamedTuple):
    summary: str
    needs: str  # the field of Unit that must have been filled in
    level: int = 0  # the default of -O
    has_picture: bool = False
    choices: tuple[str, ...] = ()  # the options of `show` that only some phases have


PHASES = {
    "preprocessed": Phase("the text after #include and macros", "tokens"),
    "tokens": Phase("each token's kind, lexeme and position", "tokens"),
    "parse-trace": Phase("the parser's stack, input and action", "tokens"),
    "parse-tree": Phase("a node for each reduction", "tokens", has_picture=True),
    "ast": Phase("the syntax tree, with types and conversions", "tree", has_picture=True),
    "symbols": Phase("the symbol table, scope by scope", "symbols"),
    "attributes": Phase("the annotated tree and its dependence graph", "tree", has_picture=True),
    "tac": Phase("three-address code", "tac", choices=("form",)),
    "cfg": Phase("the control-flow graph", "tac", has_picture=True),
    "dag": Phase("the DAG of each basic block", "tac", has_picture=True),
    "dataflow": Phase("IN and OUT sets of each block", "tac", choices=("analysis",)),
    "passes": Phase("what each pass changed, and why", "tac", level=1),
    "optimized": Phase("three-address code after the passes", "tac", level=1, choices=("form",)),
    "loops": Phase("each loop nest's dependences, and how it is reordered", "tac", level=2),
    "ssa": Phase("dominance frontiers, and the code in SSA form", "tac", has_picture=True),
    "registers": Phase(
        "register allocation by colouring, and target code", "tac", 1, True, ("registers",)
    ),
    "trace": Phase("a run, line by line, with the values that change", "tac", choices=("stdin",)),
    "llvm": Phase("LLVM IR", "llvm", level=2, choices=("before",)),
    "asm": Phase("assembly, with the source lines between", "llvm", level=2),
}


def _view(
    phase: str,
    selection: Selection,
    optimized: bool,
    form: str,
    analysis: str | None,
    before: bool,
    registers: int,
    stdin: bytes,
) -> View:
    """A view imports its phase of the compiler, so only the one that is asked for is loaded."""
    match phase:
        case "preprocessed":
            from minic.views.tokens import Preprocessed

            return Preprocessed(selection)
        case "tokens":
            from minic.views.tokens import Tokens

            return Tokens(selection)
        case "parse-trace":
            from minic.views.parsing import ParseTrace

            return ParseTrace(selection)
        case "parse-tree":
            from minic.views.parsing import ParseTree

            return ParseTree(selection)
        case "ast":
            from minic.views.syntax import Syntax

            return Syntax(selection)
        case "symbols":
            from minic.views.symbols import Symbols

            return Symbols(selection)
        case "attributes":
            from minic.views.attributes import Attributes

            return Attributes(selection)
        case "tac" | "optimized":
            from minic.views.code import Code

            return Code(selection, optimized or phase == "optimized", form)
        case "cfg":
            from minic.views.flow import FlowGraph

            return FlowGraph(selection, optimized)
        case "dag":
            from minic.views.dags import Dags

            return Dags(selection, optimized)
        case "dataflow":
            from minic.views.flow import DataFlow

            return DataFlow(selection, optimized, analysis)
        case "passes":
            from minic.views.passes import Passes

            return Passes(selection)
        case "loops":
            from minic.views.loops import Loops

            return Loops(selection)
        case "ssa":
            from minic.views.ssa import SsaForm

            return SsaForm(selection, optimized)
        case "registers":
            from minic.views.registers import Registers

            return Registers(selection, optimized, registers)
        case "trace":
            from minic.views.trace.view import Trace

            return Trace(selection, stdin, optimized)
        case "llvm":
            from minic.views.llvm import Llvm

            return Llvm(selection, before)
        case "asm":
            from minic.views.llvm import Assembly

            return Assembly(selection)
    raise NotImplementedError(f"the phase '{phase}' has no view")


class NotReached(InputError):
    """The program's errors stopped the compilation before this phase."""


def reach(c: Compilation, unit: Unit, needs: str) -> bool:
    """Runs the steps of the pipeline that are still missing, if the program allows them."""
    if needs in ("tac", "llvm") and not c.reporter.failed:
        if unit.tac is None:
            pipeline.translate(c)
        if needs == "llvm" and unit.llvm is None:
            pipeline.generate(c, whole_program=False)
    return getattr(unit, needs) is not None


def misuse(phase: str, format: str) -> str:
    """What is wrong with asking for this phase in this format, if anything."""
    if phase not in PHASES:
        advice = did_you_mean(phase, PHASES) or f"the phases are {', '.join(PHASES)}"
        return f"there is no phase '{phase}'; {advice}"
    if format not in FORMATS:
        return f"there is no format '{format}'; the formats are {', '.join(FORMATS)}"
    if format in ("dot", "svg") and not PHASES[phase].has_picture:
        drawn = ", ".join(name for name, each in PHASES.items() if each.has_picture)
        return f"'{phase}' has text and json only; {format} is for {drawn}"
    return ""


def render(
    c: Compilation,
    phase: str,
    format: str = "text",
    *,
    function: str | None = None,
    line: int | None = None,
    headers: bool = False,
    optimized: bool = False,
    form: str = "listing",
    analysis: str | None = None,
    before: bool = False,
    registers: int = DEFAULT_REGISTERS,
    stdin: bytes = b"",
    unit: Unit | None = None,
) -> str:
    """One phase of an analysed compilation that was made with `Options(record=True)`.

    `headers` includes what the bundled headers declare. `optimized` makes the views of
    three-address code show it after minic's passes. `before` gives the LLVM IR before LLVM's.
    `stdin` is a trace's input, and `unit` is by default the first file.
    Raises ValueError for an unknown phase, format or form,
    NotReached if errors stopped the compilation too early, and InputError if the function, line
    or analysis does not exist or a picture cannot be made.
    """
    if problem := misuse(phase, format):
        raise ValueError(problem)
    if form not in FORMS:
        raise ValueError(f"there is no form '{form}'; the forms are {', '.join(FORMS)}")
    unit = unit or c.units[0]
    if unit.is_tac and PHASES[phase].needs not in ("tac", "llvm"):
        raise InputError(f"'{unit.file.name}' is three-address code, so its phases start at 'tac'")
    if not reach(c, unit, PHASES[phase].needs):
        raise NotReached(f"errors stopped the compilation before '{phase}'")
    with room_to_work():
        selection = Selection(c, unit, function, line, headers)
        view = _view(phase, selection, optimized, form, analysis, before, registers, stdin)
        if format == "text":
            return "".join(printable(text) + "\n" for text in view.text())
        if format == "json":
            return _json_text({"version": 1, "phase": phase} | view.json())
        return _picture(view, format)


def _json_text(fields: Json) -> str:
    """Each item of a list has a line of its own, which suits both people and grep."""

    def written(value: object) -> str:
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return "[\n    " + ",\n    ".join(map(dumps, value)) + "\n  ]"
        return dumps(value)

    return "{\n" + ",\n".join(f'  "{k}": {written(v)}' for k, v in fields.items()) + "\n}\n"


def _picture(view: View, format: str) -> str:
    try:
        return view.graph().to_dot() if format == "dot" else view.svg()
    except DrawingError as error:
        raise InputError(f"{error}; --function and --line narrow a view") from None
