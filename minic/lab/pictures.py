"""State diagrams and trees, as graphs and as text."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence

from minic.formal.grammar.trees import Tree
from minic.formal.regular.automata import NFA
from minic.lab.report import Picture
from minic.lab.text import WIDTH
from minic.views.drawing import Graph
from minic.views.outline import outline

MAX_TEXT_NODES = 600
_GAP = 6  # columns, between two trees in text
MAX_CURVED_EDGES = 80  # the edges of an automaton cross far more than those of a flow graph


def state_diagram(
    title: str,
    names: Sequence[str],
    starts: Iterable[int],
    accepting: Container[int],
    labels: Mapping[tuple[int, int], str],
) -> Graph:
    graph = Graph(title, rankdir="LR", ranksep="0.25")
    graph.max_curved_edges = MAX_CURVED_EDGES
    for state in starts:
        graph.node(("start", state), "", shape="none", style="", width="0.01", margin="0")
        graph.edge(("start", state), state)
    is_round = all(len(name) <= 4 for name in names)
    for state, name in enumerate(names):
        graph.node(
            state,
            name,
            classes="good" if state in accepting else "",
            shape="circle" if is_round else "ellipse",
            peripheries="2" if state in accepting else "1",
            margin="0.03",
        )
    for (source, target), label in labels.items():
        # Light backward edges let the forward ones run straight.
        graph.edge(source, target, label, weight="1" if target < source else "3")
    return graph


def automaton_picture(title: str, nfa: NFA) -> Picture:
    def graph() -> Graph:
        symbols: dict[tuple[int, int], list[int]] = {}
        for state, moves in enumerate(nfa.moves):
            for symbol in sorted(moves):
                for target in moves[symbol]:
                    symbols.setdefault((state, target), []).append(symbol)
        labels = {ends: nfa.alphabet.label(listed) for ends, listed in symbols.items()}
        for state, targets in enumerate(nfa.epsilon):
            for target in targets:
                ends = state, target
                labels[ends] = f"{labels[ends]}, ε" if ends in labels else "ε"
        return state_diagram(title, nfa.names or ["dead"], nfa.starts or [0], nfa.accepting, labels)

    return Picture(graph)


def _symbol(node: Tree) -> str:
    return node.symbol


def tree_picture(*trees: Tree, label: Callable[[Tree], str] = _symbol) -> Picture:
    """One tree, or several side by side."""

    def graph() -> Graph:
        drawing = Graph("parse tree", ordering="out", ranksep="0.28", nodesep="0.2", splines="line")
        for number, tree in enumerate(trees, 1):
            box = drawing.cluster(f"Tree {number}") if len(trees) > 1 else drawing
            for node in tree.walk():
                box.node(node, label(node), classes="accent" if node.production is None else "")
                if node.production is not None and not node.children:
                    box.node((node, "ε"), "ε", classes="muted")
                    drawing.edge(node, (node, "ε"), arrowhead="none")
                for child in node.children:
                    drawing.edge(node, child, arrowhead="none")
        return drawing

    return Picture(graph, _side_by_side([_outline(tree, label) for tree in trees]))


def _children(node: Tree | None) -> Sequence[Tree | None]:
    """None is the ε under an empty production."""
    if node is None or node.production is None:
        return ()
    return node.children or (None,)


def _outline(tree: Tree, label: Callable[[Tree], str]) -> list[str]:
    lines: list[str] = []
    roots: list[Tree | None] = [tree]
    for node, branches in outline(roots, _children):
        if node and len(lines) >= MAX_TEXT_NODES:
            return [*lines, f"... (text shows {MAX_TEXT_NODES} nodes; JSON and DOT have all)"]
        lines.append(branches + (label(node).replace("\n", "  ") if node else "ε"))
    return lines


def _side_by_side(outlines: list[list[str]]) -> str:
    widths = [max(map(len, each)) + _GAP for each in outlines]
    if sum(widths) - _GAP > WIDTH - 2:  # a picture's text is indented by two
        return "\n\n".join("\n".join(each) for each in outlines)
    lines = [""] * max(map(len, outlines))
    margin = 0
    for each, width in zip(outlines, widths, strict=True):
        for index, line in enumerate(each):
            lines[index] = lines[index].ljust(margin) + line
        margin += width
    return "\n".join(lines)
