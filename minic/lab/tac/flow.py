"""The working of `lab tac` on control flow: leaders, blocks, dominators and loops."""

from minic.common.diagnostics import count
from minic.ir import tac
from minic.lab.code.blocks import FIRST, TARGET
from minic.lab.report import Blocks, Note, Picture, Table, braces
from minic.lab.tac.study import TacStudy
from minic.views.drawing import Graph
from minic.views.flow import labels
from minic.views.ssa import dominator_outline, draw_dominators


def lines(study: TacStudy, indexes: range) -> list[str]:
    listing = study.listing
    width = max(map(len, listing.numbers)) + 2
    result = []
    for n in indexes:
        number = f"({listing.numbers[n]})".rjust(width)
        marks = "".join(f"{label}: " for label in listing.labels[n])
        result.append(f"{number} {marks}{listing.statements[n].text}")
    return result


def _rule_text(study: TacStudy, rule: int, jump: int) -> str:
    number = study.listing.numbers[jump]
    if rule == FIRST:
        return "it is the first statement"
    if rule == TARGET:
        return f"({number}) jumps to it"
    if study.listing.statements[jump].leaves:
        return f"it follows ({number}), which leaves the code"
    return f"it follows a jump, ({number})"


def leaders(study: TacStudy) -> Blocks:
    yield Note(
        "A leader is (1) the first statement, (2) the target of a jump, or (3) the statement after "
        "a jump. Its block runs up to the next leader."
    )
    rows = [
        (
            study.partition.name(block),
            lines(study, range(n, n + 1))[0],
            ", ".join(dict.fromkeys(str(rule) for rule, _ in rules)),
            "; ".join(_rule_text(study, *each) for each in rules),
        )
        for block, (n, rules) in enumerate(study.partition.leaders.items())
    ]
    yield Table(("block", "leader", "rule", "why"), rows)


def successors(study: TacStudy, block: int) -> str:
    return ", ".join(map(study.partition.name, study.partition.successors(block)))


def size(study: TacStudy) -> str:
    partition = study.partition
    ends = [each for n in range(partition.exit) for each in partition.successors(n)]
    inner = sum(each != partition.exit for each in ends)
    return (
        f"{count(partition.exit, 'block')} and {count(inner, 'edge')}; "
        f"with ENTRY and EXIT, {partition.exit + 2} nodes and {len(ends) + 1} edges"
    )


def _flow_graph(study: TacStudy) -> Graph:
    """A back edge is blue."""
    graph = Graph("flow graph")
    back_edges = {(latch, loop.header) for loop in study.graph.loops for latch in loop.latches}
    for end in ("ENTRY", "EXIT"):
        graph.node(end, classes="muted", fontsize="12")
    graph.edge("ENTRY", "B1")
    for block, indexes in zip(study.blocks, study.partition.blocks, strict=True):
        tone = "" if block in study.graph.reachable else "muted"
        code = "\n".join([block.label, *lines(study, indexes)])
        graph.node(block.label, code=code, classes=tone, margin="0.2,0.08")
        for target in dict.fromkeys(block.successors):
            tone = "accent" if (block, target) in back_edges else ""
            graph.edge(block.label, target.label, classes=tone)
        if not block.successors:
            graph.edge(block.label, "EXIT")
    return graph


def blocks(study: TacStudy) -> Blocks:
    cards = [
        (f"{study.partition.name(n)} → {successors(study, n)}", "\n".join(lines(study, indexes)))
        for n, indexes in enumerate(study.partition.blocks)
    ]
    yield Note(f"The flow graph has {size(study)}.")
    yield Picture(
        lambda: _flow_graph(study), "\n\n".join(f"{title}\n{code}" for title, code in cards)
    )


def dominators(study: TacStudy) -> Blocks:
    def tree() -> Graph:
        graph = Graph("dominator tree", ordering="out")
        draw_dominators(study.graph, graph, graph, "dominator")
        return graph

    parents = study.graph.immediate_dominator
    rows = [
        (block.label, braces(labels(study.dominators(block))), parents[block].label)
        for block in study.blocks
        if block in parents
    ]
    yield Note("d dominates n if every path from the entry to n goes through d.")
    yield Table(("block", "dominators", "immediate dominator"), rows)
    yield Picture(tree, "\n".join(dominator_outline(study.graph)))


def natural_loops(study: TacStudy) -> list[tuple[tac.Block, tac.Block, list[tac.Block]]]:
    """The tail and the head of each back edge, with the blocks of its loop."""
    latches = {loop.header: loop.latches for loop in study.graph.loops}
    found = []
    for head in study.blocks:
        for tail in study.blocks:
            if tail in latches.get(head, ()):
                body = study.graph.loop_body(head, [tail])
                found.append((tail, head, [block for block in study.blocks if block in body]))
    return found


def second_ways_in(study: TacStudy) -> list[str]:
    """The retreating edges that are not back edges. A graph with none is reducible."""
    graph = study.graph
    return [
        f"{tail.label} → {head.label}"
        for head in graph.reverse_postorder
        for tail in graph.predecessors[head]
        if graph.rank[tail] >= graph.rank[head] and not graph.dominates(head, tail)
    ]


def loops(study: TacStudy) -> Blocks:
    yield Note(
        "The head of a back edge dominates its tail. Its natural loop is the head, and all that "
        "can reach the tail without going through the head."
    )
    rows = [
        (f"{tail.label} → {head.label}", head.label, braces(labels(body)))
        for tail, head, body in natural_loops(study)
    ]
    yield Table(("back edge", "header", "natural loop"), rows) if rows else Note("There is none.")
    if others := second_ways_in(study):
        yield Note(
            f"The graph is not reducible: a cycle through {', '.join(others)} has two ways in, and "
            "so is no natural loop.",
            "warn",
        )
