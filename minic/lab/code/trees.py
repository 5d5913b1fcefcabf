"""The syntax trees of an exercise's expressions and statements, and their written forms."""

from collections.abc import Iterator, Sequence

from minic.common.operators import COMPARISONS
from minic.formal.errors import LimitError
from minic.lab.code.tokens import Token

MAX_DEPTH = 100


class Node:
    """An expression's kind is name, constant, unary, binary, index, call, assign, step or choice.

    A statement's kind is its keyword. `label` is what a picture writes in the node.
    """

    def __init__(self, kind: str, label: str, children: Sequence["Node"], token: Token) -> None:
        self.kind, self.label, self.children, self.token = kind, label, children, token
        self.parenthesised = False
        self.depth: int = 1 + max((child.depth for child in children), default=0)
        if self.depth > MAX_DEPTH:
            raise LimitError(f"the tree is more than {MAX_DEPTH} deep", token.line)

    @property
    def is_condition(self) -> bool:
        return self.kind in ("unary", "binary") and self.label in (*COMPARISONS, "&&", "||", "!")

    @property
    def is_place(self) -> bool:
        """Whether it can be assigned."""
        return self.kind in ("name", "index") or (self.kind, self.label) == ("unary", "deref")

    def preorder(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.preorder()

    def postorder(self) -> Iterator["Node"]:
        for child in self.children:
            yield from child.postorder()
        yield self


def infix(node: Node, everywhere: bool = False) -> str:
    """An expression with its own parentheses, or with a pair around every inner operation."""

    def operand(child: Node) -> str:
        text = infix(child, everywhere)
        is_operation = child.kind in ("unary", "binary", "assign", "choice")
        return f"({text})" if is_operation and (everywhere or child.parenthesised) else text

    children = node.children
    if node.kind == "assign":
        return f"{infix(children[0], everywhere)} {node.label} {infix(children[1], everywhere)}"
    if node.kind in ("index", "call"):
        first, *rest = (infix(child, everywhere) for child in children)
        if node.kind == "index":
            return first + "".join(f"[{subscript}]" for subscript in rest)
        return f"{first}({', '.join(rest)})"
    parts = list(map(operand, children))
    match node.kind:
        case "binary":
            return f" {node.label} ".join(parts)
        case "unary":
            sign = {"minus": "-", "deref": "*", "address": "&"}.get(node.label, node.label)
            return f"{sign} {parts[0]}" if len(sign) > 1 else sign + parts[0]
        case "step":
            sign = node.label[-2:]
            return sign + parts[0] if node.label.startswith("pre") else parts[0] + sign
        case "choice":
            return "{} ? {} : {}".format(*parts)
    return node.label
