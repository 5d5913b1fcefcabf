"""An attribute grammar's declarations: its kinds of node, attributes and equations.

A kind of node is a class, and its children are fields that hold a node, a list of nodes or None.
An attribute is declared on a class, and belongs to all its subclasses. An equation is a function
`(context, node)` that sets attributes, and it declares which ones it defines and which it reads:

    type                 the node's own
    left.type            that of the child, or of each child, in the field `left`
    left.operand.type    further down, or by way of an attribute that holds nodes
    left.*.type          of the child or anything below it; only a check may read this

Two kinds of equation need not be written. An inherited attribute is copied from a parent to its
children, and a collected one is combined from the children's.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from types import FunctionType
from typing import Any, NamedTuple, TypeVar

Rule = Callable[[Any, Any], None]
_Rule = TypeVar("_Rule", bound=Rule)
Children = Mapping[str, tuple[type, ...]]  # field -> the classes that it can hold
Combine = Callable[[list[Any]], Any]

REQUIRED: Any = object()


class GrammarError(Exception):
    """The equations are incomplete, ambiguous or circular. `rule` is one that is to blame."""

    def __init__(self, kind: type | None, text: str, mend: str, rule: Rule | None = None) -> None:
        super().__init__(f"in {kind.__name__}: {text}" if kind else text)
        self.mend = mend
        self.rule = rule


class Attribute(NamedTuple):
    name: str
    inherited: bool
    default: Any  # REQUIRED if an equation must define it
    combine: Combine | None = None  # if it is collected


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
    after: tuple[str, ...] = ()  # children that must be visited first, for their side effects


@cache
def occurrences(text: str) -> tuple[Occurrence, ...]:
    """Reads `type left.type right.type,value`; a comma lists attributes of one child."""
    found = []
    for word in text.split():
        field, _, names = word.rpartition(".")
        found += [Occurrence(field, name) for name in names.split(",")]
    return tuple(found)


def nodes_in(node: object, field: str) -> list[Any]:
    """The nodes that an occurrence's field stands for."""
    first, _, rest = field.partition(".")
    held: Any = getattr(node, first, None) if first else node
    if held is None:
        return []
    nodes = list(held) if type(held) in (list, tuple) else [held]
    return [inner for each in nodes for inner in nodes_in(each, rest)] if rest else nodes


