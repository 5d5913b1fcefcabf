"""Random patterns and grammars, and a slow but plain definition of a grammar's language."""

import random
from collections import Counter
from itertools import product

from minic.formal.grammar.analysis import useless
from minic.formal.grammar.grammar import Grammar, Production


def strings(alphabet, longest):
    return ["".join(chars) for n in range(longest + 1) for chars in product(alphabet, repeat=n)]


def random_pattern(rng, depth=3):
    """A pattern that means the same to minic and to `re`."""
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["a", "b", "c", "a", "b", "[ab]", "[^a]", ".", "()"])
    one, other = random_pattern(rng, depth - 1), random_pattern(rng, depth - 1)
    forms = [one + other] * 3 + [f"({one}|{other})"] * 2
    return rng.choice([*forms, f"({one})" + rng.choice(["*", "*", "+", "?", "{2}", "{1,2}"])])


def grammar_of(text):
    """`S:aSb|` is S -> a S b | ε. Each character is a symbol, and blanks separate rules."""
    rules = (rule.split(":") for rule in text.split())
    return Grammar(Production(a, tuple(body)) for a, bodies in rules for body in bodies.split("|"))


def random_grammars(seed, count, reduced=False):
    """Small grammars, many of them nullable, cyclic or ambiguous."""
    rng = random.Random(seed)
    while count:
        names = "SABC"[: rng.randint(1, 4)]
        symbols = names + "abc"[: rng.randint(2, 3)] * rng.randint(1, 2)
        productions = dict.fromkeys(
            Production(name, tuple(rng.choices(symbols, k=rng.choice([0, 1, 1, 2, 2, 3, 3]))))
            for name in names
            for _ in range(rng.randint(1, 3))
        )
        grammar = Grammar(productions)
        if not (reduced and useless(grammar)):
            count -= 1
            yield grammar


def tree_counts(grammar, longest):
    """Each sentence up to a length, with 1 for one parse tree and 2 for more."""
    known = {terminal: {(terminal,): 1} for terminal in grammar.terminals}
    known |= {name: {} for name in grammar.nonterminals}
    while True:
        before = dict(known)
        for name in grammar.nonterminals:
            total = Counter()
            for body in grammar.bodies(name):
                prefixes = Counter({(): 1})
                for symbol in body:
                    pairs, prefixes = product(prefixes.items(), known[symbol].items()), Counter()
                    for (left, m), (right, n) in pairs:
                        if len(left + right) <= longest:
                            prefixes[left + right] += m * n
                total += prefixes
            known[name] = {string: min(trees, 2) for string, trees in total.items()}
        if known == before:
            return known[grammar.start]


def language(grammar, longest):
    return set(tree_counts(grammar, longest))


def check_tree(grammar, tree, sentence):
    assert tree.symbol == grammar.start
    assert tuple(n.symbol for n in tree.walk() if n.production is None) == tuple(sentence)
    for node in tree.walk():
        if node.production is not None:
            children = tuple(child.symbol for child in node.children)
            assert grammar.productions[node.production][:2] == (node.symbol, children)
