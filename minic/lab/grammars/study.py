"""A grammar with everything that can be worked out about it, each part on first demand."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from attrs import frozen

from minic.formal.errors import LimitError
from minic.formal.grammar.ambiguity import Ambiguity, find_ambiguity
from minic.formal.grammar.analysis import FirstFollow
from minic.formal.grammar.cyk import CYK
from minic.formal.grammar.drivers import Step, Trace, predictive_parse, shift_reduce_parse
from minic.formal.grammar.earley import Chart
from minic.formal.grammar.examples import Example, Examples, Shortest
from minic.formal.grammar.grammar import Grammar, Symbols, quoted_terminal, spelling
from minic.formal.grammar.lalr import Lookaheads, lalr_lookaheads
from minic.formal.grammar.ll1 import PredictionConflict, PredictiveTable, ll1_table
from minic.formal.grammar.lookahead import StrongLL
from minic.formal.grammar.lr0 import Automaton, lr0_automaton
from minic.formal.grammar.lr1 import Canonical, lr1_automaton
from minic.formal.grammar.normal_forms import CHOMSKY, after, is_chomsky
from minic.formal.grammar.precedence import OperatorPrecedence
from minic.formal.grammar.table import Conflict, Table, build_table, lr0_table, slr_table
from minic.formal.grammar.trees import Tree
from minic.lab.comparison import Compared
from minic.lab.notation.inputs import as_sentence, split_input

METHODS = {"ll1": "LL(1)", "lr0": "LR(0)", "slr1": "SLR(1)", "lalr1": "LALR(1)", "lr1": "LR(1)"}
LR_METHODS = ("lr0", "slr1", "lalr1", "lr1")
OTHER_METHODS = ("earley", "cyk", "precedence")

History = list[tuple[str, Grammar]]  # as given, and after each stage of --transform

# How far the search for an ambiguity goes: by default, and when a length is asked for.
DEFAULT_LENGTH = 20
DEFAULT_WORK = 600_000
PATIENT_WORK = 6_000_000
MAX_LIKELY = 50  # conflicts whose examples it tries too


@frozen
class Parse:
    """`accepted` is membership in the language, whatever a table with conflicts makes of it."""

    text: str
    sentence: Symbols
    accepted: bool
    method: str
    trace: Trace | None
    chart: Chart | None
    trees: list[Tree]
    cyk: CYK | None = None


class GrammarStudy:
    """It is the last grammar of `history` that is studied."""

    def __init__(
        self,
        history: History,
        inputs: Sequence[str] = (),
        method: str | None = None,
        max_length: int | None = None,
        *,
        lookahead: int | None = None,
        compared: Compared | None = None,
        was_ebnf: bool = False,
    ) -> None:
        self.history = history
        self.grammar = grammar = history[-1][1]
        self.strong_ll = StrongLL(grammar, lookahead) if lookahead else None
        self.compared = compared
        self.was_ebnf = was_ebnf
        self.inputs = inputs
        self.method = method
        self.max_length = max_length
        self.analysis = FirstFollow(grammar)
        self.refusals: dict[str, str] = {}  # method -> the limit that it ran into
        self._tables: dict[str, Table] = {}
        self._examples: dict[str, Examples] = {}

    @cached_property
    def ll1(self) -> PredictiveTable:
        return ll1_table(self.grammar)

    @cached_property
    def lr0(self) -> Automaton:
        return lr0_automaton(self.grammar)

    @cached_property
    def lalr(self) -> Lookaheads:
        return lalr_lookaheads(self.lr0)

    @cached_property
    def lr1(self) -> Canonical:
        return lr1_automaton(self.lr0)

    @cached_property
    def operators(self) -> OperatorPrecedence:
        return OperatorPrecedence(self.grammar)

    @cached_property
    def chomsky(self) -> Grammar:
        return self.grammar if is_chomsky(self.grammar) else after(CHOMSKY, self.grammar)

    def table(self, method: str) -> Table:
        if method in self.refusals:
            raise LimitError(self.refusals[method])
        if method not in self._tables:
            self._tables[method] = self._build_table(method)
        return self._tables[method]

    def _build_table(self, method: str) -> Table:
        if method == "lr0":
            return lr0_table(self.lr0)
        if method == "slr1":
            return slr_table(self.lr0)
        if method == "lalr1":
            return build_table(self.lr0, lambda state, item: self.lalr[state][item])
        return self.lr1.table()

    def lookaheads(self, method: str) -> Lookaheads | None:
        """The lookaheads of every item, for the methods whose items have them."""
        if method == "lr1":
            return self.lr1.lookaheads
        return self.lalr if method == "lalr1" else None

    def conflicts(self, method: str) -> Sequence[Conflict | PredictionConflict] | None:
        """None if the method's automaton is over its limit."""
        try:
            return self.ll1.conflicts if method == "ll1" else self.table(method).conflicts
        except LimitError as error:
            for refused in ["lr1"] if method == "lr1" else LR_METHODS:  # the others rest on LR(0)
                self.refusals.setdefault(refused, error.message)
            return None

    def is_in_class(self, method: str) -> bool:
        """Whether the table has no conflict, even without the help of precedence."""
        return self.conflicts(method) == [] and (
            method == "ll1" or not self.table(method).resolutions
        )

    @cached_property
    def _shortest(self) -> Shortest:
        return Shortest(self.grammar)

    def example(self, method: str, conflict: Conflict | PredictionConflict) -> Example | None:
        key = method if method in ("ll1", "lr1") else "lr0"  # the others share one automaton
        if key not in self._examples:
            automaton = None if method == "ll1" else self.table(method).automaton
            self._examples[key] = Examples(self.grammar, self._shortest, automaton)
        if isinstance(conflict, PredictionConflict):
            return self._examples[key].for_prediction(conflict)
        return self._examples[key].for_conflict(conflict)

    @cached_property
    def proof(self) -> str | None:
        """A method whose table shows that the grammar is unambiguous."""
        return next((m for m in ("ll1", "slr1", "lalr1", "lr1") if self.is_in_class(m)), None)

    @cached_property
    def ambiguity(self) -> Ambiguity | None:
        """None if there is a proof that there is none."""
        if self.proof:
            return None
        if self.max_length is None:
            return find_ambiguity(self.grammar, DEFAULT_LENGTH, DEFAULT_WORK, self._likely())
        return find_ambiguity(self.grammar, self.max_length, PATIENT_WORK, self._likely())

    def _likely(self) -> Iterator[Symbols]:
        """A sentence that reaches a conflict may well have two trees."""
        for conflict in (self.conflicts("lalr1") or [])[:MAX_LIKELY]:
            example = self.example("lalr1", conflict)
            if example and (self.max_length is None or example.size() <= self.max_length):
                yield example.before + example.after

    @cached_property
    def parses(self) -> list[Parse]:
        return [self._parse(text) for text in self.inputs]

    def _parse(self, text: str) -> Parse:
        sentence = self._sentence(text)
        method = self.method or self._default_method()
        if method == "cyk":
            table = CYK(self.chomsky, sentence)
            chart = Chart(self.grammar, sentence)  # for trees in the student's own grammar
            return Parse(text, sentence, table.accepted, method, None, chart, chart.trees(), table)
        trace = self._trace(method, sentence)
        if trace and trace.tree:
            return Parse(text, sentence, True, method, trace, None, [trace.tree])
        if trace and method in METHODS and self.is_in_class(method):
            return Parse(text, sentence, False, method, trace, None, [])
        # A table with conflicts may reject a sentence, so Earley's algorithm has the last word.
        chart = Chart(self.grammar, sentence)
        trees = chart.trees()
        return Parse(text, sentence, bool(trees), method, trace, chart, trees)

    def _trace(self, method: str, sentence: Symbols) -> Trace | None:
        """None if the method has no stack to trace, or if the trace is over its limit."""
        if method == "earley":
            return None
        if method == "precedence":
            return self.operators.parse(sentence)
        try:
            if method == "ll1":
                return predictive_parse(self.ll1, sentence)
            return shift_reduce_parse(self.grammar, self.table(method), sentence)
        except LimitError:
            if method in self.refusals:  # it is the table that is over its limit
                raise
            return None

    def describe(self, step: Step) -> str:
        if step.action in ("predict", "reduce"):
            return f"{step.action} {self.grammar.productions[step.number]}"
        if step.action == "shift" and step.states:
            return f"shift {step.number}"
        return f"match {step.stack[-1]}" if step.action == "match" else step.action

    def _default_method(self) -> str:
        """The simplest table that fits, or yacc's if the grammar declares how to use that."""
        grammar = self.grammar
        is_declared = grammar.precedence or any(grammar.expect)
        has_table = is_declared and self.conflicts("lalr1") is not None
        if has_table and self.table("lalr1").conflict_counts() == grammar.expect:
            return "lalr1"
        return self.proof or "earley"

    def _sentence(self, text: str) -> Symbols:
        """A terminal may be typed with or without its quotes or angle brackets."""
        names: dict[str, str] = {}
        for terminal in self.grammar.terminals:
            bare = spelling(terminal)
            names |= dict.fromkeys([f"'{bare}'", f'"{bare}"', bare], terminal)
            if len(bare) > 2 and bare[0] + bare[-1] == "<>" and bare[1].isalpha():
                names.setdefault(bare[1:-1], terminal)
        # A word that is no terminal must not pass for a nonterminal or for the end marker.
        words = split_input(as_sentence(text, names), names)
        return tuple(names.get(w) or quoted_terminal(w, self.grammar.alternatives) for w in words)
