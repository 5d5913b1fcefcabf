"""What a grammar's nonterminals can derive: nullable, useless, FIRST and FOLLOW."""

from collections.abc import Iterable

from minic.formal.grammar.digraph import digraph
from minic.formal.grammar.grammar import END, Grammar, TerminalSets


def nullable(grammar: Grammar) -> set[str]:
    """The nonterminals that derive ε."""
    return _deriving_from(grammar, ())


def generating(grammar: Grammar) -> set[str]:
    """The symbols that derive a string of terminals, the terminals among them."""
    return _deriving_from(grammar, grammar.terminals)


def _deriving_from(grammar: Grammar, symbols: Iterable[str]) -> set[str]:
    """`symbols`, and each nonterminal with a body that is made of what has been found."""
    missing = [set(production.rhs) for production in grammar.productions]
    uses: dict[str, list[int]] = {}
    for number, body in enumerate(missing):
        for symbol in body:
            uses.setdefault(symbol, []).append(number)
    known: set[str] = set()
    pending = [*symbols, *(p.lhs for p in grammar.productions if not p.rhs)]
    while pending:
        symbol = pending.pop()
        known.add(symbol)
        for number in uses.pop(symbol, []):
            missing[number].remove(symbol)
            if not missing[number]:
                pending.append(grammar.productions[number].lhs)
    return known


def useless(grammar: Grammar) -> list[str]:
    """The nonterminals that take part in the derivation of no sentence.

    The order matters: a symbol may be reachable only through a production that never ends.
    """
    ending = generating(grammar)
    useful = {grammar.start} & ending
    pending = list(useful)
    while pending:
        for body in grammar.bodies(pending.pop()):
            if ending.issuperset(body):
                found = {s for s in body if s in grammar.alternatives} - useful
                useful |= found
                pending += found
    return [name for name in grammar.nonterminals if name not in useful]


class FirstFollow:
    """FIRST (without ε) of every symbol and FOLLOW of every nonterminal, as bit sets."""

    def __init__(self, grammar: Grammar) -> None:
        self.sets = TerminalSets(grammar)
        self.nullable = nullable(grammar)
        self.first = self._first(grammar)
        self.follow = self._follow(grammar)

    def first_of(self, symbols: Iterable[str], then: int = 0) -> int:
        """FIRST of a string of symbols, with the set `then` if they can all vanish."""
        bits = 0
        for symbol in symbols:
            bits |= self.first[symbol]
            if symbol not in self.nullable:
                return bits
        return bits | then

    def _first(self, grammar: Grammar) -> dict[str, int]:
        """A -> α X β with α nullable puts FIRST(X) into FIRST(A)."""
        initial = dict.fromkeys(grammar.nonterminals, 0) | self.sets.bit
        begins_with: dict[str, list[str]] = {symbol: [] for symbol in initial}
        for production in grammar.productions:
            for symbol in production.rhs:
                begins_with[production.lhs].append(symbol)
                if symbol not in self.nullable:
                    break
        return digraph(initial, begins_with)

    def _follow(self, grammar: Grammar) -> dict[str, int]:
        """A -> α B β puts FIRST(β) into FOLLOW(B), and FOLLOW(A) too if β is nullable."""
        initial = dict.fromkeys(grammar.nonterminals, 0) | {grammar.start: self.sets.bit[END]}
        ends: dict[str, list[str]] = {symbol: [] for symbol in initial}
        for production in grammar.productions:
            for after, symbol in enumerate(production.rhs, 1):
                if symbol in initial:
                    initial[symbol] |= self.first_of(production.rhs[after:])
                    if self.nullable.issuperset(production.rhs[after:]):
                        ends[symbol].append(production.lhs)
        return digraph(initial, ends)
