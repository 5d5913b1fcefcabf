"""The annotated tree, and the dependence graph of its attributes in the order of evaluation.

Both come from the plans that the checker followed. Two kinds of instance would only be clutter
and are left out: one that has its default value or none, and a copy that no equation reads.
"""

from __future__ import annotations

from fractions import Fraction

from minic.common.tuples import NamedTuple
from minic.formal.attributes.dependence import Instance, planned_order
from minic.formal.attributes.grammar import Attribute
from minic.ir.operands import Constant
from minic.parser import ast
from minic.sema import types
from minic.sema.current_object import Entry
from minic.sema.evaluation import evaluator
from minic.sema.specifiers import Specified
from minic.sema.symbols import Address, Initial, Scope, Symbol
from minic.views.columns import aligned, paragraphs, shorten
from minic.views.drawing import Graph
from minic.views.selection import Json, Selection
from minic.views.symbols import scope_name
from minic.views.syntax import syntax_trees
from minic.views.tree_picture import Arrow, Card, tree_svg
from minic.views.trees import Tree, TreeView

_LEGEND = "blue ↓ inherited, green ↑ synthesised, numbered in the order of evaluation"


class Value(NamedTuple):
    """One attribute of one node. Its place in `Attributes.values` is its place in the order."""

    node: Tree
    name: str
    inherited: bool
    text: str
    equation: str
    reads: list[int]

    @property
    def arrow(self) -> str:
        return "↓" if self.inherited else "↑"

    @property
    def tone(self) -> str:
        return "accent" if self.inherited else "good"


class Attributes(TreeView):
    title = "attribute dependence graph"

    def __init__(self, selection: Selection) -> None:
        super().__init__(selection, syntax_trees(selection, conversions=False))
        self.values: list[Value] = []
        self.of: dict[Tree, list[int]] = {node: [] for node in self.numbers}
        trees = {tree.origin: tree for tree in self.numbers}
        declared = {kind: evaluator().grammar.attributes(kind) for kind in evaluator().plans}
        order = list(planned_order(evaluator().plans, selection.tree))

        read: set[Instance] = set()
        for application in reversed(order):
            if application.equation.rule or application.defines[0] in read:
                read.update(application.reads)

        numbers: dict[Instance, int] = {}
        given = [(Instance(selection.tree, "scope"), "given", ())]
        defined = [(i, a.equation.name, a.reads) for a in order for i in a.defines]
        for instance, equation, reads in (*given, *defined):
            node, name = instance
            attribute = declared[type(node)].get(name)
            sources = sorted({numbers[r] for r in reads if r in numbers})
            if node not in trees or not attribute or not _is_set(node, attribute, bool(sources)):
                continue
            if equation == "copy" and instance not in read:
                continue
            text = shorten(self._spell(getattr(node, name), node), 40)
            numbers[instance] = len(self.values)
            self.of[trees[node]].append(len(self.values))
            self.values.append(
                Value(trees[node], name, attribute.inherited, text, equation, sources)
            )
        for own in self.of.values():
            own.sort(key=lambda i: not self.values[i].inherited)

    def _spell(self, value: object, node: ast.Node) -> str:
        position = self.selection.position
        match value:
            case bool():
                return str(value).lower()
            case float() | Fraction() if isinstance(node, ast.Expr):
                return str(Constant(value, node.type))
            case Scope(kind="block"):
                return f"block@{position(value.span, column=False)}"
            case Scope():
                return scope_name(value).removeprefix("function ")
            case Symbol(kind="string" | "literal"):
                return value.kind
            case Symbol():
                return f"{value.name}@{position(value.span, column=False)}"
            case Address(symbol, offset):
                name = self._spell(symbol, node).partition("@")[0]
                return f"&{name}+{offset}" if offset else f"&{name}"
            case ast.Node():
                return f"{type(value).__name__}@{position(value.span, column=False)}"
            case Specified():
                return f"{value.storage} {value.type}".lstrip()
            case types.Member() | Initial():
                part = value.part if isinstance(value, Initial) else value
                return f"{part.name or part.type} at {part.offset}"
            case Entry():
                return "{…}"
            case list() | tuple() | dict():
                return f"[{', '.join(self._spell(item, node) for item in list(value)[:20])}]"
        return str(value)

    def describe(self, node: Tree) -> str:
        values = (self.values[i] for i in self.of[node])
        return "  ".join([node.label, *(f"{v.arrow}{v.name}={v.text}" for v in values)])

    def text(self) -> list[str]:
        rows = [("#", "node", "attribute", "value", "equation", "reads")]
        for number, value in enumerate(self.values, 1):
            node = f"{shorten(value.node.label, 28)} {self.selection.position(value.node.span)}"
            reads = ", ".join(str(read + 1) for read in value.reads)
            rows.append(
                (str(number), node, value.arrow + value.name, value.text, value.equation, reads)
            )
        legend = "Annotated tree (↓ inherited, ↑ synthesised, x@3 is the x of line 3)"
        return paragraphs(
            [[legend], super().text(), ["Order of evaluation"], aligned(rows, right=[0])]
        )

    def fields(self, node: Tree) -> Json:
        return {"attributes": {self.values[i].name: self.values[i].text for i in self.of[node]}}

    def json(self) -> Json:
        order = [
            {
                "id": number,
                "node": self.numbers[value.node],
                "attribute": value.name,
                "kind": "inherited" if value.inherited else "synthesized",
                "value": value.text,
                "equation": value.equation,
                "reads": value.reads,
            }
            for number, value in enumerate(self.values)
        ]
        return super().json() | {"order": order}

    def rows(self, node: Tree) -> list[tuple[str, str]]:
        values = ((i + 1, self.values[i]) for i in self.of[node])
        return [(f"{number} {v.arrow}{v.name} = {v.text}", v.tone) for number, v in values]

    def svg(self) -> str:
        cards = self.cards()

        def row(number: int) -> tuple[Card, int]:
            node = self.values[number].node
            return cards[node], self.of[node].index(number)

        arrows = [Arrow(*row(r), *row(i)) for i, v in enumerate(self.values) for r in v.reads]
        return tree_svg(self.title, list(cards.values()), arrows, _LEGEND)

    def graph(self) -> Graph:
        """The dependence graph alone: an instance names its node, and the tree is not drawn."""
        graph = Graph(self.title, label=_LEGEND)
        for i, value in enumerate(self.values):
            node = f"{value.node.label} {self.selection.position(value.node.span)}"
            label = f"{node}\n{i + 1} {value.arrow}{value.name} = {value.text}"
            graph.node(i, label, classes=value.tone)
            for read in value.reads:
                graph.edge(read, i, classes=value.tone)
        return graph


def _is_set(node: ast.Node, attribute: Attribute, has_sources: bool) -> bool:
    """A fatal error leaves the rest of the tree without attributes."""
    value = vars(node).get(attribute.name)
    is_empty = isinstance(value, str | list | tuple | dict) and not value
    is_default = type(value) is type(attribute.default) and value == attribute.default
    is_proved = value is True and has_sources  # as when a `break` lets a loop complete
    return value is not None and not is_empty and (is_proved or not is_default)
