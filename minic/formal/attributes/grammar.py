"""An attribute grammar's declarations: its kinds of node, attributes and equations.

A kind of node is a class, and its children are fields that hold a node, a list of nodes or None.
An attribute is declared on a class, and belongs to all its subclasses. An equation is a function
`(context, node)` that sets attributes, and it declares which ones it defines and which it reads:
`type` is the node's own, `left.type` that of the child (or of each child) in the field `left`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

Rule = Callable[[Any, Any], None]
_Rule = TypeVar("_Rule", bound=Rule)
Children = Mapping[str, tuple[type, ...]]  # field -> the classes that it can hold

REQUIRED: Any = object()


class GrammarError(Exception):
    """The equations are incomplete, ambiguous or circular."""


class Attribute(NamedTuple):
    name: str
    owner: type
    inherited: bool
    default: Any  # REQUIRED if an equation must define it


class Occurrence(NamedTuple):
    """An attribute as an equation names it. `field` is empty for the node's own."""

    field: str
    attribute: str

    def __str__(self) -> str:
        return f"{self.field}.{self.attribute}" if self.field else self.attribute


class Equation(NamedTuple):
    """With nothing to define it is a check. With no `rule` it copies its one read to a child."""

    name: str
    defines: tuple[Occurrence, ...]
    reads: tuple[Occurrence, ...]
    rule: Rule | None


def occurrences(text: str) -> tuple[Occurrence, ...]:
    """Reads `type left.type right.type,value`; a comma lists attributes of one child."""
    found = []
    for word in text.split():
        field, _, names = word.rpartition(".")
        found += [Occurrence(field, name) for name in names.split(",")]
    return tuple(found)


class AttributeGrammar:
    def __init__(self, kinds: Iterable[type], children: Callable[[Any], Children]) -> None:
        self.kinds = kinds
        self.children = children
        self._attributes: dict[type, list[Attribute]] = {}
        self._equations: dict[type, list[Equation]] = {}

    def inherited(self, name: str, *owners: type, default: Any = REQUIRED) -> None:
        """Declares an attribute that a node's parent defines."""
        self._declare(name, owners, True, default)

    def synthesized(self, name: str, *owners: type, default: Any = REQUIRED) -> None:
        """Declares an attribute that a node defines for itself."""
        self._declare(name, owners, False, default)

    def _declare(self, name: str, owners: tuple[type, ...], inherited: bool, default: Any) -> None:
        for owner in owners:
            self._attributes.setdefault(owner, []).append(
                Attribute(name, owner, inherited, default)
            )
            if default is not REQUIRED:
                setattr(owner, name, default)

    def equation(
        self, *kinds: type, defines: str = "", reads: str = ""
    ) -> Callable[[_Rule], _Rule]:
        """A decorator that adds an equation to each of the kinds."""

        def add(rule: _Rule) -> _Rule:
            equation = Equation(rule.__name__, occurrences(defines), occurrences(reads), rule)
            for kind in kinds:
                self._equations.setdefault(kind, []).append(equation)
            return rule

        return add

    def attributes(self, *classes: type) -> dict[str, Attribute]:
        """The attributes that any of the classes has."""
        return {
            attribute.name: attribute
            for cls in classes
            for base in reversed(cls.__mro__)
            for attribute in self._attributes.get(base, ())
        }

    def equations(self, kind: type) -> list[Equation]:
        """The written equations of a kind, then a copy for each inherited attribute that a child
        needs and that none of them defines. Raises GrammarError unless each attribute that has
        no default is defined exactly once.
        """
        written = self._equations.get(kind, [])
        own = self.attributes(kind)
        known = {Occurrence("", name): attribute for name, attribute in own.items()}
        for field, classes in self.children(kind).items():
            known |= {Occurrence(field, n): a for n, a in self.attributes(*classes).items()}

        defined: set[Occurrence] = set()
        for equation in written:
            for occurrence in (*equation.defines, *equation.reads):
                if occurrence not in known:
                    raise _fault(
                        kind, f"'{equation.name}' names {occurrence}, which is not declared"
                    )
            for occurrence in equation.defines:
                if known[occurrence].inherited != bool(occurrence.field):
                    raise _fault(kind, f"{occurrence} is not this node's to define")
                if occurrence in defined:
                    raise _fault(kind, f"{occurrence} is defined twice")
                defined.add(occurrence)

        copies = []
        for occurrence, attribute in known.items():
            is_ours = attribute.inherited == bool(occurrence.field)
            if is_ours and occurrence not in defined and attribute.default is REQUIRED:
                if not occurrence.field or attribute.name not in own:
                    raise _fault(kind, f"no equation defines {occurrence}")
                copies.append(
                    Equation("copy", (occurrence,), (Occurrence("", attribute.name),), None)
                )
        return [*written, *copies]


def _fault(kind: type, text: str) -> GrammarError:
    return GrammarError(f"in {kind.__name__}: {text}")


def nodes_in(node: object, field: str) -> list[Any]:
    """The nodes that an occurrence's field stands for."""
    held = getattr(node, field) if field else node
    return held if isinstance(held, list) else [] if held is None else [held]
