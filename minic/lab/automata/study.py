"""An NFA with its subset DFA and minimal DFA, and the conversions that start from them.

A regular expression and a table both become an NFA, so they share all the working.
"""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

from minic.formal.errors import LimitError, NotationError
from minic.formal.grammar.grammar import Symbols
from minic.formal.grammar.right_linear import right_linear
from minic.formal.regular.automata import DEAD, DFA, NFA
from minic.formal.regular.charset import CharSet
from minic.formal.regular.direct import Direct
from minic.formal.regular.elimination import eliminate
from minic.formal.regular.equivalence import distinguish
from minic.formal.regular.minimise import minimise
from minic.formal.regular.regex import Regex, spell, unparse
from minic.formal.regular.subsets import determinise
from minic.lab.notation.automaton import table_of
from minic.lab.notation.grammar import write_grammar
from minic.lab.notation.inputs import split_input
from minic.lab.report import Table
from minic.views.columns import aligned

MAX_CLOSURES = 500  # states; all their ε-closures together grow as the square


class FiniteStudy:
    """`regex` is the expression that the NFA comes from, if any, and `pattern` its text.

    `pattern` is None only for the student's own automaton. `rival` is the name of something to
    compare with, and its automaton.
    """

    def __init__(
        self,
        nfa: NFA,
        inputs: Sequence[str] = (),
        pattern: str | None = None,
        rival: tuple[str, NFA] | None = None,
        regex: Regex | None = None,
    ) -> None:
        self.regex = regex
        self.nfa = nfa
        self.inputs = inputs
        self.pattern = pattern
        self.rival = rival
        determinised = determinise(nfa)
        self.dfa, self.subsets = determinised.dfa, determinised.subsets
        self.is_given_dfa = pattern is None and nfa.is_deterministic()
        if self.is_given_dfa:
            self.dfa.names = [nfa.names[state] for (state,) in self.subsets]
        self.minimised = minimise(self.dfa)
        self.minimal = self.minimised.dfa

    @cached_property
    def difference(self) -> str | None:
        """A shortest string that only one of the two accepts."""
        assert self.rival
        alphabets = (self.nfa.alphabet, self.rival[1].alphabet)
        if len({bool(alphabet.classes) for alphabet in alphabets if alphabet.names}) > 1:
            raise NotationError(
                "an automaton whose symbols are words can be compared only with another such"
            )
        return distinguish(self.minimal, minimise(determinise(self.rival[1]).dfa).dfa)

    @cached_property
    def direct(self) -> Direct:
        assert self.regex is not None
        return Direct(self.regex)

    @property
    def simplest(self) -> NFA:
        """What conversions start from: the student's own automaton, or the minimal DFA."""
        return self.nfa if self.pattern is None else self.minimal.as_nfa()

    def epsilon_free(self) -> NFA:
        if len(self.nfa.names) > MAX_CLOSURES:
            raise LimitError(f"ε-removal has a limit of {MAX_CLOSURES} states")
        return self.nfa.without_epsilon()

    def word(self, text: str) -> Symbols:
        alphabet = self.nfa.alphabet
        characters = [char for char in set(text) if alphabet.find(char) is not None]
        return split_input(
            text, characters if alphabet.classes else alphabet.names, keep_blanks=True
        )

    def nfa_names(self, states: Iterable[int]) -> list[str]:
        return [self.nfa.names[state] for state in sorted(states)]

    def dfa_names(self, states: Collection[int]) -> list[str]:
        """In the order of the student's table, if it was a DFA, and the dead state last."""
        live = [state for state in states if state != DEAD]
        if self.is_given_dfa:
            live.sort(key=lambda state: min(self.subsets[state]))
        names = [self.dfa.names[state] for state in live]
        return [*names, "∅"] if DEAD in states else names

    def unparse(self, regex: Regex) -> str:
        alphabet = self.nfa.alphabet

        def word(chars: CharSet) -> str:
            """Where symbols are words, each is held as the character with its number."""
            name = alphabet.names[chars[0][0]]
            return "{" + name + "}" if len(name) > 1 else spell(((ord(name), ord(name)),))

        return unparse(regex, spell if alphabet.classes else word)


def transition_table(
    nfa: NFA, corner: str = "state", more: dict[str, list[str]] | None = None
) -> Table:
    """With `more` columns after the states' names."""
    head, *rows = table_of(nfa)
    more = more or {}
    rows = [
        [row[0], *(cells[n] for cells in more.values()), *row[1:]] for n, row in enumerate(rows)
    ]
    tones = {(state, 0): "good" for state in nfa.accepting}
    return Table([corner, *more, *head[1:]], rows, tones, right=[0])


def emit(study: FiniteStudy, what: str) -> str:
    """One result alone, in the notation that the lab reads."""
    if what == "regex":
        return study.unparse(eliminate(study.simplest).regex) + "\n"
    if what == "grammar":
        return write_grammar(right_linear(study.simplest))
    if what in ("dfa", "minimal"):
        nfa = (study.dfa if what == "dfa" else study.minimal).as_nfa()
    else:
        nfa = study.nfa if what == "nfa" else study.epsilon_free()
    return "\n".join(aligned(table_of(nfa), right=[0], widest=None)) + "\n"


def path(dfa: DFA, word: Symbols) -> list[str]:
    """The names of the states that `word` leads through."""
    states = [dfa.start]
    for symbol in word:
        states.append(dfa.step(states[-1], symbol))
    return ["∅" if state == DEAD else dfa.names[state] for state in states]
