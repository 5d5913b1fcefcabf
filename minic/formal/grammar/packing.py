"""A yacc file -> its LALR(1) table, packed for a parser. Every conflict must be declared."""

from minic.formal.errors import NotationError
from minic.formal.grammar.grammar import END, spelling
from minic.formal.grammar.lalr import lalr_table
from minic.formal.grammar.lr0 import show_item
from minic.formal.grammar.packed import PackedTable
from minic.formal.grammar.table import Table
from minic.formal.grammar.yacc import read_yacc

_CONFLICTS_SHOWN = 20


def build_parser(text: str) -> PackedTable:
    table = lalr_table(read_yacc(text))
    if table.conflict_counts() != table.automaton.grammar.expect:
        raise _unexpected_conflicts(table)
    return pack(table)


def pack(table: Table) -> PackedTable:
    grammar, states = table.automaton.grammar, table.automaton.states
    names = {terminal: spelling(terminal) for terminal in grammar.terminals}
    if END in names.values():
        raise NotationError(f"'{END}' marks the end of the input; give the token a name", 1)
    return PackedTable(
        [{names.get(t, t): action for t, action in row.items()} for row in table.actions],
        [table.gotos(state) for state in range(len(states))],
        [(p.lhs, tuple(names.get(s, s) for s in p.rhs), p.action) for p in grammar.productions],
        [names.get(state.symbol, state.symbol) for state in states],
        list(names.values()),
    )


def _unexpected_conflicts(table: Table) -> NotationError:
    grammar = table.automaton.grammar
    found, declared = table.conflict_counts(), grammar.expect
    lines = [
        f"the grammar has {found[0]} shift/reduce and {found[1]} reduce/reduce conflicts, "
        f"but %expect and %expect-rr declare {declared[0]} and {declared[1]}"
    ]
    for conflict in table.conflicts[:_CONFLICTS_SHOWN]:
        lines.append(f"  {conflict.kind} in state {conflict.state} on '{conflict.terminal}':")
        lines += [f"    {show_item(grammar, item)}" for item in conflict.items]
    if len(table.conflicts) > _CONFLICTS_SHOWN:
        lines.append(f"  and {len(table.conflicts) - _CONFLICTS_SHOWN} more")
    line = grammar.productions[-table.conflicts[0].actions[-1]].line if table.conflicts else 1
    return NotationError("\n".join(lines), line)
