"""An LR table as plain lists and dicts: all that a parser needs, in a form that a file can hold.

A cached table loads through this module alone, without the generator.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from minic.formal.grammar.table import Table


class PackedTable:
    """State 0 starts.

    `actions[state][terminal]` is n > 0 to shift to state n, n < 0 to reduce by production -n,
    or 0 to accept; "$" is the end of the input, and a missing entry is a syntax error.
    `gotos[state][nonterminal]` is the state after a reduction. `productions[n]` is (left side,
    right side, action text), and number 0 is S' -> S. `symbols[state]` is the symbol by which
    the state is entered.
    """

    __slots__ = ("actions", "gotos", "productions", "symbols", "terminals")

    def __init__(
        self,
        actions: list[dict[str, int]],
        gotos: list[dict[str, int]],
        productions: list[tuple[str, tuple[str, ...], str]],
        symbols: list[str],
        terminals: list[str],
    ) -> None:
        self.actions = actions
        self.gotos = gotos
        self.productions = productions
        self.symbols = symbols
        self.terminals = terminals

    def to_data(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__slots__}

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "PackedTable":
        productions = [(lhs, tuple(rhs), action) for lhs, rhs, action in data["productions"]]
        return cls(data["actions"], data["gotos"], productions, data["symbols"], data["terminals"])


def pack(table: "Table") -> PackedTable:
    """Keeps what a parser needs of a table that the generator has built."""
    from minic.formal.errors import NotationError
    from minic.formal.grammar.grammar import END, spelling

    grammar, states = table.automaton.grammar, table.automaton.states
    names = {terminal: spelling(terminal) for terminal in grammar.terminals}
    if END in names.values():
        raise NotationError(f"'{END}' marks the end of the input; give the token a name")
    return PackedTable(
        [{names.get(t, t): action for t, action in row.items()} for row in table.actions],
        [table.gotos(state) for state in range(len(states))],
        [(p.lhs, tuple(names.get(s, s) for s in p.rhs), p.action) for p in grammar.productions],
        [names.get(state.symbol, state.symbol) for state in states],
        list(names.values()),
    )
