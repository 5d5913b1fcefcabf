"""A grammar -> its LL(1) table: A -> α stands under FIRST(α), and under FOLLOW(A) if α ⇒* ε."""

from attrs import frozen

from minic.formal.grammar.analysis import FirstFollow
from minic.formal.grammar.grammar import Grammar


@frozen
class PredictionConflict:
    nonterminal: str
    terminal: str
    productions: list[int]
    kind: str  # FIRST/FIRST, FIRST/FOLLOW or FOLLOW/FOLLOW: why the productions are in the cell


@frozen
class PredictiveTable:
    grammar: Grammar
    cells: dict[str, dict[str, list[int]]]  # nonterminal -> terminal -> productions
    conflicts: list[PredictionConflict]


def ll1_table(grammar: Grammar) -> PredictiveTable:
    analysis = FirstFollow(grammar)
    cells: dict[str, dict[str, list[int]]] = {name: {} for name in grammar.nonterminals}
    for number, production in enumerate(grammar.productions):
        predict = analysis.first_of(production.rhs, then=analysis.follow[production.lhs])
        for terminal in analysis.sets.unpack(predict):
            cells[production.lhs].setdefault(terminal, []).append(number)

    def kind(terminal: str, numbers: list[int]) -> str:
        firsts = (analysis.first_of(grammar.productions[number].rhs) for number in numbers)
        by_first = sum(bool(bits & analysis.sets.bit[terminal]) for bits in firsts)
        return ("FOLLOW/FOLLOW", "FIRST/FOLLOW", "FIRST/FIRST")[min(by_first, 2)]

    conflicts = [
        PredictionConflict(nonterminal, terminal, numbers, kind(terminal, numbers))
        for nonterminal, row in cells.items()
        for terminal, numbers in row.items()
        if len(numbers) > 1
    ]
    return PredictiveTable(grammar, cells, conflicts)
