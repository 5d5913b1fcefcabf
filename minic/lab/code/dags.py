"""Basic blocks -> the report on their DAGs."""

from collections.abc import Sequence

from minic.common.diagnostics import count
from minic.ir import tac
from minic.ir.analysis.dag import Dag
from minic.lab.report import Blocks, Heading, Json, Note, Picture, Table
from minic.views import dags as view
from minic.views.drawing import Graph


def dags_of(blocks: Sequence[tac.Block]) -> dict[str, Dag]:
    """By label. A block that only jumps has none."""
    return {block.label: dag for block in blocks if (dag := Dag(block)).nodes}


def report_dags(dags: dict[str, Dag]) -> Blocks:
    def graph() -> Graph:
        picture = Graph("DAG", ordering="out", pack="12", packmode="array_ti3")
        for label, dag in dags.items():
            view.draw(dag, picture, picture.cluster(label) if len(dags) > 1 else picture, label)
        return picture

    if dags:
        yield Picture(graph)
    if any(node.label in ("call", "*=") for dag in dags.values() for node in dag.nodes):
        yield Note(
            "A call or a store through a pointer is taken to change only arrays, and names whose "
            "address is taken.",
            "muted",
        )
    for label, dag in dags.items():
        edges = sum(len(node.children) for node in dag.nodes)
        size = f"{count(len(dag.nodes), 'node')}, {count(edges, 'edge')}"
        yield Heading(f"{label}: {size}" if len(dags) > 1 else size)
        yield Table(view.NODE_HEAD, view.node_rows(dag))
        yield from (Note(f"{line}.", "muted") for line in view.repeat_notes(dag))


def dags_json(dags: dict[str, Dag]) -> list[Json]:
    return [{"block": label, "nodes": view.nodes_json(dag)} for label, dag in dags.items()]
