"""The dependences in each production of an attribute grammar -> a tree with a cycle, if any.

This is Knuth's test (Mathematical Systems Theory 2(2), 1968, as corrected in 1971). A subtree
matters to the rest of a tree only by which attributes of its root depend on which others. The
test collects every such pattern for each nonterminal, and tries each production with every
choice of patterns for its children. It is exact, and in the worst case exponential.
"""

from collections.abc import Iterable, Sequence
from itertools import product

from minic.formal.errors import LimitError
from minic.formal.grammar.analysis import useless
from minic.formal.grammar.digraph import digraph
from minic.formal.grammar.grammar import Grammar
from minic.formal.grammar.trees import Tree, build_tree

MAX_TRIALS = 20_000

Occurrence = tuple[int, str]  # 0 for the left side or a child's place from 1, and an attribute
Dependence = tuple[Occurrence, Occurrence]  # the first needs the second
_Pattern = frozenset[tuple[str, str]]


def circular_tree(grammar: Grammar, dependences: Sequence[Iterable[Dependence]]) -> Tree | None:
    """A subtree that has a cycle and occurs in some parse tree. `dependences` is by production."""
    unused = set(useless(grammar))
    # Each pattern comes with the leftmost derivation of a subtree that has it.
    patterns: dict[str, dict[_Pattern, list[int]]] = {name: {} for name in grammar.nonterminals}
    patterns |= {terminal: {frozenset(): []} for terminal in grammar.terminals}
    tried: set[tuple[int, tuple[_Pattern, ...]]] = set()
    while True:
        before = len(tried)
        for number, (lhs, rhs, *_) in enumerate(grammar.productions):
            if lhs in unused:
                continue
            for choice in product(*(patterns[s] for s in rhs)):
                if (number, choice) in tried:
                    continue
                tried.add((number, choice))
                if len(tried) > MAX_TRIALS:
                    raise LimitError(
                        f"the test for cycles is over its limit of {MAX_TRIALS} trials"
                    )
                below = [((n, a), (n, b)) for n, pairs in enumerate(choice, 1) for a, b in pairs]
                closed = _transitive_closure([*dependences[number], *below])
                subtrees = (patterns[symbol][p] for symbol, p in zip(rhs, choice, strict=True))
                derivation = [number, *(step for subtree in subtrees for step in subtree)]
                if any(x == y for x, y in closed):
                    return build_tree(Grammar(grammar.productions, lhs), derivation)
                pattern = frozenset((a, b) for (m, a), (n, b) in closed if m == n == 0)
                patterns[lhs].setdefault(pattern, derivation)
        if len(tried) == before:
            return None


def _transitive_closure(edges: list[Dependence]) -> list[Dependence]:
    bit = {node: 1 << n for n, node in enumerate({node for edge in edges for node in edge})}
    needs = {node: {y for x, y in edges if x == node} for node in bit}
    reached = digraph({node: sum(bit[y] for y in needs[node]) for node in bit}, needs)
    return [(x, y) for x in bit for y in bit if reached[x] & bit[y]]
