"""One tree in; the dependence graph of its attributes out, drawn from the declared equations.

With plans, the graph's order is the one that the evaluator follows. A grammar that has no plans
(one that needs several visits to a node) is evaluated in a topological order of this graph.
"""

from __future__ import annotations

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

from minic.formal.attributes.grammar import AttributeGrammar, Equation, Occurrence, nodes_in
from minic.formal.attributes.planning import Plan, Visit


class Instance(NamedTuple):
    """One attribute of one node. Nodes must compare by identity."""

    node: Any
    attribute: str


class Application(NamedTuple):
    """One equation at one node: each instance in `defines` depends on each in `reads`."""

    node: Any
    equation: Equation
    defines: tuple[Instance, ...]
    reads: tuple[Instance, ...]


class Circular(Exception):
    def __init__(self, cycle: list[Instance]) -> None:
        self.cycle = cycle  # each is needed by the next, and the last by the first


def _apply(node: object, equation: Equation) -> Application:
    def instances(occurrences: tuple[Occurrence, ...]) -> tuple[Instance, ...]:
        return tuple(Instance(n, o.attribute) for o in occurrences for n in nodes_in(node, o.field))

    return Application(node, equation, instances(equation.defines), instances(equation.reads))


def _copy(node: object, field: str, child: object, name: str) -> Application:
    equation = Equation("copy", (Occurrence(field, name),), (Occurrence("", name),), None)
    return Application(node, equation, (Instance(child, name),), (Instance(node, name),))


def planned_order(plans: dict[type, Plan], root: object) -> Iterator[Application]:
    """Every application in the tree, copies included, in the order that the evaluator runs them."""
    pending: list[object] = [root]
    while pending:
        node = pending.pop()
        if isinstance(node, Application):
            yield node
            continue
        work: list[object] = []
        for step in plans[type(node)]:
            if not isinstance(step, Visit):
                work.append(_apply(node, step))
                continue
            for child in nodes_in(node, step.field):
                work += [_copy(node, step.field, child, name) for name in step.copies]
                work.append(child)
        pending += reversed(work)


def topological_order(grammar: AttributeGrammar, root: object) -> list[Application]:
    """Every application in the tree, each after those that it reads. Raises Circular."""
    equations = {kind: grammar.equations(kind) for kind in grammar.kinds}
    applications = []
    pending = [root]
    while pending:
        node = pending.pop()
        applications += [_apply(node, equation) for equation in equations[type(node)]]
        for field in reversed(list(grammar.children(type(node)))):
            pending += reversed(nodes_in(node, field))
    definer = {instance: i for i, a in enumerate(applications) for instance in a.defines}
    graph = {i: [definer[r] for r in a.reads if r in definer] for i, a in enumerate(applications)}
    try:
        return [applications[i] for i in TopologicalSorter(graph).static_order()]
    except CycleError as error:
        raise Circular([applications[i].defines[0] for i in error.args[1][:-1]]) from None


def run(order: list[Application], context: object) -> None:
    """Evaluates a tree by applying its equations in the given order."""
    for node, equation, defines, reads in order:
        if equation.rule:
            equation.rule(context, node)
        else:
            for child, name in defines:
                setattr(child, name, getattr(node, reads[0].attribute))
