"""A labelled tree in; an outline, a list of nodes or a picture out.

Nothing here recurses: a sum of 5,000 terms is a tree 5,000 deep.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from minic.common.source import Span
from minic.views.columns import aligned, shorten
from minic.views.drawing import Graph
from minic.views.outline import DEEPEST, outline
from minic.views.selection import Json, Selection, View
from minic.views.tree_picture import Card, tree_svg


class Tree:
    def __init__(self, kind: str, text: str, span: Span, origin: Any = None) -> None:
        self.kind = kind
        self.text = text  # a name, an operator or a lexeme
        self.span = span
        self.origin = origin  # what the compiler itself holds
        self.role = ""  # the field of its parent that it is in
        self.type = ""
        self.tone = ""  # a class of theme.css
        self.children: list[Tree] = []

    @property
    def label(self) -> str:
        return f"{self.kind} {shorten(self.text, 40)}".rstrip()


def preorder(roots: Sequence[Tree]) -> Iterator[Tree]:
    pending = list(reversed(roots))
    while pending:
        node = pending.pop()
        yield node
        pending += reversed(node.children)


def narrowed(roots: list[Tree], selection: Selection) -> list[Tree]:
    """Prunes the trees to the nodes that start in the selection, and those that join them."""
    nodes = list(preorder(roots))
    selected = {node for node in nodes if selection.has(node.span)}
    kept = set(selected)
    for node in reversed(nodes):
        node.children = [child for child in node.children if child in kept]
        if node.children:
            kept.add(node)
    tops, pending = [], roots[::-1]
    while pending:
        node = pending.pop()
        if node in selected:
            tops.append(node)
        else:
            pending += reversed(node.children)
    return tops


class TreeView(View):
    title = ""

    def __init__(self, selection: Selection, roots: list[Tree]) -> None:
        self.selection = selection
        self.roots = roots
        self.numbers = {node: i for i, node in enumerate(preorder(roots))}
        self.parents = {child: node for node in self.numbers for child in node.children}

    def describe(self, node: Tree) -> str:
        return node.label

    def fields(self, node: Tree) -> Json:
        return {}

    def text(self) -> list[str]:
        position = self.selection.position
        lines = outline(self.roots, lambda node: node.children, DEEPEST)
        return aligned([(position(node.span), lead + self.describe(node)) for node, lead in lines])

    def json(self) -> Json:
        numbers = self.numbers
        nodes = [
            {"id": number, "kind": node.kind, "text": node.text, **self.fields(node)}
            | self.selection.place(node.span)
            | {"children": [numbers[child] for child in node.children]}
            for node, number in numbers.items()
        ]
        return {"roots": [numbers[root] for root in self.roots], "nodes": nodes}

    def graph(self) -> Graph:
        graph = Graph(self.title, ordering="out", nodesep="0.18", ranksep="0.3")
        for node, number in self.numbers.items():
            graph.node(number, f"{node.label}\n{shorten(node.type, 40)}".strip(), classes=node.tone)
            for child in node.children:
                graph.edge(number, self.numbers[child], arrowhead="none")
        return graph

    def rows(self, node: Tree) -> list[tuple[str, str]]:
        """What a node's card lists under its label, each with a tone."""
        return []

    def cards(self) -> dict[Tree, Card]:
        cards: dict[Tree, Card] = {}
        for node in self.numbers:
            rows = self.rows(node)
            headings = [node.label] + [shorten(node.type, 40)] * bool(node.type and not rows)
            parent = cards[self.parents[node]] if node in self.parents else None
            cards[node] = Card(parent, headings, "" if rows else node.tone, rows)
        return cards

    def svg(self) -> str:
        return tree_svg(self.title, list(self.cards().values()))
