"""A grammar's solution as JSON."""

from minic.formal.grammar.analysis import useless
from minic.formal.grammar.ll1 import PredictionConflict
from minic.formal.grammar.lr0 import show_item
from minic.formal.grammar.table import Conflict
from minic.formal.grammar.transform import left_recursive
from minic.formal.grammar.trees import Tree
from minic.lab.grammars import cyk, lookahead, operators
from minic.lab.grammars.conflicts import describe_action, show_example
from minic.lab.grammars.parses import forms
from minic.lab.grammars.study import METHODS, GrammarStudy, Parse
from minic.lab.grammars.tables import cells
from minic.lab.notation.grammar import write_grammar
from minic.lab.report import Json

MAX_ITEMS = 30_000  # a method with more has its counts and conflicts, but no states


def grammar_data(study: GrammarStudy) -> Json:
    grammar, analysis, found = study.grammar, study.analysis, study.ambiguity
    return {
        "text": write_grammar(grammar),
        "start": grammar.start,
        "terminals": grammar.terminals,
        "nonterminals": grammar.nonterminals,
        "productions": [{"lhs": p.lhs, "rhs": p.rhs} for p in grammar.productions],
        "nullable": [name for name in grammar.nonterminals if name in analysis.nullable],
        "useless": useless(grammar),
        "left_recursive": left_recursive(grammar),
        "first": {
            name: analysis.sets.unpack(analysis.first[name]) for name in grammar.nonterminals
        },
        "follow": {
            name: analysis.sets.unpack(analysis.follow[name]) for name in grammar.nonterminals
        },
        "ambiguous": " ".join(found.sentence) if found and found.sentence is not None else None,
        "ambiguous_trees": [tree_data(tree) for tree in found.trees] if found else [],
        "unambiguous_up_to": found.searched if found else None,
        "methods": {method: _method(study, method) for method in METHODS},
        "precedence": operators.data(study),
        "stages": [{"title": title, "text": write_grammar(g)} for title, g in study.history[1:]],
        **({"strong_ll": lookahead.data(study.strong_ll)} if study.strong_ll else {}),
        **(study.compared.data() if study.compared else {}),
        "inputs": [_parse(study, parse) for parse in study.parses],
    }


def _method(study: GrammarStudy, method: str) -> Json:
    conflicts = study.conflicts(method)
    if conflicts is None:
        return {"conflicts": None, "state_count": None, "refused": study.refusals[method]}
    data: Json = {"conflicts": [_conflict(study, method, conflict) for conflict in conflicts]}
    if method == "ll1":
        data["table"] = {}
        for name, row in study.ll1.cells.items():  # its productions count from 1
            data["table"][name] = {t: [n + 1 for n in cell] for t, cell in row.items()}
        return data
    table = study.table(method)
    states = table.automaton.states
    data |= {"state_count": len(states), "settled_by_precedence": len(table.resolutions)}
    if method == "lalr1" and study.conflicts("lr1") is not None:
        data["merges"] = list(study.lr1.merges().values())
    data["states"] = None
    if sum(len(state.items) for state in states) <= MAX_ITEMS:
        data["states"] = [
            {"items": _items(study, method, number), "action": actions, "goto": table.gotos(number)}
            for number, actions in enumerate(cells(study, method))
        ]
    return data


def _items(study: GrammarStudy, method: str, state: int) -> list[Json]:
    automaton = study.table(method).automaton
    items: list[Json] = []
    for item in automaton.states[state].items:
        is_kernel = item in automaton.states[state].kernel
        items.append({"item": show_item(automaton.grammar, item), "kernel": is_kernel})
        if lookaheads := study.lookaheads(method):
            items[-1]["lookaheads"] = study.analysis.sets.unpack(lookaheads[state][item])
    return items


def _conflict(study: GrammarStudy, method: str, conflict: Conflict | PredictionConflict) -> Json:
    example = study.example(method, conflict)
    data: Json = {"kind": conflict.kind, "terminal": conflict.terminal}
    if isinstance(conflict, PredictionConflict):
        data["nonterminal"] = conflict.nonterminal
        data["productions"] = [str(study.grammar.productions[n]) for n in conflict.productions]
    else:
        grammar = study.table(method).automaton.grammar
        data["state"] = conflict.state
        data["actions"] = [describe_action(grammar, action) for action in conflict.actions]
        data["items"] = [show_item(grammar, item) for item in conflict.items]
    return data | {"example": example and show_example(example)}


def _parse(study: GrammarStudy, parse: Parse) -> Json:
    steps = parse.trace.steps if parse.trace else []
    return {
        "input": parse.text,
        "accepted": parse.accepted,
        "symbols": parse.sentence,
        "method": parse.method,
        "trace": [
            {"stack": " ".join(s.stack), "position": s.position, "action": study.describe(s)}
            for s in steps
        ],
        "leftmost": forms(parse.trees[0], rightmost=False) if parse.trees else None,
        "rightmost": forms(parse.trees[0], rightmost=True) if parse.trees else None,
        "trees": [tree_data(tree) for tree in parse.trees],
        **({"cyk": cyk.data(parse.cyk)} if parse.cyk else {}),
    }


def tree_data(tree: Tree) -> list[Json]:
    """The nodes in preorder. The list is flat, since JSON readers refuse deep nesting."""
    numbers = {node: number for number, node in enumerate(tree.walk())}
    return [
        {"symbol": n.symbol, "children": [numbers[child] for child in n.children]} for n in numbers
    ]
