"""The abstract syntax tree, with a node of its own for each implicit conversion."""

from __future__ import annotations

from minic.common.source import NOWHERE
from minic.formal.attributes.grammar import nodes_in
from minic.parser import ast, gnu_ast  # noqa: F401  (it adds to ast.KINDS)
from minic.sema import types
from minic.views.columns import shorten
from minic.views.selection import Json, Selection
from minic.views.trees import Tree, TreeView, narrowed


def _layout(kind: type[ast.Node]) -> tuple[list[str], list[str]]:
    """The fields of a kind that hold children, and those that hold words."""
    children = list(ast.child_fields(kind))
    unspoken = {*children, "span", "at", "called", "alone"}
    return children, [name for name in ast.fields(kind) if name not in unspoken]


_LAYOUTS = {kind: _layout(kind) for kind in ast.KINDS}


def _words(node: ast.Node) -> str:
    words = []
    for name in _LAYOUTS[type(node)][1]:
        value = getattr(node, name)
        if isinstance(value, list):
            words += [item if isinstance(item, str) else item.text for item in value]
        elif value and (name, value) != ("style", "prototype"):
            words.append(name if value is True else str(value))
    if isinstance(node, ast.FunctionDefinition):
        words.append(ast.declared(node.declarator).name)
    return " ".join(words)


def syntax_trees(selection: Selection, conversions: bool) -> list[Tree]:
    root = Tree("TranslationUnit", "", NOWHERE, selection.tree)
    pending = [root]
    while pending:
        parent = pending.pop()
        for field in _LAYOUTS[type(parent.origin)][0]:
            for node in nodes_in(parent.origin, field):
                tree = Tree(type(node).__name__, _words(node), node.span, node)
                pending.append(tree)
                if isinstance(node, ast.Expr | ast.Declared) and "type" in vars(node):
                    tree.type = str(node.type)
                if not _LAYOUTS[type(node)][0] and tree.text:
                    tree.tone = "accent"
                if conversions and (converted := vars(node).get("converted")):
                    decays = isinstance(node.type, types.Array | types.Function)
                    inner, tree = tree, Tree("Decay" if decays else "Convert", "", node.span)
                    tree.type, tree.tone, tree.children = str(converted), "good", [inner]
                    inner.role = "operand"
                tree.role = field
                parent.children.append(tree)
    return narrowed([root], selection) if selection.is_narrowed else [root]


class Syntax(TreeView):
    title = "syntax tree"

    def __init__(self, selection: Selection) -> None:
        super().__init__(selection, syntax_trees(selection, conversions=True))

    def describe(self, node: Tree) -> str:
        # Lists and operands speak for themselves; the parts of a `for` do not.
        named = node.role in ("condition", "then", "otherwise", "start", "step", "initializer")
        text = f"{node.role}: {node.label}" if named else node.label
        return f"{text} : {shorten(node.type)}" if node.type else text

    def fields(self, node: Tree) -> Json:
        return {"role": node.role or None, "type": node.type or None}
