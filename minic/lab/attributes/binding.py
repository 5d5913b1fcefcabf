"""A definition as the student wrote it -> the declarations that minic's evaluator takes.

The evaluator knows classes of nodes. So each symbol becomes a class that owns its attributes,
each production a subclass with a field for each child, and each statement a rule. An attribute
is inherited if equations define it for a symbol of a body, and synthesised if for a left side.
"""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from attrs import Factory, define

from minic.formal.attributes.grammar import AttributeGrammar, Equation, GrammarError, Rule
from minic.formal.errors import NotationError
from minic.formal.grammar.circularity import Dependence
from minic.formal.grammar.trees import Tree
from minic.lab.attributes.values import Undefined, Value, evaluate, makes_names, show
from minic.lab.notation.attributes import Attributed, Definition
from minic.lab.notation.equations import NUMERIC, TEXTUAL, Reference, Statement, references

# Every symbol has this attribute, which has no value. A rule that reads it of a child runs after
# the evaluator's visit to that child.
VISITED = "#visited"
_NUMBER = re.compile(r"-?[0-9]{1,500}(\.[0-9]{1,500})?")  # a longer lexeme stays a text


@define
class Context:
    """What the rules of one evaluation share."""

    counters: dict[str, int] = Factory(dict)
    results: dict[tuple[Any, Statement], Value] = Factory(dict)  # by node and statement


def _field(place: int) -> str:
    """No attribute can have such a name."""
    return f"#{place}" if place else ""


def place_of(field: str) -> int:
    return int(field[1:] or 0)


def _waits_for(rule: Attributed, statement: Statement) -> int:
    """How many children must be visited first. What has a side effect runs where it stands."""
    if statement.kind == "action":
        return statement.position
    # A fresh name may have to be passed down, so then it cannot wait for the children.
    passes_down = any(s.target and rule.place(s.target, s.line) for s in rule.statements)
    return statement.position if makes_names(statement.expression) and not passes_down else 0


