"""An attribute grammar in; for each kind of node, an order for its equations and children out.

Each child is visited once, from left to right where the equations allow, and each equation runs
as soon as what it reads is known. A visit needs the child's inherited attributes and gives all
its synthesised ones, so a plan for every kind proves that no tree has a cycle.
"""

from collections.abc import Container
from typing import NamedTuple

from minic.formal.attributes.grammar import AttributeGrammar, Equation, GrammarError, Occurrence


class Visit(NamedTuple):
    field: str
    copies: tuple[str, ...]  # the inherited attributes that are copied down on the way


Plan = list[Equation | Visit]


class NotOneVisit(GrammarError):
    """Some kind has no plan. Its trees may still be free of cycles: see `dependence.py`."""


def make_plans(grammar: AttributeGrammar) -> dict[type, Plan]:
    """Raises GrammarError, or its subclass NotOneVisit."""
    needed = _needed_attributes(grammar)
    return {kind: _make_plan(grammar, kind, needed) for kind in grammar.kinds}


def _needed_attributes(grammar: AttributeGrammar) -> set[str]:
    """Those that some node reads of itself.

    Any other inherited attribute is there for the parent and for later phases. It can be set after
    the visit, and so can depend on the child's own results.
    """
    equations = [equation for kind in grammar.kinds for equation in grammar.equations(kind)]
    return {read.attribute for equation in equations for read in equation.reads if not read.field}


def _make_plan(grammar: AttributeGrammar, kind: type, needed: Container[str]) -> Plan:
    equations = grammar.equations(kind)
    children = grammar.children(kind)
    waiting = [equation for equation in equations if equation.rule]
    copies = [equation.defines[0] for equation in equations if not equation.rule]
    unvisited = list(children)
    unknown = {occurrence for equation in waiting for occurrence in equation.defines}

    def is_known(read: Occurrence) -> bool:
        field = read.field.partition(".")[0]
        if read in unknown or ("", field) in unknown:
            return False
        if field not in unvisited:
            return True
        # Of a child that is yet to be visited, only what an equation has given it is known.
        is_direct = field == read.field and read not in copies
        return is_direct and grammar.attributes(*children[field])[read.attribute].inherited

    def can_run(equation: Equation) -> bool:
        has_waited = not any(field in unvisited for field in equation.after)
        return has_waited and all(map(is_known, equation.reads))

    def can_visit(field: str) -> bool:
        return not any(o.field == field and o.attribute in needed for o in unknown) and not any(
            copy.field == field and Occurrence("", copy.attribute) in unknown for copy in copies
        )

    plan: Plan = []
    while waiting or unvisited:
        if equation := next(filter(can_run, waiting), None):
            plan.append(equation)
            waiting.remove(equation)
            unknown.difference_update(equation.defines)
        elif field := next(filter(can_visit, unvisited), None):
            plan.append(Visit(field, tuple(c.attribute for c in copies if c.field == field)))
            unvisited.remove(field)
        else:
            raise _stuck(kind, waiting, unknown)
    return plan


def _stuck(kind: type, waiting: list[Equation], unknown: set[Occurrence]) -> NotOneVisit:
    for equation in waiting:
        if own := next((read for read in equation.reads if read in equation.defines), None):
            text = f"'{equation.name}' waits for {own}, which it defines itself"
            mend = f'take {own} out of its reads="..."; an equation may read what it has set'
            return NotOneVisit(kind, text, mend, equation.rule)
    stuck = ", ".join(sorted(map(str, unknown)))
    mend = "split an equation, so that what a child needs does not wait for its results"
    blamed = max(reversed(waiting), key=lambda e: any(o.field for o in e.defines))
    return NotOneVisit(kind, f"these depend on each other: {stuck}", mend, blamed.rule)
