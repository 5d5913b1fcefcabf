"""The working of `lab tac` on values: next uses, and each data-flow analysis pass by pass."""

from minic.formal.errors import LimitError
from minic.ir.analysis.next_uses import NextUse
from minic.lab.report import Blocks, Heading, Note, Table, braces, headed
from minic.lab.tac.study import Analysis, TacStudy, in_order

MAX_CELLS = 2_000_000  # facts times blocks times passes
_WIDEST = 84  # characters, for IN and OUT together
Row = tuple[str, ...]

_EQUATIONS = {
    "reaching definitions": "IN[B] = ∪ OUT[P] over B's predecessors, and "
    "OUT[B] = gen ∪ (IN[B] − kill). Every OUT starts empty.",
    "live variables": "OUT[B] = ∪ IN[S] over B's successors, and IN[B] = use ∪ (OUT[B] − def). "
    "Every IN starts empty, but for IN[EXIT].",
    "available expressions": "IN[B] = ∩ OUT[P] over B's predecessors, and "
    "OUT[B] = e_gen ∪ (IN[B] − e_kill). Every OUT starts with all the expressions, but for "
    "OUT[ENTRY], which is empty.",
}


def _use_text(study: TacStudy, use: NextUse) -> str:
    if use.reader:
        return f"next used at ({study.number(use.reader)})"
    return "live, no next use" if use.live else "dead"


def next_uses(study: TacStudy) -> Blocks:
    yield Note("What holds just after each statement. A next use is one in the same block.")
    rows = []
    for block in study.blocks:
        own = []
        for instruction, uses in study.next_uses(block).items():
            if uses:
                cell = "; ".join(f"{v}: {_use_text(study, use)}" for v, use in uses.items())
                text = instruction.lines()[0].partition(" goto ")[0]
                own.append((f"({study.number(instruction)}) {text}", cell))
        rows += headed(block.label, own)
    yield Table(("block", "statement", "its names"), rows)


def _sets(analysis: Analysis, bits: int) -> str:
    return braces(analysis.names(bits))


def _pass_table(head: Row, rows: list[Row], previous: list[Row]) -> Table:
    """What has changed is marked. Sets too long to stand side by side get a line each."""
    changed = [(r, c) for r, row in enumerate(rows) for c in (1, 2) if row[c] != previous[r][c]]
    if sum(max(len(row[c]) for row in rows) for c in (1, 2)) <= _WIDEST:
        return Table(head, rows, dict.fromkeys(changed, "accent"))
    lines = []
    for block, first, second in rows:
        lines += headed(block, [(head[1], first), (head[2], second)])
    return Table(("block", "", "set"), lines, {(2 * r + c - 1, 2): "accent" for r, c in changed})


def is_too_long(study: TacStudy, analysis: Analysis) -> bool:
    return len(analysis.result.facts) * len(study.blocks) * len(analysis.passes) > MAX_CELLS


def _iterations(study: TacStudy, name: str, gen: str, kill: str) -> Blocks:
    analysis = study.analyses[name]
    result, passes = analysis
    if is_too_long(study, analysis):
        raise LimitError(f"the passes would list over {MAX_CELLS:,} facts")
    forward = result.problem.forward
    order = study.blocks if forward else study.blocks[::-1]
    way = "in order" if forward else "from the last to the first"
    yield Note(f"{_EQUATIONS[name]} Each pass takes the blocks {way}.")
    rows = [
        (b.label, _sets(analysis, result.gen[b]), _sets(analysis, result.kill[b]))
        for b in study.blocks
    ]
    yield Table(("block", gen, kill), rows)
    head = ("block", "IN", "OUT") if forward else ("block", "OUT", "IN")
    previous: list[Row] = []
    for number, (ins, outs) in enumerate(passes, 1):
        sides = (ins, outs) if forward else (outs, ins)
        table = [(b.label, *(_sets(analysis, side[b]) for side in sides)) for b in order]
        if table == previous:
            yield Note(f"Pass {number} changes nothing, so that is the solution.")
            return
        yield Heading(f"Pass {number}")
        yield _pass_table(head, table, previous or table)
        previous = table
    yield Note(f"That pass changed no {head[2]}, so it is the solution.")


def reaching(study: TacStudy) -> Blocks:
    definitions = study.analyses["reaching definitions"].result.facts
    rows = [
        (f"d{n}", f"({study.number(each.instruction)}) {each}")
        for n, each in enumerate(definitions, 1)
    ]
    yield Table(("definition", "statement"), rows)
    yield from _iterations(study, "reaching definitions", "gen", "kill")


def live_after(study: TacStudy) -> list[list[str]]:
    """For each statement."""
    result = []
    for block, indexes in zip(study.blocks, study.partition.blocks, strict=True):
        after = {each.span[0] - 1: study.liveness.live_after[each] for each in block.instructions}
        names = study.liveness.live_in[block]
        for n in indexes:
            names = after.get(n, names)
            result.append(in_order(names))
    return result


def live(study: TacStudy) -> Blocks:
    yield from _iterations(study, "live variables", "use", "def")
    yield Heading("Statement by statement")
    statements = zip(
        study.listing.numbers, study.listing.statements, live_after(study), strict=True
    )
    rows = [(f"({number}) {each.text}", braces(names)) for number, each, names in statements]
    yield Table(("statement", "live after it"), rows)


def available(study: TacStudy) -> Blocks:
    return _iterations(study, "available expressions", "e_gen", "e_kill")
