"""Each function's dominator tree and dominance frontiers, and its code in SSA form."""

from __future__ import annotations

from collections.abc import Iterable

from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.listing import lines, next_blocks
from minic.ir.ssa.construction import Phi, Ssa
from minic.views.code import Row
from minic.views.columns import aligned, indented, paragraphs
from minic.views.drawing import Cluster, Graph
from minic.views.flow import BlockView, labels
from minic.views.outline import DEEPEST, outline
from minic.views.selection import Json

DOMINANCE_HEAD = ("block", "immediate dominator", "children", "dominance frontier")
PLACEMENT_HEAD = ("variable", "assigned in", "φ placed in", "pruned (dead)")


def _braced(blocks: Iterable[tac.Block]) -> str:
    return "{" + ", ".join(labels(blocks)) + "}"


def dominance_rows(graph: FlowGraph) -> list[tuple[str, ...]]:
    parents = {block: parent.label for block, parent in graph.immediate_dominator.items()}
    return [
        (b.label, parents.get(b, "-"), _braced(children), _braced(graph.dominance_frontier[b]))
        for b, children in graph.dominator_tree.items()
    ]


def placement_rows(ssa: Ssa) -> list[tuple[str, ...]]:
    """One for each variable that is assigned."""
    return [(v.name, *map(_braced, each)) for v, each in ssa.placements.items() if each.assigned]


def ssa_rows(ssa: Ssa) -> list[Row]:
    """Every block has its label here, and one with φ-functions says in what order they choose."""
    rows = []
    for block, following in next_blocks(ssa.function).items():
        first = block.instructions[0]
        note = f"  # from {', '.join(first.sources)}" if isinstance(first, Phi) else ""
        rows.append(Row(f"{block.label}:{note}"))
        for each in block.instructions:
            rows += [Row(f"    {text}", each.span) for text in lines(each, following)]
    return rows


def draw_dominators(flow: FlowGraph, graph: Graph, into: Cluster, prefix: str) -> None:
    """Block n has the id `prefix-n`. It is blue if it is in some frontier."""
    joins = {block for frontier in flow.dominance_frontier.values() for block in frontier}
    for number, (block, children) in enumerate(flow.dominator_tree.items()):
        label = f"{block.label}\nDF = {_braced(flow.dominance_frontier[block])}"
        into.node(block, label, id=f"{prefix}-{number}", classes="accent" * (block in joins))
        for child in children:
            graph.edge(block, child)


def dominator_outline(flow: FlowGraph) -> list[str]:
    nodes = outline([flow.entry], flow.dominator_tree.__getitem__, DEEPEST)
    return [branches + block.label for block, branches in nodes]


class SsaForm(BlockView):
    def _text(self, function: tac.Function) -> list[str]:
        ssa = Ssa(function)
        code = [row.text for row in ssa_rows(ssa) if self.selection.shows(row.span)]
        placements = placement_rows(ssa)
        in_memory = [v.name for v in function.variables() if v.aliased and v.kind != "temporary"]
        parts = {
            "dominator tree": dominator_outline(ssa.graph),
            "dominance frontiers": aligned([DOMINANCE_HEAD, *dominance_rows(ssa.graph)]),
            "φ-functions": aligned([PLACEMENT_HEAD, *placements]) if placements else [],
            "in memory, so not renamed": [", ".join(in_memory)] * bool(in_memory),
            "SSA form": code,
        }
        titled = [[title, *indented(body)] for title, body in parts.items() if body]
        return paragraphs([[ssa.function.heading], *titled])

    def text(self) -> list[str]:
        return paragraphs([self._text(function) for function in self.functions])

    def _json(self, function: tac.Function) -> Json:
        ssa, place, shows = Ssa(function), self.selection.place, self.selection.shows
        parents = {block: idom.label for block, idom in ssa.graph.immediate_dominator.items()}
        blocks = [
            {
                "label": block.label,
                "immediate_dominator": parents.get(block),
                "dominance_frontier": labels(ssa.graph.dominance_frontier[block]),
                "phis": [phi_json(each) for each in block.instructions if isinstance(each, Phi)],
                "instructions": [
                    {"text": text, **place(each.span)}
                    for each in block.instructions
                    for text in each.lines()
                    if shows(each.span)
                ],
            }
            for block in ssa.function.blocks
        ]
        variables = [
            {"name": v.name} | {field: labels(blocks) for field, blocks in each._asdict().items()}
            for v, each in ssa.placements.items()
        ]
        parameters = list(map(str, ssa.function.parameters))
        return {
            "name": function.name,
            "parameters": parameters,
            "blocks": blocks,
            "variables": variables,
        }

    def json(self) -> Json:
        return {"functions": [self._json(function) for function in self.functions]}

    def graph(self) -> Graph:
        graph = Graph("dominator tree", ordering="out")
        for function in self.functions:
            box = graph.cluster(function.heading)
            draw_dominators(FlowGraph(function), graph, box, function.name)
        return graph


def phi_json(phi: Phi) -> Json:
    arguments = dict(zip(phi.sources, map(str, phi.args), strict=True))
    return {"variable": phi.variable.name, "result": str(phi.dest), "arguments": arguments}
