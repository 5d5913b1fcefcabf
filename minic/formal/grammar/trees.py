"""Parse trees and the derivations that they stand for. Nothing here recurses: trees get deep."""

from collections.abc import Iterable, Iterator

from attrs import Factory, define

from minic.formal.grammar.grammar import Grammar, Symbols


@define(eq=False)
class Tree:
    symbol: str
    production: int | None = None  # None at a terminal
    children: list["Tree"] = Factory(list)

    def walk(self, rightmost: bool = False) -> Iterator["Tree"]:
        """The nodes in preorder. Children that are added on the way are visited too."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += node.children if rightmost else reversed(node.children)


def build_tree(grammar: Grammar, productions: Iterable[int], rightmost: bool = False) -> Tree:
    """The tree of a leftmost or rightmost derivation, given as the productions that it applies."""
    root = Tree(grammar.start)
    numbers = iter(productions)
    for node in root.walk(rightmost):
        if node.symbol in grammar.alternatives:
            node.production = next(numbers)
            node.children = [Tree(symbol) for symbol in grammar.productions[node.production].rhs]
    return root


def derivation(tree: Tree, rightmost: bool = False) -> Iterator[Symbols]:
    """The sentential forms, from the start symbol to the sentence."""
    form = [tree.symbol]
    yield tuple(form)
    finished = 0  # terminals at the end from which the derivation works
    for node in tree.walk(rightmost):
        if node.production is None:
            finished += 1
        else:
            at = len(form) - 1 - finished if rightmost else finished
            form[at : at + 1] = [child.symbol for child in node.children]
            yield tuple(form)
