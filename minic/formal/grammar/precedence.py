"""An operator grammar -> its precedence relations, functions and parser (Floyd, 1963).

In an operator grammar no body is empty or has two nonterminals side by side. Between terminals,
a < b says that b starts a handle, a = b that they are in one, and a > b that a ends one.
"""

from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from minic.formal.errors import NotationError
from minic.formal.grammar.digraph import digraph
from minic.formal.grammar.drivers import Step, Trace
from minic.formal.grammar.grammar import END, Grammar, Production, Symbols, TerminalSets

_ON_A_TIE = {"left": ">", "right": "<", "nonassoc": "", "precedence": "<>"}

_Node = frozenset[tuple[str, str]]  # those of the f(a) and g(b) that must be equal


def non_operator_rule(grammar: Grammar) -> Production | None:
    """A production that keeps `grammar` from being an operator grammar."""
    for production in grammar.productions:
        is_nonterminal = [symbol in grammar.alternatives for symbol in production.rhs]
        if not production.rhs or (True, True) in pairwise(is_nonterminal):
            return production
    return None


class OperatorPrecedence:
    """`relations[a, b]` holds any of <, = and >. More than one is a conflict."""

    def __init__(self, grammar: Grammar) -> None:
        if rule := non_operator_rule(grammar):
            fault = "has two nonterminals side by side" if rule.rhs else "is empty"
            message = f"operator precedence needs an operator grammar, but {rule} {fault}"
            raise NotationError(message, rule.line)
        self.grammar = grammar
        self.terminals = [*grammar.terminals, END]
        self.leading = self._outermost(direction=1)
        self.trailing = self._outermost(direction=-1)
        self.relations: dict[tuple[str, str], str] = {}
        for a, relation, b in sorted(set(self._related())):
            self.relations[a, b] = self.relations.get((a, b), "") + relation
        self.settled = [pair for pair in self.conflicts if self._settle(*pair)]

    @property
    def conflicts(self) -> list[tuple[str, str]]:
        return [pair for pair, relations in self.relations.items() if len(relations) > 1]

    def _outermost(self, direction: int) -> dict[str, Sequence[str]]:
        """LEADING(A): the terminals that can be the first in what A derives. TRAILING: the last."""
        sets = TerminalSets(self.grammar)
        own = dict.fromkeys(self.grammar.nonterminals, 0)
        takes_in: dict[str, list[str]] = {name: [] for name in own}
        for lhs, rhs, *_ in self.grammar.productions:
            for symbol in rhs[::direction]:
                if symbol not in own:
                    own[lhs] |= sets.bit[symbol]
                    break
                takes_in[lhs].append(symbol)
        return {name: sets.unpack(bits) for name, bits in digraph(own, takes_in).items()}

    def _related(self) -> Iterator[tuple[str, str, str]]:
        start = self.grammar.start
        yield from ((END, "<", b) for b in self.leading[start])
        yield from ((a, ">", END) for a in self.trailing[start])
        for _, rhs, *_ in self.grammar.productions:
            yield from ((a, "=", b) for a, b in pairwise(filter(None, self._skeleton(rhs))))
            for x, y in pairwise(rhs):
                yield from ((x, "<", b) for b in self.leading.get(y, ()))
                yield from ((a, ">", y) for a in self.trailing.get(x, ()))

    def _skeleton(self, symbols: Sequence[str]) -> Symbols:
        """The parser does not tell one nonterminal from another."""
        return tuple("" if symbol in self.grammar.alternatives else symbol for symbol in symbols)

    def _settle(self, a: str, b: str) -> bool:
        """Lets %left and the like choose between a < b and a > b."""
        left, right = self.grammar.precedence.get(a), self.grammar.precedence.get(b)
        if not left or not right or self.relations[a, b] != "<>":
            return False
        tighter = ">" if left.level > right.level else "<"
        self.relations[a, b] = _ON_A_TIE[left.associativity] if left == right else tighter
        return self.relations[a, b] != "<>"

    def functions(self) -> dict[str, dict[str, int]] | None:
        """f and g, with f(a) and g(b) related as a and b are; None if there are no such.

        f(a) and g(b) share a node if a = b, and an edge leads from the greater to the less. Each
        value is the length of the longest path from its node.
        """
        group = {(name, a): frozenset([(name, a)]) for name in "fg" for a in self.terminals}
        for (a, b), relations in self.relations.items():
            if "=" in relations:
                merged = group["f", a] | group["g", b]
                group |= dict.fromkeys(merged, merged)
        less: dict[_Node, list[_Node]] = {node: [] for node in group.values()}
        for (a, b), relations in self.relations.items():
            if ">" in relations:
                less[group["f", a]].append(group["g", b])
            if "<" in relations:
                less[group["g", b]].append(group["f", a])
        longest: dict[_Node, int] = {}
        try:
            for node in TopologicalSorter(less).static_order():
                longest[node] = max((longest[other] + 1 for other in less[node]), default=0)
        except CycleError:
            return None
        return {name: {a: longest[group[name, a]] for a in self.terminals} for name in "fg"}

    def top_terminal(self, stack: Sequence[str]) -> str:
        return stack[-2] if stack[-1] in self.grammar.alternatives else stack[-1]

    def parse(self, sentence: Sequence[str]) -> Trace:
        """It builds no tree, since it never reduces by a unit rule. It stops at a conflict."""
        numbered = reversed(list(enumerate(self.grammar.productions)))
        by_skeleton = {self._skeleton(production.rhs): number for number, production in numbered}
        trace, tokens = Trace(), [*sentence, END]
        stack, position = [END], 0
        while True:
            a, b = self.top_terminal(stack), tokens[position]
            relation = self.relations.get((a, b), "")
            before = (tuple(stack), (), position)
            handle = self._handle(stack) if relation == ">" else ()
            if relation in ("<", "="):
                trace.add(Step(*before, "shift"))
                stack.append(b)
                position += 1
            elif handle in by_skeleton:
                trace.add(Step(*before, "reduce", by_skeleton[handle]))
                stack[-len(handle) :] = [self.grammar.productions[by_skeleton[handle]].lhs]
            else:
                failure = "conflict" if len(relation) > 1 else "error"
                action = "accept" if a == b == END and len(stack) == 2 else failure
                trace.add(Step(*before, action, contested=action == "conflict"))
                return trace

    def _handle(self, stack: Sequence[str]) -> Symbols:
        """The skeleton of all that lies above the topmost <."""
        skeleton = self._skeleton(stack)
        places = [place for place, symbol in enumerate(skeleton) if symbol]
        while self.relations[stack[places[-2]], stack[places[-1]]] == "=":
            places.pop()
        return skeleton[places[-2] + 1 :]
