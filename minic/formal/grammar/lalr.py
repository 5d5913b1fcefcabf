"""An LR(0) automaton -> LALR(1) lookaheads, without building the LR(1) automaton.

The method and the names are from DeRemer and Pennello, "Efficient Computation of LALR(1)
Look-Ahead Sets" (TOPLAS 4(4), 1982). For a transition (p, A) from state p on nonterminal A:

    DR(p, A)         the terminals that can be shifted straight after it
    Read(p, A)       DR, and Read of each transition on a nullable symbol that it `reads`
    Follow(p, A)     Read, and Follow of each (p', B) that it `includes`: B -> β A γ with γ
                     nullable, where β leads from p' to p
    LA(q, A -> ω)    Follow of each (p, A) in `lookback`: those where ω leads from p to q
"""

from collections import defaultdict

from minic.formal.grammar.analysis import nullable
from minic.formal.grammar.digraph import digraph
from minic.formal.grammar.grammar import END, Grammar, TerminalSets
from minic.formal.grammar.lr0 import Automaton, Item, lr0_automaton
from minic.formal.grammar.table import Table, build_table

Transition = tuple[int, str]
Lookaheads = list[dict[Item, int]]  # state -> item -> a bit set of terminals


def lalr_table(grammar: Grammar) -> Table:
    automaton = lr0_automaton(grammar)
    lookaheads = lalr_lookaheads(automaton)
    return build_table(automaton, lambda state, item: lookaheads[state][item])


def lalr_lookaheads(automaton: Automaton) -> Lookaheads:
    """LA for every item. A table needs only the complete ones, but people read them all."""
    grammar, states = automaton.grammar, automaton.states
    vanishing = nullable(grammar)
    sets = TerminalSets(grammar)
    targets = {
        (p, symbol): target
        for p, state in enumerate(states)
        for symbol, target in state.goto.items()
        if symbol in grammar.alternatives
    }
    shifts = [sets.pack(sets.bit.keys() & state.goto.keys()) for state in states]
    direct_reads = {transition: shifts[r] for transition, r in targets.items()}
    reads = {t: [(r, c) for c in states[r].goto if c in vanishing] for t, r in targets.items()}
    # The whole input is as if a transition on S', followed by the end marker.
    direct_reads[0, grammar.start], reads[0, grammar.start] = sets.bit[END], []

    read = digraph(direct_reads, reads)
    follow = digraph(read, _includes(automaton, list(read), vanishing))
    return _look_back(automaton, follow)


def _includes(
    automaton: Automaton, transitions: list[Transition], vanishing: set[str]
) -> dict[Transition, list[Transition]]:
    grammar = automaton.grammar
    includes: dict[Transition, list[Transition]] = {t: [] for t in transitions}
    bodies = {name: grammar.bodies(name) for name in grammar.nonterminals}
    for origin, lhs in transitions:
        for body in bodies[lhs]:
            p = origin
            for after, symbol in enumerate(body, 1):
                if symbol in bodies and vanishing.issuperset(body[after:]):
                    includes[p, symbol].append((origin, lhs))
                p = automaton.states[p].goto[symbol]
    return includes


def _look_back(automaton: Automaton, follow: dict[Transition, int]) -> Lookaheads:
    """Carries Follow(p, A) from p along each body of A."""
    grammar = automaton.grammar
    lookaheads: Lookaheads = [defaultdict(int) for _ in automaton.states]
    for (p, lhs), bits in follow.items():
        for number in grammar.alternatives[lhs]:
            q = p
            lookaheads[q][number, 0] |= bits
            for dot, symbol in enumerate(grammar.productions[number].rhs, 1):
                q = automaton.states[q].goto[symbol]
                lookaheads[q][number, dot] |= bits
    return lookaheads
