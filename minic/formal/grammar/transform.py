"""Transformations that keep a grammar's language: each takes a grammar and gives a new one.

A grammar needs a production, so the empty language comes out as S -> S.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations, product, takewhile

from minic.formal.errors import LimitError
from minic.formal.grammar.analysis import FirstFollow, generating, nullable, useless
from minic.formal.grammar.digraph import digraph
from minic.formal.grammar.grammar import Grammar, Production, Symbols, fresh_name

MAX_PRODUCTIONS = 10_000

Rules = dict[str, list[Symbols]]


def remove_useless(grammar: Grammar) -> Grammar:
    dropped = set(useless(grammar))
    rules = {name: [] if name in dropped else bodies for name, bodies in rules_of(grammar).items()}
    return grammar_of(grammar.start, rules)


def remove_epsilon(grammar: Grammar) -> Grammar:
    """Each nullable symbol of a body may be left out. Only an unused start symbol keeps ε."""
    vanishing = nullable(grammar)
    rules: Rules = {name: [] for name in grammar.nonterminals}
    size = 0
    for lhs, rhs, *_ in grammar.productions:
        size += 2 ** sum(symbol in vanishing for symbol in rhs)
        check_size(size)
        choices = [[(symbol,), ()] if symbol in vanishing else [(symbol,)] for symbol in rhs]
        bodies = (sum(parts, ()) for parts in product(*choices))
        rules[lhs] += [body for body in bodies if body and body != (lhs,)]
    start = grammar.start
    if start in vanishing:
        if any(start in production.rhs for production in grammar.productions):
            start = _fresh(start, rules, grammar)
            rules[start] = [(grammar.start,)]
        rules[start].append(())
    return grammar_of(start, rules)


def remove_unit(grammar: Grammar) -> Grammar:
    """If A ⇒* B by unit rules, A gets the other bodies of B."""
    rules: Rules = {}
    for name in grammar.nonterminals:
        rules[name], reached = [], [name]
        for unit in reached:  # grows on the way
            for body in grammar.bodies(unit):
                if len(body) != 1 or body[0] not in grammar.alternatives:
                    rules[name].append(body)
                elif body[0] not in reached:
                    reached.append(body[0])
        check_size(sum(map(len, rules.values())))
    return grammar_of(grammar.start, rules)


def left_recursive(grammar: Grammar) -> list[str]:
    """The nonterminals with A ⇒+ A α, also by way of others or behind nullable symbols."""
    corners = _left_corners(grammar)
    return [name for name in grammar.nonterminals if name in corners[name]]


def remove_left_recursion(grammar: Grammar) -> Grammar:
    """Paull's algorithm. It is sure to work only without ε-rules and cycles, so if it leaves
    some left recursion, those are removed first."""
    if grammar.start not in generating(grammar):
        return grammar_of(grammar.start, {})
    result = _paull(grammar)
    return _paull(remove_unit(remove_epsilon(grammar))) if left_recursive(result) else result


def _paull(grammar: Grammar) -> Grammar:
    corners = _left_corners(grammar)
    rules: Rules = {}
    for index, name in enumerate(grammar.nonterminals):
        bodies = grammar.bodies(name)
        for earlier in grammar.nonterminals[:index]:
            if name in corners[earlier]:  # otherwise it is no part of a recursion
                expanded: list[Symbols] = []
                for body in bodies:
                    starts = rules[earlier] if body[:1] == (earlier,) else [body[:1]]
                    expanded += [start + body[1:] for start in starts]
                    check_size(len(expanded) + sum(map(len, rules.values())))
                bodies = expanded
        # A -> A α | β becomes A -> β A' and A' -> α A' | ε.
        alphas = [body[1:] for body in bodies if body[:1] == (name,) and body[1:]]
        rules[name] = [body for body in bodies if body[:1] != (name,)]
        if alphas and rules[name]:
            tail = _fresh(name, rules, grammar)
            rules[name] = [(*beta, tail) for beta in rules[name]]
            rules[tail] = [(*alpha, tail) for alpha in alphas] + [()]
    return grammar_of(grammar.start, rules)


def left_factor(grammar: Grammar) -> Grammar:
    """A -> α β | α γ becomes A -> α A' and A' -> β | γ, until no two bodies start alike."""
    rules: Rules = {}
    pending = list(reversed(rules_of(grammar).items()))
    taken = {*grammar.nonterminals, *grammar.terminals}
    while pending:
        name, bodies = pending.pop()
        groups: dict[Symbols, list[Symbols]] = {}
        for body in dict.fromkeys(bodies):
            groups.setdefault(body[:1], []).append(body)
        rules[name], tails = [], []
        for group in groups.values():
            prefix = _common_prefix(group)
            if len(group) > 1:
                tail = fresh_name(name, taken)
                taken.add(tail)
                tails.append((tail, [body[len(prefix) :] for body in group]))
                prefix += (tail,)
            rules[name].append(prefix)
        pending += reversed(tails)
    return grammar_of(grammar.start, rules)


def hidden_prefixes(grammar: Grammar) -> Iterator[tuple[Production, Production, str]]:
    """Pairs of alternatives that start differently as written, and a terminal that starts both."""
    analysis, recursive = FirstFollow(grammar), left_recursive(grammar)
    for name, numbers in grammar.alternatives.items():
        if name in recursive:
            continue
        rules = [grammar.productions[number] for number in numbers]
        for one, other in combinations(rules, 2):
            shared = analysis.first_of(one.rhs) & analysis.first_of(other.rhs)
            if shared and one.rhs[0] != other.rhs[0]:
                yield one, other, analysis.sets.unpack(shared)[0]
                break


def _common_prefix(bodies: Iterable[Symbols]) -> Symbols:
    columns = takewhile(lambda column: len(set(column)) == 1, zip(*bodies, strict=False))
    return tuple(column[0] for column in columns)


def _left_corners(grammar: Grammar) -> dict[str, set[str]]:
    """For each A, the nonterminals B with A ⇒+ B α."""
    vanishing = nullable(grammar)
    bit = {name: 1 << index for index, name in enumerate(grammar.nonterminals)}
    direct: dict[str, set[str]] = {name: set() for name in bit}
    for lhs, rhs, *_ in grammar.productions:
        leading = len(list(takewhile(vanishing.__contains__, rhs)))
        direct[lhs].update(symbol for symbol in rhs[: leading + 1] if symbol in bit)
    closed = digraph({name: sum(bit[b] for b in direct[name]) for name in bit}, direct)
    return {name: {b for b in bit if closed[name] & bit[b]} for name in bit}


def rules_of(grammar: Grammar) -> Rules:
    return {name: grammar.bodies(name) for name in grammar.nonterminals}


def _fresh(base: str, rules: Rules, grammar: Grammar) -> str:
    return fresh_name(base, {*rules, *grammar.nonterminals, *grammar.terminals})


def check_size(productions: int) -> None:
    if productions > MAX_PRODUCTIONS:
        raise LimitError(f"the new grammar is over its limit of {MAX_PRODUCTIONS} productions")


def grammar_of(start: str, rules: Rules) -> Grammar:
    """A nonterminal left without a body would read as a terminal, so it goes, with its uses."""
    while gone := {name for name, bodies in rules.items() if not bodies}:
        rules = {a: list(filter(gone.isdisjoint, b)) for a, b in rules.items() if a not in gone}
    if start not in rules:
        return Grammar([Production(start, (start,))])
    names = dict.fromkeys([start, *rules])
    return Grammar(Production(a, body) for a in names for body in dict.fromkeys(rules[a]))
