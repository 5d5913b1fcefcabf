"""Any kind of tree in; its nodes out, each with the branches that text draws to its left.

sum
├─ term
│  └─ id
└─ +
"""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

Node = TypeVar("Node")
DEEPEST = 40  # levels that `show` indents, before it starts again at the margin


def outline(
    roots: Sequence[Node], children: Callable[[Node], Sequence[Node]], deepest: int | None = None
) -> Iterator[tuple[Node, str]]:
    """In preorder. After every `deepest` levels, the branches start again at the margin."""
    rails: list[str] = []  # what each of the node's ancestors draws on the lines below it
    pending = [(root, 0, True) for root in reversed(roots)]
    while pending:
        node, depth, last = pending.pop()
        pending += [(child, depth + 1, i == 0) for i, child in enumerate(reversed(children(node)))]
        if depth == 0:
            yield node, ""
            continue
        del rails[depth - 1 :]
        hidden = (depth - 1) // deepest * deepest if deepest else 0
        margin = f"[+{hidden}] " if hidden else ""
        yield node, margin + "".join(rails[hidden:]) + ("└─ " if last else "├─ ")
        rails.append("   " if last else "│  ")
