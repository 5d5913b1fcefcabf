"""Blocks that say whether a grammar is in each class, and show the conflicts that keep it out."""

from minic.common.diagnostics import count
from minic.formal.grammar.examples import Example
from minic.formal.grammar.grammar import END, Grammar
from minic.formal.grammar.ll1 import PredictionConflict
from minic.formal.grammar.lr0 import show_item
from minic.formal.grammar.table import ACCEPT, Conflict
from minic.lab.grammars.study import METHODS, GrammarStudy
from minic.lab.report import (
    Blocks,
    Cards,
    Heading,
    Note,
    Shared,
    spaced,
)
from minic.views.columns import aligned

MAX_LISTED = 300  # conflicts of one method, where all methods are listed together


def verdict_on(study: GrammarStudy, method: str) -> tuple[str, str]:
    """Whether the grammar is in the method's class, and the tone of that."""
    conflicts = study.conflicts(method)
    if conflicts is None:
        is_known = method == "lr1" and study.is_in_class("lalr1")
        answer = "yes, as it is LALR(1), but" if is_known else "unknown:"
        return f"{answer} {study.refusals[method]}", "warn"
    kinds = [conflict.kind for conflict in conflicts]
    details = [count(kinds.count(kind), f"{kind} conflict") for kind in dict.fromkeys(kinds)]
    settled = 0
    if method != "ll1":
        table = study.table(method)
        settled = len(table.resolutions)
        details.insert(0, count(len(table.actions), "state"))
        if settled:
            details.append(f"{count(settled, 'conflict')} settled by precedence")
    answer = "no" if conflicts else "yes, with precedence" if settled else "yes"
    if details:
        answer += f" ({', '.join(details)})"
    return answer, "bad" if conflicts else "good"


def verdict_note(study: GrammarStudy, method: str) -> Note:
    text, tone = verdict_on(study, method)
    return Note(f"{METHODS[method]}: {text}", tone)


def show_example(example: Example) -> str:
    return " ".join([*example.before, "•", *(example.after or [END])])


def describe_action(grammar: Grammar, action: int) -> str:
    """`grammar` is the augmented one."""
    if action == ACCEPT:
        return "accept"
    return f"shift {action}" if action > 0 else f"reduce by {grammar.productions[-action]}"


def conflict_card(
    study: GrammarStudy, method: str, conflict: Conflict | PredictionConflict
) -> tuple[str, str]:
    if isinstance(conflict, PredictionConflict):
        title = f"{conflict.kind} conflict for {conflict.nonterminal} on {conflict.terminal}"
        rows = [["predict", str(study.grammar.productions[n])] for n in conflict.productions]
    else:
        title = f"{conflict.kind} conflict in state {conflict.state} on {conflict.terminal}"
        grammar = study.table(method).automaton.grammar
        rows = []
        for number, dot in conflict.items:
            is_complete = dot == len(grammar.productions[number].rhs)
            action = ("reduce" if number else "accept") if is_complete else "shift"
            rows.append([action, show_item(grammar, (number, dot))])
    example = study.example(method, conflict)
    if example and isinstance(conflict, Conflict) and example.stack != example.before:
        rows.append(["stack", spaced(example.stack)])
    rows.append(
        ["input", show_example(example) if example else "none: no short sentence comes here"]
    )
    return title, "\n".join(aligned(rows, widest=None))


def conflict_cards(study: GrammarStudy, method: str) -> Blocks:
    if found := study.conflicts(method):
        cards = Cards([conflict_card(study, method, conflict) for conflict in found])
        yield Shared(
            f"The {METHODS[method]} conflicts", [Heading(f"{METHODS[method]} conflicts"), cards]
        )


def of_every_method(study: GrammarStudy) -> Blocks:
    yield Note("In each input, • marks how far the parser has read when it meets the conflict.")
    for method in METHODS:
        yield verdict_note(study, method)
        found = study.conflicts(method) or []
        if found:
            cards = Cards([conflict_card(study, method, each) for each in found[:MAX_LISTED]])
            yield Shared(f"The {METHODS[method]} conflicts", [cards])
        if len(found) > MAX_LISTED:
            yield Note(f"These are the first {MAX_LISTED}; --show {method} lists all.")
