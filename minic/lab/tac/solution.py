"""Three-address code as an exam prints it -> its worked solution."""

from minic.lab.code.dags import dags_of, report_dags
from minic.lab.report import Blocks, Code, Facts, Note, Table, Topic, braces
from minic.lab.request import Answer, Request
from minic.lab.tac import dataflow, flow, rewriting
from minic.lab.tac.as_json import as_json
from minic.lab.tac.study import TacStudy, in_order
from minic.views.flow import labels


def _reading(study: TacStudy) -> Blocks:
    listing, names = study.listing, study.names
    lines = flow.lines(study, range(len(listing.statements)))
    yield Code("\n".join(lines + [f"{label}:" for label in listing.labels[-1]]))
    for number, statement in zip(listing.numbers, listing.statements, strict=True):
        if any(quad.assigned in listing.values.temporaries for quad in statement.quads):
            steps = "; ".join(str(quad).partition(" goto ")[0] for quad in statement.quads)
            yield Note(f"({number}) has several operators, so it is worked as: {steps}.", "muted")
    why = "" if study.live_out_is_given else " (all but temporaries; --live-out names others)"
    facts = {"Live at the exit": braces(study.live_out) + why}
    if names.arrays:
        facts["Arrays"] = f"{', '.join(names.arrays)} (always live and in memory, so in no set)"
    if in_memory := [name for name in names.scalars if name in names.addressed]:
        facts["Address taken"] = f"{', '.join(in_memory)} (in memory, and live at the exit)"
    yield Facts(facts)


def _summary(study: TacStudy) -> Blocks:
    numbers = study.listing.numbers
    loops = [braces(labels(body)) for _, _, body in flow.natural_loops(study)]
    facts = {
        "Leaders": ", ".join(numbers[n] for n in study.partition.leaders),
        "Flow graph": flow.size(study),
        "Natural loops": ", ".join(loops) or "none",
    }
    if unreachable := [b.label for b in study.blocks if b not in study.graph.reachable]:
        facts["Unreachable"] = ", ".join(unreachable)
    yield Facts(facts)
    rows = []
    for n, (block, indexes) in enumerate(zip(study.blocks, study.partition.blocks, strict=True)):
        first, last = numbers[indexes[0]], numbers[indexes[-1]]
        statements = first if first == last else f"{first}-{last}"
        live_in = braces(in_order(study.liveness.live_in[block]))
        live_out = braces(in_order(study.liveness.live_out[block]))
        rows.append((block.label, statements, flow.successors(study, n), live_in, live_out))
    yield Table(("block", "statements", "successors", "live in", "live out"), rows)


TAC = Topic(
    _reading,
    _summary,
    {
        "leaders": ("Leaders", flow.leaders),
        "blocks": ("Blocks and flow graph", flow.blocks),
        "dominators": ("Dominators", flow.dominators),
        "loops": ("Loops", flow.loops),
        "dag": ("DAGs", lambda study: report_dags(dags_of(study.blocks))),
        "next-uses": ("Next uses", dataflow.next_uses),
        "reaching": ("Reaching definitions", dataflow.reaching),
        "live": ("Live variables", dataflow.live),
        "available": ("Available expressions", dataflow.available),
        "optimized": ("Optimisation", rewriting.optimized),
        "ssa": ("SSA form", rewriting.ssa),
        "registers": ("Register allocation", rewriting.registers),
    },
    as_json,
    ("blocks",),
)


def solve(request: Request) -> Answer:
    text = request.read_file()
    study = TacStudy(text, request.doubts, request.live_out, request.registers, request.passes)
    asked = []
    if request.registers:
        asked.append("registers")
    if request.passes is not None:
        asked.append("optimized")
    return request.solution(TAC, study, asked=asked)