class Binding:
    """`classes` has the class of each symbol, and `kinds` that of each production."""

    def __init__(self, definition: Definition) -> None:
        self.definition = definition
        grammar = definition.grammar
        self.classes = {s: type(s, (), {}) for s in (*grammar.nonterminals, *grammar.terminals)}
        self.kinds = [type(str(r), (self.classes[r.production.lhs],), {}) for r in definition.rules]
        children: dict[type, dict[str, tuple[type, ...]]] = {
            self.classes[t]: {} for t in grammar.terminals
        }
        for kind, (_, rhs, *_) in zip(self.kinds, grammar.productions, strict=True):
            children[kind] = {_field(n): (self.classes[s],) for n, s in enumerate(rhs, 1)}
        self.grammar = AttributeGrammar(list(children), children.__getitem__)
        self.grammar.synthesized(VISITED, *self.classes.values(), default=None)
        # symbol -> attribute -> whether it is inherited
        self.attributes: dict[str, dict[str, bool]] = {symbol: {} for symbol in self.classes}
        self.statements: dict[Rule, Statement] = {}

        for rule in definition.rules:
            for statement in rule.statements:
                if statement.target:
                    self._declare(rule, statement.target, statement.line)
        for kind, rule in zip(self.kinds, definition.rules, strict=True):
            for statement in rule.statements:
                self._add(kind, rule, statement)
        self.equations = [self._completed(number) for number in range(len(self.kinds))]

    def _declare(self, rule: Attributed, target: Reference, line: int) -> None:
        place = rule.place(target, line)
        symbol, name, is_inherited = rule.symbols[place], target.attribute, place > 0
        if is_inherited and symbol == self.definition.grammar.start:
            message = f"the start symbol cannot inherit {name}; add a new start symbol above it"
            raise NotationError(message, line)
        if name not in self.attributes[symbol]:
            self.attributes[symbol][name] = is_inherited
            declare = self.grammar.inherited if is_inherited else self.grammar.synthesized
            declare(name, self.classes[symbol])
        elif self.attributes[symbol][name] != is_inherited:
            message = f"{symbol}.{name} is inherited in one equation and synthesised in another"
            raise NotationError(message, line)

    def _check_read(self, symbol: str, reference: Reference, line: int) -> None:
        name = reference.attribute
        if name in self.attributes[symbol]:
            return
        if symbol in self.definition.grammar.alternatives:
            raise NotationError(
                f"{reference} is read, but no equation defines {symbol}.{name}", line
            )
        if name not in NUMERIC + TEXTUAL:
            raise NotationError(
                f"{reference}: a terminal has only {', '.join(NUMERIC + TEXTUAL)}", line
            )
        self.attributes[symbol][name] = False
        self.grammar.synthesized(name, self.classes[symbol], default="")

    def _add(self, kind: type, rule: Attributed, statement: Statement) -> None:
        reads = list(references(statement.expression))
        targets = [statement.target] if statement.target else []
        places = {reference: rule.place(reference, statement.line) for reference in reads + targets}
        for reference in reads:
            self._check_read(rule.symbols[places[reference]], reference, statement.line)

        def apply(context: Context, node: Any) -> None:
            def owner(reference: Reference) -> Any:
                return getattr(node, _field(places[reference])) if places[reference] else node

            try:
                value = evaluate(
                    statement.expression, lambda r: getattr(owner(r), r.attribute), context.counters
                )
                if statement.kind == "check" and not isinstance(value, bool):
                    raise Undefined(f"{show(value)} is neither true nor false")
            except Undefined as error:
                raise NotationError(f"in {statement.text}: {error}", statement.line) from None
            context.results[node, statement] = value
            for target in targets:
                setattr(owner(target), target.attribute, value)

        def listed(found: list[Reference]) -> str:
            return " ".join(dict.fromkeys(f"{_field(places[r])}.{r.attribute}" for r in found))

        waits = "".join(f" {_field(n + 1)}.{VISITED}" for n in range(_waits_for(rule, statement)))
        self.grammar.equation(kind, defines=listed(targets), reads=listed(reads) + waits)(apply)
        self.statements[apply] = statement

    def _completed(self, number: int) -> list[Equation]:
        """The evaluator's check of a production, with its complaint in the student's names."""
        rule = self.definition.rules[number]
        try:
            return self.grammar.equations(self.kinds[number])
        except GrammarError as error:
            # It writes #2.val for T.val, and only val for the left side's.
            fault = re.sub(
                r"(?:(?<=defines )|^(?=\S+ is))(?:#(\d+)\.)?",
                lambda field: rule.labels[int(field[1] or 0)] + ".",
                str(error).removeprefix(f"in {rule}: "),
            )
            raise NotationError(f"in {rule}: {fault}", rule.production.line) from None

    def dependences(self, number: int) -> Iterator[Dependence]:
        """In a production, each occurrence with one that it needs, copies included."""
        for equation in self.equations[number]:
            for field, attribute in equation.defines:
                for source, read in equation.reads:
                    if read != VISITED:
                        yield (place_of(field), attribute), (place_of(source), read)

    def instantiate(self, tree: Tree, lexemes: Iterator[str]) -> dict[Tree, Any]:
        """A node for the evaluator for each node of a parse tree."""
        nodes = {
            t: (self.classes[t.symbol] if t.production is None else self.kinds[t.production])()
            for t in tree.walk()
        }
        for branch, node in nodes.items():
            for place, child in enumerate(branch.children, 1):
                setattr(node, _field(place), nodes[child])
            if branch.production is None:
                text = next(lexemes, branch.symbol)
                number = Fraction(text) if _NUMBER.fullmatch(text) else text
                vars(node).update(dict.fromkeys(NUMERIC, number) | dict.fromkeys(TEXTUAL, text))
        return nodes
