"""A regular expression -> a DFA, directly (McNaughton and Yamada, 1960).

The leaves of (r)# are numbered: they are its positions. nullable, firstpos and lastpos are
worked out from the leaves up, and give followpos: the positions that can come after each. A
state of the DFA is the set of positions that the next character may match.
"""

from attrs import frozen

from minic.formal.errors import LimitError
from minic.formal.regular import charset
from minic.formal.regular.automata import DFA, NFA, Alphabet
from minic.formal.regular.charset import CharSet
from minic.formal.regular.regex import Chars, Concat, Regex, Repeat, Union, spell
from minic.formal.regular.subsets import determinise

MAX_POSITIONS = 300  # their followpos sets together grow as the square

Positions = frozenset[int]


@frozen(eq=False)
class Node:
    """`label` is a leaf's character, or one of · | * + ? over `children`."""

    label: str
    nullable: bool
    firstpos: Positions = frozenset()
    lastpos: Positions = frozenset()
    children: tuple["Node", ...] = ()


class Direct:
    """Positions count from 1, and the last is the end marker's."""

    def __init__(self, regex: Regex) -> None:
        self.leaves: dict[int, Node] = {}
        self.followpos: dict[int, set[int]] = {}
        self._chars: dict[int, CharSet] = {}
        self.root = self._cat(self._node(regex), self._leaf("#", ()))
        self.dfa, self.states = self._dfa()

    def _node(self, regex: Regex) -> Node:
        match regex:
            case Chars(chars):
                return self._leaf(spell(chars), chars)
            case Concat(()):
                return Node("ε", nullable=True)
            case Union(()):
                return Node("∅", nullable=False)
            case Concat(parts) | Union(parts):
                join = self._cat if isinstance(regex, Concat) else self._or
                node = self._node(parts[0])
                for part in parts[1:]:
                    node = join(node, self._node(part))
                return node
            case Repeat(body, operator):
                return self._repeat(self._node(body), operator)

    def _leaf(self, label: str, chars: CharSet) -> Node:
        position = len(self.leaves) + 1
        if position > MAX_POSITIONS:
            raise LimitError(f"the direct construction has a limit of {MAX_POSITIONS} positions")
        self.leaves[position] = Node(label, False, frozenset([position]), frozenset([position]))
        self.followpos[position], self._chars[position] = set(), chars
        return self.leaves[position]

    def _or(self, c1: Node, c2: Node) -> Node:
        firstpos, lastpos = c1.firstpos | c2.firstpos, c1.lastpos | c2.lastpos
        return Node("|", c1.nullable or c2.nullable, firstpos, lastpos, (c1, c2))

    def _cat(self, c1: Node, c2: Node) -> Node:
        for position in c1.lastpos:
            self.followpos[position] |= c2.firstpos
        firstpos = c1.firstpos | c2.firstpos if c1.nullable else c1.firstpos
        lastpos = c1.lastpos | c2.lastpos if c2.nullable else c2.lastpos
        return Node("·", c1.nullable and c2.nullable, firstpos, lastpos, (c1, c2))

    def _repeat(self, c1: Node, operator: str) -> Node:
        if operator != "?":
            for position in c1.lastpos:
                self.followpos[position] |= c1.firstpos
        return Node(operator, c1.nullable or operator != "+", c1.firstpos, c1.lastpos, (c1,))

    def _dfa(self) -> tuple[DFA, list[Positions]]:
        """This is the subset construction, where a position moves to its followpos."""
        classes, symbols = charset.partition(self._chars.values())
        nfa = NFA(Alphabet.of_classes(classes))
        nfa.add_state()  # there is no position 0
        for position, following in self.followpos.items():
            nfa.add_state()
            if following:
                nfa.moves[position] = {a: list(following) for a in symbols[self._chars[position]]}
        nfa.starts, nfa.accepting = list(self.root.firstpos), {len(self.leaves): 0}
        result = determinise(nfa)
        return result.dfa, result.subsets
