"""An attribute grammar with its class, and its inputs parsed and evaluated."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from attrs import define

from minic.formal.attributes.planning import NotOneVisit, Plan, make_plans
from minic.formal.grammar.circularity import circular_tree
from minic.formal.grammar.earley import Chart
from minic.formal.grammar.grammar import END, quoted_terminal, spelling
from minic.formal.regular.regex import literal
from minic.formal.regular.rules import Rule, scanner_of
from minic.lab.attributes.binding import Binding
from minic.lab.attributes.evaluation import Evaluation
from minic.lab.notation.attributes import Definition
from minic.lab.notation.signs import EPSILON_SIGNS


@define
class Attempt:
    text: str
    chart: Chart
    evaluation: Evaluation | None = None  # None if the input has no parse tree
    is_ambiguous: bool = False

    @property
    def accepted(self) -> bool | None:
        if self.evaluation is None:
            return False
        return None if self.evaluation.cycle else not self.evaluation.failed


class AttributeStudy:
    def __init__(self, definition: Definition, inputs: Sequence[str]) -> None:
        self.definition = definition
        self.binding = Binding(definition)
        try:
            self.plans: dict[type, Plan] | None = make_plans(self.binding.grammar)
        except NotOneVisit:
            self.plans = None
        # A terminal that is spelt out wins over a pattern, as a keyword does over a name.
        plain = [t for t in definition.grammar.terminals if t not in definition.tokens]
        rules = [Rule(terminal, literal(spelling(terminal)), 0) for terminal in plain]
        rules += [Rule(name, regex, 0) for name, regex in definition.tokens.items()]
        rules += [Rule(name, literal(name), 0) for name in definition.tokens]  # `num` for a number
        self.scanner = scanner_of(rules)
        self.attempts = [self._attempt(text) for text in inputs]

    @property
    def inherited(self) -> list[str]:
        return [
            f"{symbol}.{name}"
            for symbol, attributes in self.binding.attributes.items()
            for name, is_inherited in attributes.items()
            if is_inherited
        ]

    @cached_property
    def circular(self) -> Evaluation | None:
        """A subtree with a cycle. If the grammar has plans, there is none."""
        if self.plans:
            return None
        dependences = [list(self.binding.dependences(n)) for n in range(len(self.definition.rules))]
        tree = circular_tree(self.definition.grammar, dependences)
        return Evaluation(self.binding, None, tree, []) if tree else None

    @cached_property
    def not_l_attributed(self) -> str | None:
        """Why one walk from left to right cannot evaluate the grammar, if it cannot."""
        for number, rule in enumerate(self.definition.rules):
            for (place, name), (source, read) in self.binding.dependences(number):
                is_inherited = self.binding.attributes[rule.symbols[source]][read]
                if place and (source > place or (source in (0, place) and not is_inherited)):
                    why = "stands to its right" if source > place else "is synthesised"
                    needs = f"{rule.labels[place]}.{name} needs {rule.labels[source]}.{read}"
                    return f"in {rule}, {needs}, which {why}"
        return "it is circular" if self.circular else None

    def _tokens(self, text: str) -> list[tuple[str, str]]:
        """Each with its terminal, which is empty if none matches, and its lexeme."""
        kinds, ends = self.scanner.scan("" if text.strip() in EPSILON_SIGNS else text)
        lexemes = [text[start:end] for start, end in pairwise([0, *ends])]
        pieces = zip(kinds, lexemes, strict=True)
        tokens = [(kind, lexeme) for kind, lexeme in pieces if kind or not lexeme.isspace()]
        return tokens[:-1] if tokens[-1:] == [("", END)] else tokens

    def _attempt(self, text: str) -> Attempt:
        grammar = self.definition.grammar
        tokens = self._tokens(text)
        sentence = [
            kind or quoted_terminal(lexeme, grammar.alternatives) for kind, lexeme in tokens
        ]
        chart = Chart(grammar, sentence)
        trees = chart.trees()
        if not trees:
            return Attempt(text, chart)
        lexemes = [lexeme for _, lexeme in tokens]
        evaluation = Evaluation(self.binding, self.plans, trees[0], lexemes)
        return Attempt(text, chart, evaluation, is_ambiguous=len(trees) > 1)
