"""An LR automaton and the lookaheads of its reductions -> the ACTION table and its conflicts.

LR(0), SLR(1), LALR(1) and LR(1) differ only in those two inputs. Precedence settles
shift/reduce conflicts as in yacc. A conflict that is left is recorded, and the table then
prefers the shift, or else the earliest production.
"""

from collections.abc import Callable

from attrs import Factory, define, frozen

from minic.formal.grammar.analysis import FirstFollow
from minic.formal.grammar.grammar import END, Grammar, Precedence, TerminalSets
from minic.formal.grammar.lr0 import Automaton, Item

# An action n > 0 shifts to state n, and n < 0 reduces by production -n. To reduce by
# production 0, S' -> S, is to accept.
ACCEPT = 0

_ON_A_TIE = {"left": "reduce", "right": "shift", "nonassoc": "error", "precedence": None}


@frozen
class Conflict:
    state: int
    terminal: str
    actions: list[int]  # the preferred one first
    items: list[Item]

    @property
    def kind(self) -> str:
        """To accept is to shift the end marker, as yacc counts."""
        return "shift/reduce" if self.actions[0] >= ACCEPT else "reduce/reduce"


@frozen
class Resolution:
    """A shift/reduce conflict that precedence settled."""

    state: int
    terminal: str
    production: int
    outcome: str  # shift, reduce or error


@define
class Table:
    automaton: Automaton
    actions: list[dict[str, int]] = Factory(list)
    conflicts: list[Conflict] = Factory(list)
    resolutions: list[Resolution] = Factory(list)

    def gotos(self, state: int) -> dict[str, int]:
        goto, grammar = self.automaton.states[state].goto, self.automaton.grammar
        return {symbol: goto[symbol] for symbol in goto if symbol in grammar.alternatives}

    def conflict_counts(self) -> tuple[int, int]:
        """The shift/reduce and the reduce/reduce conflicts, as yacc counts them."""
        shift_reduce = sum(conflict.kind == "shift/reduce" for conflict in self.conflicts)
        return shift_reduce, sum(len(c.actions) - 1 for c in self.conflicts) - shift_reduce


def lr0_table(automaton: Automaton) -> Table:
    """A complete item reduces whatever comes next."""
    sets = TerminalSets(automaton.grammar)
    everything = sets.pack(sets.terminals)
    return build_table(automaton, lambda state, item: everything)


def slr_table(automaton: Automaton) -> Table:
    """A -> α . reduces on FOLLOW(A)."""
    grammar = automaton.grammar
    follow = FirstFollow(grammar).follow
    return build_table(automaton, lambda state, item: follow[grammar.productions[item[0]].lhs])


def build_table(automaton: Automaton, lookahead: Callable[[int, Item], int]) -> Table:
    """`lookahead(state, item)` is the bit set of terminals on which a complete item reduces."""
    table = Table(automaton)
    sets = TerminalSets(automaton.grammar)
    for number, state in enumerate(automaton.states):
        row = {symbol: target for symbol, target in state.goto.items() if symbol in sets.bit}
        contested: dict[str, list[int]] = {}
        for item in automaton.complete_items(state):
            reduction = -item[0]
            terminals = [END] if reduction == ACCEPT else sets.unpack(lookahead(number, item))
            for terminal in terminals:
                if terminal in row:
                    contested.setdefault(terminal, [row[terminal]]).append(reduction)
                else:
                    row[terminal] = reduction
        table.actions.append(row)
        for terminal, actions in contested.items():
            _settle(table, number, terminal, actions)
    return table


def _settle(table: Table, state: int, terminal: str, actions: list[int]) -> None:
    """Fills a cell for which there are several actions."""
    grammar = table.automaton.grammar
    is_error = False
    for reduction in actions[1:]:
        can_shift = bool(actions) and actions[0] > ACCEPT
        outcome = _compare(grammar, -reduction, terminal) if can_shift else None
        if outcome:
            table.resolutions.append(Resolution(state, terminal, -reduction, outcome))
            if outcome != "reduce":
                actions.remove(reduction)
            if outcome != "shift":
                del actions[0]
            is_error |= outcome == "error"
    if is_error:
        del table.actions[state][terminal]
    else:
        table.actions[state][terminal] = actions[0]
    if len(actions) > 1:
        everything = table.automaton.states[state].items
        items = [item for item in everything if _calls_for(grammar, item, terminal, actions)]
        table.conflicts.append(Conflict(state, terminal, actions, items))


def _calls_for(grammar: Grammar, item: Item, terminal: str, actions: list[int]) -> bool:
    """Whether an item is behind one of the actions on a terminal."""
    number, dot = item
    if rest := grammar.productions[number].rhs[dot:]:
        return rest[0] == terminal and actions[0] > ACCEPT
    return -number in actions


def _compare(grammar: Grammar, number: int, terminal: str) -> str | None:
    """What precedence says of reducing by a production against shifting `terminal`."""
    reducing, shifting = _precedence(grammar, number), grammar.precedence.get(terminal)
    if reducing is None or shifting is None:
        return None
    if reducing.level == shifting.level:
        return _ON_A_TIE[shifting.associativity]
    return "reduce" if reducing.level > shifting.level else "shift"


def _precedence(grammar: Grammar, number: int) -> Precedence | None:
    """A production has the precedence of its %prec, or else of its last terminal."""
    production = grammar.productions[number]
    terminals = (s for s in reversed(production.rhs) if s not in grammar.alternatives)
    return grammar.precedence.get(production.precedence_of or next(terminals, ""))
