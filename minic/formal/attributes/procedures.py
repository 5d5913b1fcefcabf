"""A kind's plan in; its visit procedure out, as the source of a Python function.

This is the textbook's recursive evaluator, written by a program. A leaf's procedure does its work
when it is called, and returns None. A node with children gets a generator, which yields their
visits for evaluator.py to run. For a `while` it is, in short:

    def visit(context, node, room):
        for child in (node.condition,):
            child.scope = node.scope
            yield visits[type(child)](context, child, room - 1)
        rules[0](context, node)
        ...
        node.gotos = combine["gotos"]([child.gotos for child in (node.body,)])

That is much quicker than a loop that looks up each step in the plan.
"""

from collections.abc import Iterator

from minic.formal.attributes.grammar import AttributeGrammar, Equation
from minic.formal.attributes.planning import Plan, Visit

_HELD_NODES = "(held if type(held) is list else () if held is None else (held,))"


def write_procedure(grammar: AttributeGrammar, kind: type, plan: Plan) -> str:
    """`rules` stands for the kind's written equations, and `room` for the depth that is left."""
    lines = ["if room < 0: raise TooDeep(node)" if grammar.children(kind) else "pass"]
    written = grammar.written(kind)
    for step in plan:
        if isinstance(step, Visit):
            lines += _visit(step)
        elif step in written:
            lines.append(f"rules[{written.index(step)}](context, node)")
        else:
            lines.append(_collect(step))
    return "\n    ".join(["def visit(context, node, room):", *lines])


def _visit(step: Visit) -> Iterator[str]:
    yield f"held = node.{step.field}"
    yield f"for child in {_HELD_NODES}:"
    yield from (f"    child.{name} = node.{name}" for name in step.copies)
    # No variable may hold the child's visit: an error would free a chain of them by recursion.
    yield "    yield visits[type(child)](context, child, room - 1)"


def _collect(equation: Equation) -> str:
    """It reads the fields again, since an equation may have replaced a child after its visit."""
    name = equation.defines[0].attribute
    fields = "".join(f"node.{read.field}, " for read in equation.reads)
    values = f"[child.{name} for held in ({fields}) for child in {_HELD_NODES}]"
    return f"node.{name} = combine[{name!r}]({values})"
