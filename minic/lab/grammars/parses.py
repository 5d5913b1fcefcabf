"""Blocks that show how inputs are parsed: traces, derivations and trees."""

from collections.abc import Sequence
from itertools import islice

from minic.formal.grammar.drivers import MAX_CELLS, Step, Trace
from minic.formal.grammar.earley import Chart
from minic.formal.grammar.grammar import END, Grammar
from minic.formal.grammar.lr0 import show_item
from minic.formal.grammar.trees import Tree, derivation
from minic.lab.grammars import cyk, operators
from minic.lab.grammars.study import METHODS, GrammarStudy, Parse
from minic.lab.pictures import tree_picture
from minic.lab.report import (
    MAX_SYMBOLS,
    Blocks,
    Cards,
    Heading,
    Note,
    Table,
    head_of,
    spaced,
    tail_of,
    verdict,
)
from minic.views.columns import visible

MAX_FORMS = 300  # of one derivation
MAX_CHART_SHOWN = 1_000  # items


def inputs(study: GrammarStudy) -> Blocks:
    for parse in study.parses:
        yield verdict(spaced(parse.sentence), parse.accepted)
        if not parse.accepted:
            yield Note(_why_rejected(study, parse))
        if parse.cyk:
            yield from cyk.working(study, parse.cyk, parse.sentence)
        elif parse.trace and parse.method == "precedence":
            yield from operators.trace(study, parse, parse.trace)
        elif parse.trace:
            yield from _trace(study, parse, parse.trace)
        elif parse.method != "earley":
            yield Note(
                f"The {METHODS[parse.method]} trace is over its limit of {MAX_CELLS} stack "
                "entries, so Earley's algorithm gave the answer."
            )
        elif parse.chart:
            yield from _chart(parse.chart)
        if len(parse.trees) > 1:
            yield Note("This input has more than one parse tree. Here are two.", "warn")
        if parse.trees:
            yield from _trees(parse.trees)


def _why_rejected(study: GrammarStudy, parse: Parse) -> str:
    if parse.chart:
        position, expected = len(parse.chart.sets) - 1, parse.chart.expected()
    else:
        assert parse.trace
        position, expected = parse.trace.steps[-1].position, list(parse.trace.expected)
    return why_stuck(study.grammar, parse.sentence, position, expected)


def why_stuck(grammar: Grammar, sentence: Sequence[str], position: int, expected: list[str]) -> str:
    if position == len(sentence):
        fault = "The input ends too early."
    else:
        token = sentence[position]
        what = "cannot come here" if token in grammar.terminals else "is not a terminal"
        fault = f"Symbol {position + 1}, {visible(token)}, {what}."
    in_order = [t for t in (*grammar.terminals, END) if t in expected]
    return f"{fault} Expected: {' '.join(in_order)}" if in_order else fault


def _predictive_row(study: GrammarStudy, parse: Parse, step: Step) -> list[str]:
    tokens = (*parse.sentence, END)
    matched, rest = tokens[: step.position], tokens[step.position :]
    return [tail_of(matched), head_of(step.stack[::-1]), head_of(rest), study.describe(step)]


def _shift_reduce_row(study: GrammarStudy, parse: Parse, step: Step) -> list[str]:
    states = [str(state) for state in step.states[-MAX_SYMBOLS - 1 :]]  # one more than is shown
    rest = (*parse.sentence, END)[step.position :]
    handle = spaced(study.grammar.productions[step.number].rhs) if step.action == "reduce" else ""
    action = study.describe(step) + (" (conflict)" if step.contested else "")
    return [tail_of(states), tail_of(step.stack), head_of(rest), handle, action]


def _trace(study: GrammarStudy, parse: Parse, trace: Trace) -> Blocks:
    if parse.method == "ll1":
        yield Heading("LL(1) predictive parse")
        head, right = ["matched", "stack", "input", "action"], [1, 2]
        rows = [_predictive_row(study, parse, step) for step in trace.steps]
    else:
        yield Heading(f"{METHODS[parse.method]} shift-reduce parse")
        head, right = ["states", "symbols", "input", "handle", "action"], [2]
        rows = [_shift_reduce_row(study, parse, step) for step in trace.steps]
    tones = {(row, len(head) - 1): "warn" for row, step in enumerate(trace.steps) if step.contested}
    tones[len(rows) - 1, len(head) - 1] = "good" if trace.tree else "bad"
    yield Table(head, rows, tones, right)
    if parse.accepted and not trace.tree:
        yield Note(
            "The input is in the language, as Earley's algorithm finds, but this table's conflicts "
            "or precedence keep its parser from accepting it.",
            "warn",
        )


def _chart(chart: Chart) -> Blocks:
    yield Heading("Earley's algorithm")
    size = sum(map(len, chart.sets))
    if size > MAX_CHART_SHOWN:
        yield Note(f"Its sets hold {size} items, and only up to {MAX_CHART_SHOWN} are shown.")
        return
    yield Note("Set j holds the items after j symbols, each with the set in which it began.")
    cards = []
    for j, items in enumerate(chart.sets):
        lines = [
            f"{show_item(chart.grammar, (number, dot))}  ({origin})"
            for number, dot, origin in items
        ]
        title = f"Set {j}, after {chart.sentence[j - 1]}" if j else "Set 0"
        cards.append((title, "\n".join(lines)))
    yield Cards(cards)


def forms(tree: Tree, rightmost: bool) -> list[str]:
    """The sentential forms of a derivation. A very long one ends in "..."."""
    found = [spaced(form) for form in islice(derivation(tree, rightmost), MAX_FORMS + 1)]
    return found if len(found) <= MAX_FORMS else [*found[:MAX_FORMS], "..."]


def _derivation(tree: Tree, rightmost: bool) -> str:
    return "  " + "\n⇒ ".join(forms(tree, rightmost))


def _trees(trees: list[Tree]) -> Blocks:
    yield Heading("Derivations")
    cards = []
    for number, tree in enumerate(trees, 1):
        which = f", tree {number}" if len(trees) > 1 else ""
        cards.append((f"Leftmost{which}", _derivation(tree, rightmost=False)))
        cards.append((f"Rightmost{which}", _derivation(tree, rightmost=True)))
    yield Cards(cards)
    yield Heading("Parse trees" if len(trees) > 1 else "Parse tree")
    yield tree_picture(*trees)


def ambiguity_verdict(study: GrammarStudy) -> tuple[str, str]:
    """Whether the grammar is ambiguous, and the tone of that."""
    found = study.ambiguity
    if found is None:
        return f"no, since it is {METHODS[study.proof or '']}", "good"
    if found.sentence is None:
        return f"none found up to length {max(found.searched, 0)}", "warn"
    but = " (before precedence is applied)" if study.grammar.precedence else ""
    return f"yes{but}: {spaced(found.sentence)} has two parse trees", "bad"


def ambiguity(study: GrammarStudy) -> Blocks:
    text, tone = ambiguity_verdict(study)
    yield Note(f"Ambiguous: {text}", tone)
    found = study.ambiguity
    if found and found.sentence is None:
        yield Note("That proves nothing about longer sentences. --max-length searches for longer.")
    elif found:
        yield tree_picture(*found.trees)
        derivations = [_derivation(tree, rightmost=False) for tree in found.trees]
        yield Cards([(f"Leftmost derivation {n}", text) for n, text in enumerate(derivations, 1)])
