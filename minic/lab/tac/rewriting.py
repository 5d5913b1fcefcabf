"""The working of `lab tac` that rewrites the code: optimisation, SSA form and allocation."""

from minic.common.diagnostics import count
from minic.ir import tac
from minic.ir.registers.colouring import Colouring
from minic.lab.code.names import THROUGH_POINTERS
from minic.lab.report import Blocks, Code, Facts, Heading, Note, Picture, Table
from minic.lab.tac.study import TacStudy, in_order
from minic.views import colouring as shown
from minic.views import passes as diffs
from minic.views import ssa as ssa_view
from minic.views.code import Row, rows_of
from minic.views.drawing import Graph
from minic.views.registers import numbered, target_rows


def _code(rows: list[Row]) -> Code:
    return Code("\n".join(row.text for row in rows))


def optimized(study: TacStudy) -> Blocks:
    function, history = study.optimized
    reals = in_order(study.names.reals - {THROUGH_POINTERS})
    here = f"; here {', '.join(reals)}" if reals else ""
    yield Note(
        "Values are taken to be integers, so 7 / 2 is 3, unless they are computed with a real such "
        f"as 2.0{here}. Arrays do not overlap, and a call changes only arrays and names whose "
        "address is taken."
    )
    summaries = {each.name: each.summary for each in study.passes}
    for run in history:
        changes = diffs.diff(run)
        if any(change.sign in "+-" for change in changes):  # joining two blocks changes no line
            yield Heading(f"{run.name}: {summaries[run.name]}")
            yield Code("\n".join(diffs.hunks(changes)))
    yield Heading("The result")
    yield _code(rows_of(function))


def ssa(study: TacStudy) -> Blocks:
    form = study.ssa
    yield Table(ssa_view.DOMINANCE_HEAD, ssa_view.dominance_rows(form.graph))
    yield Note(
        "A name needs a φ-function in the iterated frontier of the blocks that assign it, unless "
        "it is dead there. Its version 0 is its value on entry."
    )
    if rows := ssa_view.placement_rows(form):
        yield Table(ssa_view.PLACEMENT_HEAD, rows)
    yield _code(ssa_view.ssa_rows(form))
    ends = {block.label: ", ".join(map(str, names)) for block, names in form.at_exit.items()}
    if any(ends.values()):
        yield Facts({f"Live at the end of {label}": names for label, names in ends.items()})


def _round(study: TacStudy, colouring: Colouring, is_first: bool) -> Blocks:
    graph = colouring.graph

    def picture() -> Graph:
        drawing = shown.new_picture("interference graph", [graph])
        shown.draw_interference(graph, colouring.register, drawing, drawing, "range")
        return drawing

    number: dict[tac.Instruction, int]
    counts_from_one = all(text == str(n) for n, text in enumerate(study.listing.numbers, 1))
    if is_first and counts_from_one:
        # The exercise's own numbers. Of a statement's instructions, the last one counts.
        last = {each.span[0]: each for each in graph.function.instructions() if each.span[0]}
        number = {each: n for n, each in last.items()}
    else:
        number, rows = numbered(graph.function)
        yield _code(rows)
    if graph.neighbours:
        yield Table(shown.RANGE_HEAD, shown.range_rows(graph, number), right=(2, 3))
        if len(graph.neighbours) <= shown.MOST_DRAWN:
            yield Picture(picture)
        tones = {(n, 0): "bad" for n, step in enumerate(colouring.steps) if step.action == "spill"}
        yield Table(shown.STEP_HEAD, shown.step_rows(colouring), tones)


def registers(study: TacStudy) -> Blocks:
    allocation, fewest = study.allocation, study.fewest_registers
    note = (
        "Two names interfere if one is assigned while the other is live, other than by a copy of "
        "it, or if both are live on entry. Each name keeps one register throughout."
    )
    yield Note(note if fewest is None else f"{note} The fewest that need no spill: {fewest}.")
    if not study.live_out_is_given and study.fewest_with_none_live not in (None, fewest):
        yield Note(
            "That keeps every name but the temporaries until the exit. If the question needs none "
            f"of them there (--live-out ''), the fewest is {study.fewest_with_none_live}.",
            "warn",
        )
    for n, colouring in enumerate(allocation.rounds):
        if n == 0:
            yield Heading(f"Colouring with {count(allocation.k, 'register')}")
        else:
            yield Heading(f"Round {n + 1}, with spill code")
        yield from _round(study, colouring, is_first=n == 0)
    yield Heading("The allocation, and its target code")
    yield Facts(dict(shown.register_rows(allocation)))
    yield _code(target_rows(allocation))
