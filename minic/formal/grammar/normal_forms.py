"""The stages that take a grammar to Chomsky's normal form (1959) or to Greibach's (1965).

    Chomsky:   A -> B C   or   A -> a
    Greibach:  A -> a B C ...

If the language has ε, so has the start symbol, which then stands in no body. Both begin with a
grammar that has no other ε-rule, no unit rule and no useless symbol.
"""

from collections.abc import Callable
from graphlib import TopologicalSorter

from minic.formal.grammar import transform
from minic.formal.grammar.grammar import Grammar, Symbols, numbered_name
from minic.formal.grammar.transform import Rules, check_size, grammar_of, rules_of

Stage = tuple[str, Callable[[Grammar], Grammar]]  # the title of its result, and how to get that


def is_chomsky(grammar: Grammar) -> bool:
    is_start_used = any(grammar.start in production.rhs for production in grammar.productions)
    for lhs, rhs, *_ in grammar.productions:
        nonterminals = sum(symbol in grammar.alternatives for symbol in rhs)
        is_allowed_epsilon = not rhs and lhs == grammar.start and not is_start_used
        if (len(rhs), nonterminals) not in ((1, 0), (2, 2)) and not is_allowed_epsilon:
            return False
    return True


def name_terminals(grammar: Grammar, keep_first: bool = False) -> Grammar:
    """In a body of several symbols, each terminal a gives way to a new T_a -> a."""
    taken = {*grammar.nonterminals, *grammar.terminals}
    names: dict[str, str] = {}

    def named(symbol: str) -> str:
        if symbol not in grammar.alternatives and symbol not in names:
            is_free = symbol.isalnum() and f"T_{symbol}" not in taken
            names[symbol] = f"T_{symbol}" if is_free else numbered_name("T_", taken)
            taken.add(names[symbol])
        return names.get(symbol, symbol)

    def rewritten(body: Symbols) -> Symbols:
        kept = 1 if keep_first or len(body) == 1 else 0
        return (*body[:kept], *map(named, body[kept:]))

    rules = {name: list(map(rewritten, bodies)) for name, bodies in rules_of(grammar).items()}
    return grammar_of(grammar.start, rules | {name: [(a,)] for a, name in names.items()})


def split_bodies(grammar: Grammar) -> Grammar:
    """A -> B C D becomes A -> B X1 and X1 -> C D. Bodies that end alike share the new rules."""
    taken = {*grammar.nonterminals, *grammar.terminals}
    names: dict[Symbols, str] = {}
    rules: Rules = {name: [] for name in grammar.nonterminals}
    for lhs, body, *_ in grammar.productions:
        while len(body) > 2:
            pair = body[-2:]
            if pair not in names:
                names[pair] = numbered_name("X", taken, len(names) + 1)
                taken.add(names[pair])
                rules[names[pair]] = [pair]
                check_size(len(names))
            body = (*body[:-2], names[pair])
        rules[lhs].append(body)
    return grammar_of(grammar.start, rules)


def recurse_on_the_right(grammar: Grammar) -> Grammar:
    """A -> A α | β becomes A -> β | β A' and A' -> α | α A', which needs no ε-rule."""
    return transform.remove_epsilon(transform.remove_left_recursion(grammar))


def substitute_leading(grammar: Grammar) -> Grammar:
    """A -> B γ takes each body of B in place of B. Without left recursion, B can go first."""
    rules = rules_of(grammar)
    leading = {a: [b[0] for b in rules[a] if b and b[0] in rules and b != (a,)] for a in rules}
    for name in TopologicalSorter(leading).static_order():
        bodies: list[Symbols] = []
        for body in rules[name]:
            starts = rules[body[0]] if body and body[0] in rules else [body[:1]]
            bodies += [start + body[1:] for start in starts]
            check_size(len(bodies))
        rules[name] = list(dict.fromkeys(bodies))
        check_size(sum(map(len, rules.values())))
    return transform.remove_useless(grammar_of(grammar.start, rules))


EPSILON_FREE: Stage = ("Without ε-rules", transform.remove_epsilon)
UNIT_FREE: Stage = ("Without unit rules", transform.remove_unit)
REDUCED: Stage = ("Without useless symbols", transform.remove_useless)

CHOMSKY: list[Stage] = [
    EPSILON_FREE,
    UNIT_FREE,
    REDUCED,
    ("With a nonterminal for each terminal of a longer body", name_terminals),
    ("In Chomsky normal form", split_bodies),
]
GREIBACH: list[Stage] = [
    EPSILON_FREE,
    UNIT_FREE,
    REDUCED,
    ("Without left recursion", recurse_on_the_right),
    ("With each leading nonterminal replaced by its bodies", substitute_leading),
    ("In Greibach normal form", lambda grammar: name_terminals(grammar, keep_first=True)),
]


def after(stages: list[Stage], grammar: Grammar) -> Grammar:
    for _, apply in stages:
        grammar = apply(grammar)
    return grammar
