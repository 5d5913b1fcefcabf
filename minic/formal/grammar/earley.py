"""Any grammar and a sentence -> whether it is in the language, and up to two parse trees.

This is Earley's algorithm (CACM 13(2), 1970). Set j holds the item (A -> α . β, i) if α derives
the tokens from i to j, and an A can start at i. Each item remembers where the last symbol of
α may have begun. The first way found never leads in a circle, even in a cyclic grammar, so
taking it everywhere gives a tree; taking a second way once gives another.
"""

from collections.abc import Sequence

from minic.formal.errors import LimitError
from minic.formal.grammar.grammar import END, Grammar
from minic.formal.grammar.trees import Tree, build_tree

MAX_STEPS = 5_000_000
MAX_TREE = 100_000

Item = tuple[int, int, int]  # production, dot, origin


class Chart:
    """The sets stop early, after the last one that is not empty."""

    def __init__(self, grammar: Grammar, sentence: Sequence[str]) -> None:
        self.grammar = grammar
        self.sentence = sentence
        self.sets: list[dict[Item, list[int]]] = []
        self._waiting: list[dict[str, list[Item]]] = []  # by the symbol after the dot
        self._complete: list[dict[tuple[str, int], list[int]]] = []  # (A, origin) -> productions
        self._steps = 0
        self._close({(number, 0, 0): [] for number in grammar.alternatives[grammar.start]})
        for j, token in enumerate(sentence):
            scanned = [] if token in grammar.alternatives else self._waiting[j].get(token, [])
            if not scanned:
                break
            self._close({(number, dot + 1, origin): [j] for number, dot, origin in scanned})

    @property
    def accepted(self) -> bool:
        return len(self.sets) > len(self.sentence) and (self.grammar.start, 0) in self._complete[-1]

    def expected(self) -> list[str]:
        """The terminals that could come after the last set."""
        ends = [END] if (self.grammar.start, 0) in self._complete[-1] else []
        return [t for t in self.grammar.terminals if t in self._waiting[-1]] + ends

    def trees(self) -> list[Tree]:
        """No tree, the only tree, or two of them."""
        if not self.accepted:
            return []
        first, ambiguous = self._leftmost(deviate=False)
        derivations = [first, self._leftmost(deviate=True)[0]] if ambiguous else [first]
        return [build_tree(self.grammar, numbers) for numbers in derivations]

    def _close(self, items: dict[Item, list[int]]) -> None:
        """Predicts and completes until the new set stops growing."""
        j = len(self.sets)
        waiting: dict[str, list[Item]] = {}
        complete: dict[tuple[str, int], list[int]] = {}
        self.sets.append(items)
        self._waiting.append(waiting)
        self._complete.append(complete)
        agenda = list(items)

        def add(item: Item, split: int | None) -> None:
            self._steps += 1
            if item not in items:
                items[item] = []
                agenda.append(item)
            if split is not None and len(items[item]) < 2:
                items[item].append(split)

        for item in agenda:  # grows on the way
            number, dot, origin = item
            lhs, rhs = self.grammar.productions[number][:2]
            if dot == len(rhs):
                complete.setdefault((lhs, origin), []).append(number)
                if len(complete[lhs, origin]) == 1:
                    for parent, its_dot, its_origin in self._waiting[origin].get(lhs, []):
                        add((parent, its_dot + 1, its_origin), origin)
                continue
            if rhs[dot] not in waiting:
                for alternative in self.grammar.alternatives.get(rhs[dot], []):
                    add((alternative, 0, j), None)
            waiting.setdefault(rhs[dot], []).append(item)
            if (rhs[dot], j) in complete:  # it has already derived ε here
                add((number, dot + 1, origin), j)
        if self._steps > MAX_STEPS:
            raise LimitError(f"Earley's algorithm is over its limit of {MAX_STEPS} steps")

    def _leftmost(self, deviate: bool) -> tuple[list[int], bool]:
        """A leftmost derivation, and whether there was a choice on the way."""
        had_choice = False

        def choose(ways: list[int]) -> int:
            nonlocal had_choice
            if len(ways) == 1 or had_choice:
                return ways[0]
            had_choice = True
            return ways[1] if deviate else ways[0]

        numbers = []
        pending = [(self.grammar.start, 0, len(self.sentence))]
        while pending:
            symbol, origin, end = pending.pop()
            number = choose(self._complete[end][symbol, origin])
            numbers.append(number)
            rhs = self.grammar.productions[number].rhs
            for dot in range(len(rhs), 0, -1):
                split = choose(self.sets[end][number, dot, origin])
                if rhs[dot - 1] in self.grammar.alternatives:
                    pending.append((rhs[dot - 1], split, end))
                end = split
            if len(numbers) > MAX_TREE:
                raise LimitError(f"the parse tree is over its limit of {MAX_TREE} nodes")
        return numbers, had_choice
