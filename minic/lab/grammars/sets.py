"""Blocks that show a grammar's symbols, and nullable, FIRST and FOLLOW."""

from collections.abc import Iterator, Sequence

from minic.formal.grammar.analysis import useless
from minic.formal.grammar.grammar import END, Grammar
from minic.lab.grammars.study import GrammarStudy
from minic.lab.report import (
    Blocks,
    Heading,
    Note,
    Table,
    headed,
)


def symbols(grammar: Grammar) -> dict[str, str]:
    return {
        "Terminals": " ".join(grammar.terminals) or "none",
        "Nonterminals": " ".join(grammar.nonterminals),
        "Start": grammar.start,
    }


def sets_table(study: GrammarStudy) -> Table:
    analysis = study.analysis
    rows = []
    for name in study.grammar.nonterminals:
        is_nullable = name in analysis.nullable
        first = list(analysis.sets.unpack(analysis.first[name]))
        if is_nullable:
            first.append("ε")
        follow = analysis.sets.unpack(analysis.follow[name])
        rows.append([name, "yes" if is_nullable else "no", show_set(first), show_set(follow)])
    return Table(["", "nullable", "FIRST", "FOLLOW"], rows)


def show_set(terminals: Sequence[str]) -> str:
    """Without commas, since a comma is often a terminal."""
    return "{ " + " ".join([*terminals, "}"])


def working(study: GrammarStudy) -> Blocks:
    yield sets_table(study)
    if useless(study.grammar):
        yield Note("These are the sets of the grammar as written, with its useless symbols.")
    yield Heading("Where FOLLOW comes from")
    rows = []
    for name in study.grammar.nonterminals:
        rows += headed(name, _sources_of_follow(study, name))
    yield Table(["FOLLOW of", "takes in", "because of"], rows)


def _sources_of_follow(study: GrammarStudy, name: str) -> Iterator[tuple[str, str]]:
    """What each use of `name` adds to its FOLLOW, and why."""
    analysis, grammar = study.analysis, study.grammar
    if name == grammar.start:
        yield END, "it is the start symbol"
    for production in grammar.productions:
        for after in (n for n, symbol in enumerate(production.rhs, 1) if symbol == name):
            rest, gains = production.rhs[after:], []
            if analysis.first_of(rest):
                gains.append(f"FIRST({' '.join(rest)})")
            if analysis.nullable.issuperset(rest) and production.lhs != name:
                gains.append(f"FOLLOW({production.lhs})")
            if gains:
                yield ", ".join(gains), str(production)
