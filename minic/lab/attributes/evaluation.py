"""A parse tree -> the values of its attributes, and the steps that gave them.

The checker's planner gives the order if the grammar needs only one visit to each node. Otherwise
the equations run in a topological order of the tree's dependence graph, unless that has a cycle.
"""

from collections.abc import Iterator
from typing import Any

from minic.common.tuples import NamedTuple
from minic.formal.attributes.dependence import (
    Application,
    Circular,
    Instance,
    planned_order,
    run,
    topological_order,
)
from minic.formal.attributes.planning import Plan
from minic.formal.grammar.trees import Tree
from minic.lab.attributes.binding import VISITED, Binding, Context
from minic.lab.attributes.values import Value, show
from minic.lab.notation.equations import Statement
from minic.lab.notation.signs import SUBSCRIPTS


class Step(NamedTuple):
    """One application of an equation. A check or an action defines no attribute."""

    defines: Instance | None
    node: object
    text: str
    value: str
    reads: tuple[Instance, ...]


class Evaluation:
    """`cycle` names the attributes round a cycle, with the first again at the end; or is empty."""

    def __init__(
        self, binding: Binding, plans: dict[type, Plan] | None, tree: Tree, lexemes: list[str]
    ) -> None:
        self.binding, self.tree = binding, tree
        self.nodes = binding.instantiate(tree, iter(lexemes))  # the evaluator's, in preorder
        self.names = self._numbered()
        self.cycle: list[str] = []
        self._order: list[Application] = []
        self._context = Context()
        root = self.nodes[tree]
        try:
            self._order = (
                list(planned_order(plans, root))
                if plans
                else topological_order(binding.grammar, root)
            )
        except Circular as error:
            self.cycle = [self.name(instance) for instance in [*error.cycle, error.cycle[0]]]
        else:
            run(self._order, self._context)

    def _numbered(self) -> dict[Any, str]:
        """L₂ is the second L in preorder. A terminal with no attributes needs no subscript."""
        uses: dict[str, list[Any]] = {}
        for branch, node in self.nodes.items():
            uses.setdefault(branch.symbol, []).append(node)
        nonterminals = self.binding.definition.grammar.alternatives
        names = {}
        for symbol, nodes in uses.items():
            is_bare = symbol not in nonterminals and not self.binding.attributes[symbol]
            for number, node in enumerate(nodes, 1):
                subscript = "".join(SUBSCRIPTS[int(digit)] for digit in str(number))
                names[node] = symbol if len(nodes) == 1 or is_bare else symbol + subscript
        return names

    def name(self, instance: Instance) -> str:
        return f"{self.names[instance.node]}.{instance.attribute}"

    def values(self, branch: Tree) -> dict[str, str]:
        names = () if self.cycle else self.binding.attributes[branch.symbol]
        return {name: show(getattr(self.nodes[branch], name)) for name in names}

    def _results(self, kind: str) -> list[tuple[Statement, Value]]:
        """What the checks or the actions gave, in the order in which they ran."""
        return [(s, value) for (_, s), value in self._context.results.items() if s.kind == kind]

    @property
    def actions(self) -> list[str]:
        return [show(value) for _, value in self._results("action")]

    @property
    def failed(self) -> list[Statement]:
        return [statement for statement, holds in self._results("check") if not holds]

    def steps(self) -> Iterator[Step]:
        for node, equation, defines, reads in self._order:
            if equation.rule:
                statement = self.binding.statements[equation.rule]
                text, value = statement.text, self._context.results[node, statement]
            else:
                text, value = "copied from the parent", getattr(*reads[0])
            needs = tuple(read for read in reads if read.attribute != VISITED)
            yield Step(defines[0] if defines else None, node, text, show(value), needs)

    def title(self, step: Step) -> str:
        """The attribute that it defines, or else its text."""
        return self.name(step.defines) if step.defines else step.text

    def dependences(self) -> list[tuple[str, str]]:
        return [(self.name(read), self.title(step)) for step in self.steps() for read in step.reads]
