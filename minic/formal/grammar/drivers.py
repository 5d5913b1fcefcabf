"""A table and a sentence -> every move of the predictive or the shift-reduce parser.

These keep the whole stack at each step, for people to read, and so suit short inputs.
"""

from collections.abc import Sequence

from attrs import Factory, define, frozen

from minic.formal.errors import LimitError
from minic.formal.grammar.grammar import END, Grammar, Symbols
from minic.formal.grammar.ll1 import PredictiveTable
from minic.formal.grammar.table import ACCEPT, Table
from minic.formal.grammar.trees import Tree, build_tree

MAX_CELLS = 3_000_000  # stack entries, over all steps
_STEP_CELLS = 10  # what a step counts for beside its stack


@frozen
class Step:
    stack: Symbols  # the top is last
    states: tuple[int, ...]  # an LR parser's
    position: int
    action: str  # predict, match, shift, reduce, accept, error or conflict
    number: int = 0  # the production predicted or reduced by, or the state shifted to
    contested: bool = False  # the table had other actions too


@define
class Trace:
    """Productions have their numbers in the grammar as written, from 0."""

    steps: list[Step] = Factory(list)
    tree: Tree | None = None
    expected: Sequence[str] = ()  # after an error
    _cells: int = 0

    def add(self, step: Step) -> None:
        self.steps.append(step)
        self._cells += len(step.stack) + _STEP_CELLS
        if self._cells > MAX_CELLS:
            raise LimitError(f"the trace is over its limit of {MAX_CELLS} stack entries")


def predictive_parse(table: PredictiveTable, sentence: Sequence[str]) -> Trace:
    """It stops at a cell with a conflict, since no choice there is better than another."""
    grammar, trace = table.grammar, Trace()
    tokens = [*sentence, END]
    stack, position = [END, grammar.start], 0
    while True:
        top, token = stack[-1], tokens[position]
        choices = table.cells.get(top, {}).get(token, [])
        before = (tuple(stack), (), position)
        if top == token == END:
            trace.add(Step(*before, "accept"))
            predicted = (step.number for step in trace.steps if step.action == "predict")
            trace.tree = build_tree(grammar, predicted)
            return trace
        if top == token:
            trace.add(Step(*before, "match"))
            stack.pop()
            position += 1
        elif len(choices) == 1:
            trace.add(Step(*before, "predict", choices[0]))
            stack[-1:] = reversed(grammar.productions[choices[0]].rhs)
        else:
            trace.add(Step(*before, "conflict" if choices else "error", contested=bool(choices)))
            trace.expected = list(table.cells.get(top, [top]))
            return trace


def shift_reduce_parse(grammar: Grammar, table: Table, sentence: Sequence[str]) -> Trace:
    """At a conflict it takes the table's preferred action, as yacc's parser would."""
    trace, automaton = Trace(), table.automaton
    contested = {(conflict.state, conflict.terminal) for conflict in table.conflicts}
    tokens = [*sentence, END]
    states, symbols, position = [0], [END], 0
    while True:
        action = table.actions[states[-1]].get(tokens[position])
        before = (tuple(symbols), tuple(states), position)
        is_contested = (states[-1], tokens[position]) in contested
        if action is None:
            trace.add(Step(*before, "error"))
            trace.expected = list(table.actions[states[-1]])
            return trace
        if action == ACCEPT:
            trace.add(Step(*before, "accept", contested=is_contested))
            reduced = [step.number for step in trace.steps if step.action == "reduce"]
            trace.tree = build_tree(grammar, reversed(reduced), rightmost=True)
            return trace
        if action > 0:
            trace.add(Step(*before, "shift", action, is_contested))
            states.append(action)
            symbols.append(tokens[position])
            position += 1
        else:
            number = -action - 1  # the table's grammar has S' -> S in front
            trace.add(Step(*before, "reduce", number, is_contested))
            production = grammar.productions[number]
            kept = len(states) - len(production.rhs)
            states[kept:] = [automaton.states[states[kept - 1]].goto[production.lhs]]
            symbols[kept:] = [production.lhs]
