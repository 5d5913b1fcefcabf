"""A tree in; the same tree out, with its attributes set by each kind's visit procedure.

The walk keeps its own stack, so a deep tree costs no Python recursion. An error would otherwise
leave a traceback as deep as the tree, and freeing one of those crashes Python in a browser.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from types import CodeType
from typing import TYPE_CHECKING, Any

from minic.formal.attributes.grammar import AttributeGrammar

if TYPE_CHECKING:
    from minic.formal.attributes.planning import Plan

# It takes the context, the node and the depth that is left. procedures.py shows one.
Procedure = Callable[[object, object, int], Iterator[Any] | None]
Compiled = Mapping[tuple[str, ...], CodeType]  # by the names of a kind and of its equations


class TooDeep(Exception):
    def __init__(self, node: Any) -> None:
        self.node = node


class _OnDemand(dict[type, Procedure]):
    """Makes a kind's procedure when it is first looked up."""

    def __init__(self, make: Callable[[type], Procedure]) -> None:
        self._make = make

    def __missing__(self, kind: type) -> Procedure:
        return self.setdefault(kind, self._make(kind))


class Evaluator:
    """Checks a grammar and plans it, once. Raises GrammarError or its subclass NotOneVisit.

    Given what an earlier evaluator of the same grammar has `compiled`, it need do neither.
    """

    def __init__(self, grammar: AttributeGrammar, compiled: Compiled | None = None) -> None:
        self.grammar = grammar
        self.compiled = compiled or {self._names(k): self._compile(k) for k in grammar.kinds}
        self._visits = _OnDemand(self._procedure)

    @cached_property
    def plans(self) -> dict[type, Plan]:
        from minic.formal.attributes.planning import make_plans

        return make_plans(self.grammar)

    def _names(self, kind: type) -> tuple[str, ...]:
        return kind.__name__, *(equation.name for equation in self.grammar.written(kind))

    def _compile(self, kind: type) -> CodeType:
        from minic.formal.attributes.procedures import write_procedure

        source = write_procedure(self.grammar, kind, self.plans[kind])
        return compile(source, f"<visit of {kind.__name__}>", "exec")

    def _procedure(self, kind: type) -> Procedure:
        attributes = self.grammar.attributes(kind)
        names: dict[str, Any] = {
            "rules": tuple(equation.rule for equation in self.grammar.written(kind)),
            "combine": {name: attribute.combine for name, attribute in attributes.items()},
            "visits": self._visits,
            "TooDeep": TooDeep,
        }
        exec(self.compiled.get(self._names(kind)) or self._compile(kind), names)
        visit: Procedure = names["visit"]
        return visit

    def evaluate(self, root: object, context: object, max_depth: int = 10**6) -> None:
        """The root's inherited attributes, if it has any, must be set already."""
        stack = [self._visits[type(root)](context, root, max_depth) or iter(())]
        while stack:
            for inner in stack[-1]:
                if inner:  # a leaf's visit is over already
                    stack.append(inner)
                    break
            else:
                stack.pop()
