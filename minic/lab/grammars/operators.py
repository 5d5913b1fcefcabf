"""Blocks that show operator-precedence parsing: the sets, relations and functions, and a trace."""

from minic.common.diagnostics import count
from minic.formal.grammar.drivers import Trace
from minic.formal.grammar.grammar import END
from minic.formal.grammar.precedence import non_operator_rule
from minic.lab.grammars.sets import show_set
from minic.lab.grammars.study import GrammarStudy, Parse
from minic.lab.report import Blocks, Heading, Json, Note, Table, head_of, tail_of

_DOTTED = str.maketrans("<=>", "⋖≐⋗")


def working(study: GrammarStudy) -> Blocks:
    if rule := non_operator_rule(study.grammar):
        yield Note(f"This is not an operator grammar, because of {rule}.", "bad")
        return
    parser = study.operators
    terminals, conflicts = parser.terminals, parser.conflicts
    if conflicts:
        yield Note(f"Operator precedence: no ({count(len(conflicts), 'conflict')})", "bad")
    else:
        answer = "yes, with precedence" if parser.settled else "yes"
        yield Note(f"Operator precedence: {answer}", "good")
    rows = [[a, show_set(parser.leading[a]), show_set(parser.trailing[a])] for a in parser.leading]
    yield Table(["", "LEADING", "TRAILING"], rows)
    yield Note(
        "In a body, a b or a B b gives a ≐ b, a B gives a ⋖ LEADING(B), and B b gives "
        f"TRAILING(B) ⋗ b. The whole input is $ {study.grammar.start} $."
    )
    rows = [
        [a, *(parser.relations.get((a, b), "").translate(_DOTTED) for b in terminals)]
        for a in terminals
    ]
    marked = dict.fromkeys(parser.settled, "warn") | dict.fromkeys(conflicts, "bad")
    tones = {(terminals.index(a), terminals.index(b) + 1): tone for (a, b), tone in marked.items()}
    yield Table(["", *terminals], rows, tones)
    if conflicts:
        yield Note("Lines such as %left + and then %left * choose between ⋖ and ⋗.")
    elif functions := parser.functions():
        yield Note(
            "Precedence functions: an edge runs from f(a) to g(b) if a ⋗ b, and back if a ⋖ b, and "
            "a ≐ b makes them one node. Each value is the longest path from its node."
        )
        rows = [[name, *map(str, values.values())] for name, values in functions.items()]
        yield Table(["", *terminals], rows)
    else:
        yield Note("There are no precedence functions, since their graph has a cycle.", "warn")


def trace(study: GrammarStudy, parse: Parse, moves: Trace) -> Blocks:
    yield Heading("Operator-precedence parse")
    tokens, parser = (*parse.sentence, END), study.operators
    rows = []
    for step in moves.steps:
        pair = parser.top_terminal(step.stack), tokens[step.position]
        relation = parser.relations.get(pair, "")
        rest = head_of(tokens[step.position :])
        rows.append([tail_of(step.stack), relation.translate(_DOTTED), rest, study.describe(step)])
    is_taken = moves.steps[-1].action == "accept"
    tones = {(len(rows) - 1, 3): "good" if is_taken else "bad"}
    yield Table(["stack", "", "input", "action"], rows, tones, [2])
    if is_taken and not parse.accepted:
        yield Note("This parser takes it all the same: it cannot tell nonterminals apart.", "warn")
    elif parse.accepted and not is_taken:
        yield Note("The input is in the language, but these relations do not parse it.", "warn")


def data(study: GrammarStudy) -> Json | None:
    if non_operator_rule(study.grammar):
        return None
    parser = study.operators
    return {
        "leading": parser.leading,
        "trailing": parser.trailing,
        "relations": {
            a: {b: found for b in parser.terminals if (found := parser.relations.get((a, b)))}
            for a in parser.terminals
        },
        "conflicts": parser.conflicts,
        "functions": parser.functions(),
    }
