"""A bounded search for a sentence with two parse trees. In general the question is undecidable.

Length by length, it lists the strings that each nonterminal derives and counts their trees up
to two. A nonterminal whose shortest context has c terminals is needed only up to length n - c
for sentences of length n, so the first find is a shortest one. When the work runs out, the
search tries some likely sentences: those that lead to LR conflicts.
"""

from collections.abc import Iterable

from attrs import frozen

from minic.formal.errors import LimitError
from minic.formal.grammar.earley import Chart
from minic.formal.grammar.examples import Examples, Shortest
from minic.formal.grammar.grammar import Grammar, Symbols
from minic.formal.grammar.trees import Tree

_Counts = dict[Symbols, int]  # string -> 1 tree, or 2 and more


@frozen
class Ambiguity:
    sentence: Symbols | None
    trees: list[Tree]
    searched: int  # no sentence of this length or less has two trees


def find_ambiguity(
    grammar: Grammar, max_length: int, max_work: int, likely: Iterable[Symbols] = ()
) -> Ambiguity:
    counter = _Counter(grammar, max_work)
    searched = -1
    try:
        for length in range(max_length + 1):
            if (sentence := counter.count(length)) is not None:
                return Ambiguity(sentence, Chart(grammar, sentence).trees(), searched)
            searched = length
    except LimitError:
        pass  # `searched` tells how far it got
    for sentence in sorted(likely, key=len):
        if len(trees := Chart(grammar, sentence).trees()) == 2:
            return Ambiguity(sentence, trees, searched)
    return Ambiguity(None, [], searched)


class _Counter:
    def __init__(self, grammar: Grammar, work: int) -> None:
        self.grammar = grammar
        self.work = work
        self.shortest = Shortest(grammar)
        places = Examples(grammar, self.shortest).contexts()
        self.contexts = {name: context for (_, name), context in places.items()}
        # symbol -> length -> strings
        self.strings: dict[str, dict[int, _Counts]] = {t: {1: {(t,): 1}} for t in grammar.terminals}
        self.strings |= {name: {} for name in grammar.nonterminals}
        self.users: dict[str, dict[str, None]] = {symbol: {} for symbol in self.strings}
        for production in grammar.productions:
            if production.lhs in self.contexts:
                for symbol in production.rhs:
                    self.users[symbol][production.lhs] = None

    def count(self, total: int) -> Symbols | None:
        """Adds what sentences of length `total` need, and returns one with two trees, if any."""
        pending = dict.fromkeys(self.contexts)
        while pending:  # ε-rules and unit rules make strings of one length depend on each other
            name, _ = pending.popitem()
            context = self.contexts[name]
            length = total - context.size()
            if length < 0:
                continue
            counts: _Counts = {}
            for body in self.grammar.bodies(name):
                for string, trees in self.derive(body, length).items():
                    counts[string] = counts.get(string, 0) + trees
                    if counts[string] > 1:
                        return context.before + string + context.after
            if len(counts) > len(self.strings[name].get(length, ())):
                self.strings[name][length] = counts
                pending = self.users[name] | pending
        return None

    def derive(self, body: Symbols, length: int) -> _Counts:
        """The strings of this length that a body derives."""
        # Which lengths each tail of the body can have, so that no prefix is built in vain.
        tails = [{0}]
        for symbol in reversed(body):
            tails.append(
                {a + b for a in self.strings[symbol] for b in tails[-1] if a + b <= length}
            )
        self.spend(sum(map(len, tails)))
        prefixes: _Counts = {(): 1} if length in tails.pop() else {}
        for symbol in body:
            possible = tails.pop()
            longer: _Counts = {}
            for prefix, trees in prefixes.items():
                for size, strings in self.strings[symbol].items():
                    if length - len(prefix) - size in possible:
                        self.spend(len(strings))
                        for string in strings:
                            joined = prefix + string
                            longer[joined] = longer.get(joined, 0) + trees
            prefixes = longer
        return prefixes

    def spend(self, work: int) -> None:
        self.work -= work
        if self.work < 0:
            raise LimitError("the search for an ambiguity is over its limit")
