"""A finite automaton -> a right-linear grammar: p -> a q for each move, p -> ε if p accepts."""

from minic.formal.errors import LimitError
from minic.formal.grammar.grammar import Grammar, Production, fresh_name, quoted_terminal
from minic.formal.grammar.transform import remove_useless
from minic.formal.regular.automata import NFA

MAX_STATES = 500


def right_linear(nfa: NFA) -> Grammar:
    if len(nfa.names) > MAX_STATES:
        raise LimitError(f"the grammar of an automaton has a limit of {MAX_STATES} states")
    taken = set(nfa.alphabet.names)
    names = []  # a nonterminal for each state, and a last one in case there are several starts
    for number, state in enumerate([*nfa.names, "S"]):
        name = next(n for n in (state, f"Q{state}", f"Q{number}") if n.isidentifier())
        names.append(fresh_name(name, taken) if name in taken else name)
        taken.add(names[-1])
    productions = []
    start = names[nfa.starts[0]] if len(nfa.starts) == 1 else names[-1]
    if len(nfa.starts) != 1:
        productions += [Production(start, (names[q],)) for q in nfa.starts]
    for p, row in enumerate(nfa.moves):
        for symbol, targets in row.items():
            terminal = quoted_terminal(nfa.alphabet.names[symbol], ())
            productions += [Production(names[p], (terminal, names[q])) for q in targets]
        productions += [Production(names[p], (names[q],)) for q in nfa.epsilon[p]]
        if p in nfa.accepting:
            productions.append(Production(names[p], ()))
    # A state without moves would read as a terminal; A -> A marks it as a useless nonterminal.
    defined = {production.lhs for production in productions}
    productions += [Production(name, (name,)) for name in names if name not in defined]
    return remove_useless(Grammar(productions, start))
