"""What makes a class a kind of node: `@node` registers it, and reads its annotated fields.

The kinds themselves are in ast.py and gnu_ast.py.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypeVar, dataclass_transform

from minic.common.extending import ExtensionError
from minic.common.source import Span

_Class = TypeVar("_Class", bound=type)

KINDS: list[type[Node]] = []
_CLASSES: dict[str, type[Node]] = {}  # by name: the kinds, and their bases such as Expr


@dataclass_transform(eq_default=False)
def node(cls: _Class) -> _Class:
    """Makes a class a kind of node, with an `__init__` that takes its fields, as a dataclass has.

    Importing `dataclasses` would slow every start by a tenth. A small program uses few kinds, so
    the `__init__` is written only for the first node of the kind.
    """

    def first_init(self: object, *args: object, **keywords: object) -> None:
        cls.__init__ = init = _write_init(cls)  # type: ignore[misc]
        init(self, *args, **keywords)

    cls.__init__ = first_init  # type: ignore[misc]
    if cls.__base__ is not object:  # Node itself is no kind
        KINDS.append(cls)
    return cls


def _write_init(kind: type) -> Callable[..., None]:
    """For Name: `def __init__(self, span, name, called=kind.called): self.span = span; ...`"""
    names = list(fields(kind))
    optional = {name for base in kind.__mro__ if base in KINDS for name in vars(base)}
    for before, name in pairwise(names):
        if before in optional and name not in optional:
            text = f"in {kind.__name__}: '{name}' has no default, but follows a field that has one"
            where = str(sys.modules[kind.__module__].__file__)
            raise ExtensionError(where, text, f"give '{name}' a default, or move it up")
    parameters = [f"{name}=kind.{name}" if name in optional else name for name in names]
    body = "; ".join(f"self.{name} = {name}" for name in names)
    scope: dict[str, Any] = {"kind": kind}
    exec(f"def __init__(self, {', '.join(parameters)}): {body}", scope)
    init: Callable[..., None] = scope["__init__"]
    init.__qualname__ = f"{kind.__name__}.__init__"
    return init


@node
class Node:
    span: Span

    def __init_subclass__(cls) -> None:
        _CLASSES[cls.__name__] = cls

    if TYPE_CHECKING:  # an attribute may have any name

        def __getattr__(self, attribute: str) -> Any: ...
        def __setattr__(self, attribute: str, value: Any) -> None: ...


_CLASSES["Node"] = Node


def fields(kind: type) -> dict[str, object]:
    """A kind's fields in their order, each with its annotation."""
    own = [getattr(base, "__annotations__", {}) for base in reversed(kind.__mro__)]
    return {name: annotation for each in own for name, annotation in each.items()}


def child_fields(kind: Any) -> dict[str, tuple[type[Node], ...]]:
    """The fields of a kind that hold nodes, each with the classes that it can hold."""
    children = {}
    for name, annotation in fields(kind).items():
        names = str(annotation).replace("list[", "").replace("]", "").split(" | ")
        if classes := tuple(_CLASSES[each] for each in names if each in _CLASSES):
            children[name] = classes
    return children
