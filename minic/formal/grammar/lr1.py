"""An LR(0) automaton -> the canonical LR(1) automaton (Knuth, 1965).

An LR(1) state is an LR(0) state, its core, with a set of lookaheads on each item; the kernel's
lookaheads decide the rest. How they spread through a core's closure is the same for every
state with that core, so it is worked out once. LALR(1) is what results when the states of
each core are merged.
"""

from attrs import frozen

from minic.formal.errors import LimitError
from minic.formal.grammar.analysis import FirstFollow
from minic.formal.grammar.digraph import digraph
from minic.formal.grammar.grammar import END, Grammar
from minic.formal.grammar.lalr import Lookaheads
from minic.formal.grammar.lr0 import MAX_STATES, Automaton, Item, State
from minic.formal.grammar.table import Table, build_table

# For each nonterminal of a closure: the lookaheads that its items always have, and the kernel
# items whose lookaheads they have too.
_Spread = dict[str, tuple[int, list[Item]]]


@frozen
class Canonical:
    automaton: Automaton
    lookaheads: Lookaheads
    cores: list[int]  # each state's number in the LR(0) and LALR(1) automaton

    def table(self) -> Table:
        return build_table(self.automaton, lambda state, item: self.lookaheads[state][item])

    def merges(self) -> dict[int, list[int]]:
        """The LR(1) states that make up each LALR(1) state."""
        merged: dict[int, list[int]] = {}
        for state, core in enumerate(self.cores):
            merged.setdefault(core, []).append(state)
        return dict(sorted(merged.items()))


def lr1_automaton(lr0: Automaton) -> Canonical:
    grammar = lr0.grammar
    analysis = FirstFollow(grammar)
    spreads = [_spread(grammar, analysis, state) for state in lr0.states]
    keys: list[tuple[int, tuple[int, ...]]] = [(0, (analysis.sets.bit[END],))]
    numbers = {keys[0]: 0}
    result = Canonical(Automaton(grammar, []), [], [])
    for number, kernel_lookaheads in keys:  # grows on the way
        core = lr0.states[number]
        lookaheads = dict(zip(core.kernel, kernel_lookaheads, strict=True))
        for nonterminal, (bits, sources) in spreads[number].items():
            for item in sources:
                bits |= lookaheads[item]
            for production in grammar.alternatives[nonterminal]:
                lookaheads[production, 0] = bits
        state = State(core.symbol, core.kernel, core.items)
        for symbol, target in core.goto.items():
            key = (target, tuple(lookaheads[p, dot - 1] for p, dot in lr0.states[target].kernel))
            state.goto[symbol] = numbers.setdefault(key, len(keys))
            if state.goto[symbol] == len(keys):
                keys.append(key)
        result.automaton.states.append(state)
        result.lookaheads.append(lookaheads)
        result.cores.append(number)
        if len(keys) > MAX_STATES:
            raise LimitError(f"the LR(1) automaton is over its limit of {MAX_STATES} states")
    return result


def _spread(grammar: Grammar, analysis: FirstFollow, state: State) -> _Spread:
    """[A -> α . B β, a] gives the items of B the lookaheads FIRST(β a).

    The unknown `a` of each kernel item is played by a bit of its own, above the terminals'.
    """
    width = len(analysis.sets.terminals)
    unknown = {item: 1 << (width + index) for index, item in enumerate(state.kernel)}
    initial = {symbol: 0 for symbol in state.goto if symbol in grammar.alternatives}
    inherits: dict[str, list[str]] = {symbol: [] for symbol in initial}
    for item in state.items:
        production = grammar.productions[item[0]]
        rest = production.rhs[item[1] :]
        if rest and rest[0] in initial:
            initial[rest[0]] |= analysis.first_of(rest[1:], then=unknown.get(item, 0))
            if item not in unknown and analysis.nullable.issuperset(rest[1:]):
                inherits[rest[0]].append(production.lhs)
    return {
        symbol: (bits % (1 << width), [item for item, bit in unknown.items() if bits & bit])
        for symbol, bits in digraph(initial, inherits).items()
    }
