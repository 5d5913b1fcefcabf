"""A tree in; the same tree out, with its attributes set by following each kind's plan.

The walk keeps its own stack, so a deep tree costs no Python recursion. An error would otherwise
leave a traceback as deep as the tree, and freeing one of those crashes Python in a browser.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from typing import Any

from minic.formal.attributes.grammar import AttributeGrammar, Rule
from minic.formal.attributes.planning import Plan, Visit, make_plan, needed_attributes

# A plan in the form that runs fastest: the rules that come first, and then for each child its
# field, the attributes to copy to it, and the rules that follow its visit.
_Steps = tuple[list[Rule], list[tuple[str, tuple[str, ...], list[Rule]]]]


class TooDeep(Exception):
    def __init__(self, node: Any) -> None:
        self.node = node


class _OnDemand(dict[type, _Steps]):
    """Plans a kind when it is first looked up."""

    def __init__(self, plan_of: Callable[[type], Plan]) -> None:
        self._plan_of = plan_of

    def __missing__(self, kind: type) -> _Steps:
        return self.setdefault(kind, _steps(self._plan_of(kind)))


class Evaluator:
    """Checks a grammar and plans it, once. Raises GrammarError or its subclass NotOneVisit.

    Given the `needed` of an earlier evaluator of the same grammar, it checks nothing, and plans
    only the kinds that it meets.
    """

    def __init__(self, grammar: AttributeGrammar, needed: Collection[str] | None = None) -> None:
        self.grammar = grammar
        self.needed = needed_attributes(grammar) if needed is None else needed
        self._steps = _OnDemand(self._plan)
        if needed is None:  # planning every kind is the check
            self._steps.update({kind: _steps(plan) for kind, plan in self.plans.items()})

    @cached_property
    def plans(self) -> dict[type, Plan]:
        return {kind: self._plan(kind) for kind in self.grammar.kinds}

    def _plan(self, kind: type) -> Plan:
        if kind not in self.grammar.kinds:
            raise KeyError(kind)
        return make_plan(self.grammar, kind, self.needed)

    def evaluate(self, root: object, context: object, max_depth: int = 10**6) -> None:
        """The root's inherited attributes, if it has any, must be set already."""
        steps = self._steps

        def visit(node: object) -> Iterator[object]:
            """Runs a node's plan, yielding each child that has children to visit in turn."""
            first, visits = steps[type(node)]
            for rule in first:
                rule(context, node)
            for field, copies, then in visits:
                held = getattr(node, field)
                if held is not None:
                    for child in held if type(held) is list else (held,):
                        for name in copies:
                            setattr(child, name, getattr(node, name))
                        rules, grandchildren = steps[type(child)]
                        if grandchildren:
                            yield child
                        else:  # a leaf is not worth a generator
                            for rule in rules:
                                rule(context, child)
                for rule in then:
                    rule(context, node)

        stack = [visit(root)]
        while stack:
            for child in stack[-1]:
                if len(stack) > max_depth:
                    raise TooDeep(child)
                stack.append(visit(child))
                break
            else:
                stack.pop()


def _steps(plan: Plan) -> _Steps:
    rules: list[Rule] = []
    steps: _Steps = rules, []
    for step in plan:
        if isinstance(step, Visit):
            rules = []
            steps[1].append((step.field, step.copies, rules))
        elif step.rule:
            rules.append(step.rule)
    return steps