class AttributeGrammar:
    def __init__(self, kinds: Iterable[type], children: Callable[[Any], Children]) -> None:
        self.kinds = kinds
        self.children = children
        self.names: set[str] = set()  # of all attributes
        self.malformed: list[GrammarError] = []  # found on import, and raised by the audit
        self._declared: dict[type, list[Attribute]] = {}
        self._attributes: dict[tuple[type, ...], dict[str, Attribute]] = {}
        self._equations: dict[type, list[Equation]] = {}

    def inherited(self, name: str, *owners: type, default: Any = REQUIRED) -> None:
        """Declares an attribute that a node's parent defines."""
        self._declare(Attribute(name, True, default), owners)

    def synthesized(self, name: str, *owners: type, default: Any = REQUIRED) -> None:
        """Declares an attribute that a node defines for itself."""
        self._declare(Attribute(name, False, default), owners)

    def collected(self, name: str, *owners: type, combine: Combine) -> None:
        """Declares a synthesised attribute that by default is `combine` of the children's."""
        self._declare(Attribute(name, False, combine([]), combine), owners)

    def _declare(self, attribute: Attribute, owners: tuple[type, ...]) -> None:
        self.names.add(attribute.name)
        self._attributes.clear()
        for owner in owners:
            self._declared.setdefault(owner, []).append(attribute)
            if attribute.default is not REQUIRED:
                setattr(owner, attribute.name, attribute.default)

    def equation(
        self, *kinds: type, defines: str = "", reads: str = "", after: str = ""
    ) -> Callable[[_Rule], _Rule]:
        """A decorator that adds an equation to each of the kinds."""
        if kinds and isinstance(kinds[0], FunctionType):  # a bare `@equation` gets the rule itself
            self.equation()(kinds[0])

        def add(rule: _Rule) -> _Rule:
            if not kinds:
                text = f"'{rule.__name__}' is an equation for no kind of node"
                mend = "name the node's class first, in @equation(...)"
                self.malformed.append(GrammarError(None, text, mend, rule))
            if not all(isinstance(names, str) for names in (defines, reads, after)):
                text = f"'{rule.__name__}' must list its attributes in one string"
                mend = 'write them as in reads="left.type right.type"'
                self.malformed.append(GrammarError(None, text, mend, rule))
                return rule
            equation = Equation(
                rule.__name__, occurrences(defines), occurrences(reads), rule, tuple(after.split())
            )
            for kind in kinds:
                self._equations.setdefault(kind, []).append(equation)
            return rule

        return add

    def make_room(self, kind: type, fields: Iterable[str]) -> None:
        """Python sizes a class's objects by what the first few were given. Attributes come long
        after that, so without this each node would need a dictionary of its own.
        """
        first: object = object.__new__(kind)
        for name in (*fields, *self.attributes(kind)):
            setattr(first, name, None)

    def attributes(self, *classes: type) -> dict[str, Attribute]:
        """The attributes that any of the classes has."""
        if classes not in self._attributes:
            self._attributes[classes] = {
                attribute.name: attribute
                for cls in classes
                for base in reversed(cls.__mro__)
                for attribute in self._declared.get(base, ())
            }
        return self._attributes[classes]

    def declared(self, owner: type) -> list[Attribute]:
        """The attributes that are declared on this very class."""
        return self._declared.get(owner, [])

    def kinds_of(self) -> dict[Equation, list[type]]:
        """Every written equation, with the classes that it is written for."""
        kinds: dict[Equation, list[type]] = {}
        for kind, equations in self._equations.items():
            for equation in equations:
                kinds.setdefault(equation, []).append(kind)
        return kinds

    def written(self, kind: type) -> list[Equation]:
        return self._equations.get(kind, [])

    def equations(self, kind: type) -> list[Equation]:
        """The written equations of a kind, then those that copy and collect.

        Raises GrammarError unless each attribute that has no default is defined exactly once.
        """
        children = self.children(kind)
        known = {"": self.attributes(kind)}
        known |= {field: self.attributes(*classes) for field, classes in children.items()}
        defined: dict[Occurrence, Equation] = {}
        for equation in self.written(kind):
            self._check_names(kind, equation, known)
            for occurrence in equation.defines:
                if (other := defined.setdefault(occurrence, equation)) is not equation:
                    mend = f"keep it in only one of '{other.name}' and '{equation.name}'"
                    raise GrammarError(kind, f"{occurrence} is defined twice", mend, equation.rule)

        implied = []
        for field, attributes in known.items():
            for name, inherited, default, combine in attributes.values():
                if inherited != bool(field) or (field, name) in defined:
                    continue
                occurrence = Occurrence(field, name)
                if combine and (parts := [part for part in children if name in known[part]]):
                    implied.append(_collecting(name, parts, combine))
                elif default is REQUIRED and field and name in known[""]:
                    implied.append(Equation("copy", (occurrence,), (Occurrence("", name),), None))
                elif default is REQUIRED:
                    mend = f'write an equation for {kind.__name__} with defines="{occurrence}"'
                    if field:
                        mend += f"; it is copied down only if {kind.__name__} has '{name}' too"
                    raise GrammarError(kind, f"no equation defines {occurrence}", mend)
        return [*self.written(kind), *implied]

    def _check_names(
        self, kind: type, equation: Equation, known: dict[str, dict[str, Attribute]]
    ) -> None:
        def fault(text: str, mend: str) -> GrammarError:
            return GrammarError(kind, f"'{equation.name}' {text}", mend, equation.rule)

        children = f"the children are: {', '.join(list(known)[1:]) or 'none'}"
        children += "; a child is a field that is annotated with a class of node"
        for field in equation.after:
            if field not in known:
                raise fault(f"waits for '{field}', which is no child", children)
        for occurrence in (*equation.defines, *equation.reads):
            field, name = occurrence
            start = field.partition(".")[0]
            if not name:
                mend = 'part the names with spaces alone, as in "type left.type,value"'
                raise fault("has a ',' or '.' with no attribute straight after it", mend)
            if start not in known and start not in known[""]:
                raise fault(f"names {occurrence}, but '{start}' is no child", children)
            if name not in known.get(field, self.names):
                mend = f"declare '{name}' as inherited or synthesized, for that kind of node"
                raise fault(f"names {occurrence}, which is not declared", mend)
        for occurrence in equation.defines:
            field, name = occurrence
            if field in known and known[field][name].inherited != bool(field):
                mend = "a node defines its own synthesized attributes, and its children's inherited"
                text = f"{occurrence} is not this node's to define"
                raise GrammarError(kind, text, mend, equation.rule)


def _collecting(name: str, fields: list[str], combine: Combine) -> Equation:
    def collect(context: object, node: object) -> None:
        values = []
        for field in fields:
            held = getattr(node, field)
            if type(held) is list:
                values += [getattr(child, name) for child in held]
            elif held is not None:
                values.append(getattr(held, name))
        setattr(node, name, combine(values))

    reads = tuple(Occurrence(field, name) for field in fields)
    return Equation("collect", (Occurrence("", name),), reads, collect)
