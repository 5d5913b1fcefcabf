"""Reads an attribute grammar: a grammar whose alternatives are followed by equations.

    %token digit = [0-9]
    E -> E1 + T     { E.val = E1.val + T.val }
       | T          { E.val = T.val }

The braces are optional. A subscript tells two uses of a symbol apart. The equations are lifted
out of the text, and what is left goes to the reader of plain grammars.
"""

import re
from collections.abc import Container, Iterator
from itertools import accumulate, count

from attrs import frozen

from minic.formal.errors import NotationError
from minic.formal.grammar.grammar import Grammar, Production, Symbols
from minic.formal.regular.pattern import parse_pattern
from minic.formal.regular.regex import Regex
from minic.lab.notation.doubts import Doubts, doubt_once
from minic.lab.notation.equations import (
    CONDITION,
    NUMERIC,
    OUTPUT,
    REFERENCE,
    Reference,
    Statement,
    read_statements,
    references,
    renamed,
)
from minic.lab.notation.habits import drop_punctuation, in_latin
from minic.lab.notation.right_sides import read_productions
from minic.lab.notation.rules import QUOTED, Rule, read_rules, texts_of
from minic.lab.notation.signs import LOWERED_DIGITS, MARK_END, MARK_START, plain

# Terminals with these names match such lexemes, unless %token says otherwise.
_USUAL_TOKENS = {
    "digit": "[0-9]",
    "letter": "[A-Za-z]",
    **dict.fromkeys(["num", "number", "NUM"], r"[0-9]+(\.[0-9]+)?"),
    **dict.fromkeys(["id", "identifier", "ID"], "[A-Za-z_][A-Za-z_0-9]*"),
}
_NUMBERS = ("digit", "num", "number", "NUM")
# How a statement starts: an equation, a check or a call, each with an attribute in it.
_STATEMENT = "|".join(
    [
        rf"{REFERENCE}\s*(?::?=|←|<-)",
        rf"{CONDITION}[^\n|]*?{REFERENCE}",
        rf"(?!if\b)\w+\([^\n)]*{REFERENCE}",
    ]
)
_PLAIN_CALL = r"""\w+\(['"\d]"""  # with no attribute in it
# A comment; or equations, in braces or up to the end of the line.
_BLOCK = re.compile(
    rf"""^[ \t]*(?:\#|//).*
       | (?<!['"])\{{ (?=\s*(?:{_STATEMENT}|{CONDITION}\s|{OUTPUT}|{_PLAIN_CALL}))
           (?P<braced>(?:"[^"\n]*"|'[{{}}]'|[^{{}}])*) (?P<closed>\}})?
       | (?<!\S) (?P<bare>(?:{_STATEMENT}).*)""",
    re.VERBOSE | re.MULTILINE,
)
_MARK = re.compile(f"{MARK_START}([0-9]+){MARK_END}")  # stands for a block of equations
_SUBSCRIPTED = re.compile(r"(.+?)_?([0-9]+)('*)")  # E1, T_2, E1'
_RAISED_DOT = re.compile(r"""("[^"\n]*")|(?<=[\w'])[•·∙⋅](?=[^\W\d_]{2})""")  # S•val
_TEXT_OR_COMMENT = re.compile(r""""[^"]*"|'\S*'|^\s*#.*|//.*""")


@frozen
class Attributed:
    """A production with its statements. `labels` are its symbols as written, left side first."""

    production: Production
    labels: Symbols
    statements: list[Statement]

    def __str__(self) -> str:
        return str(Production(self.labels[0], self.labels[1:]))

    @property
    def symbols(self) -> Symbols:
        return (self.production.lhs, *self.production.rhs)

    def place(self, reference: Reference, line: int) -> int:
        """Which symbol a reference means: 0 is the left side, and the children count from 1."""
        name = reference.symbol
        places = self._places_of(name)
        if not places and (split := _SUBSCRIPTED.fullmatch(name)):
            # Where the body has no subscripts, E1 is its first E, and E0 is the left side.
            uses = self._places_of(split[1] + split[3])
            index = int(split[2][:9])  # int() refuses thousands of digits
            if index == 0:
                places = [place for place in uses if place == 0]
            else:
                places = [place for place in uses if place > 0][index - 1 : index]
        if not places:
            raise NotationError(f"{reference}: there is no {name} in {self}", line)
        if len(places) > 1:
            message = (
                f"{reference}: {name} occurs more than once in {self}; write {name}1 in the body"
            )
            raise NotationError(message, line)
        return places[0]

    def _places_of(self, name: str) -> list[int]:
        return [n for n, label in enumerate(self.labels) if label in (name, f"<{name}>")]


@frozen
class Definition:
    """A syntax-directed definition. `rules` is parallel to the grammar's productions."""

    grammar: Grammar
    rules: list[Attributed]
    tokens: dict[str, Regex]  # the terminals that match more than their own name


def read_definition(text: str, doubts: Doubts) -> Definition:
    text, tokens = _lift_tokens(_respelt(text, doubts))
    _refuse_parenthesised_subscripts(text)
    text, blocks = _lift_equations(text)
    rules, directives = read_rules(text, doubts)
    if directives:
        message = "the only declaration here is of the form: %token digit = [0-9]"
        raise NotationError(message, directives[0].line)
    drop_punctuation(rules, doubts)
    attributed = _attach(rules, blocks, {*tokens, *_USUAL_TOKENS}, doubts)
    _add_subscripts(attributed, doubts)
    grammar = Grammar(rule.production for rule in attributed)
    # The declared tokens come first, so that they win where two match the same lexeme.
    for name, pattern in (_USUAL_TOKENS | _numeric(grammar, attributed, tokens)).items():
        tokens.setdefault(name, parse_pattern(pattern))
    for each in attributed:
        if re.search(r"\{ ?\w.*[=(].*\}|\{ ?\}$", " ".join(each.labels)) and not each.statements:
            message = f"the braces of {each} are read as terminals; an action is like print(A.x)"
            doubts.append(NotationError(message, each.production.line))
    if not blocks:
        doubts.append(NotationError("there is no equation, such as { E.val = T.val }", 1))
    used = {name: regex for name, regex in tokens.items() if name in grammar.terminals}
    return Definition(grammar, attributed, used)


def _respelt(text: str, doubts: Doubts) -> str:
    """With E1 for E₁ and S.val for S•val, and with nothing that could pass for a mark."""
    text = in_latin(plain(text), doubts).translate(LOWERED_DIGITS)
    text = text.replace(MARK_START, "").replace(MARK_END, "")
    return _RAISED_DOT.sub(lambda found: found[1] or ".", text)


def _refuse_parenthesised_subscripts(text: str) -> None:
    """Books differ on whether the E(1) of E(1).val is the left side or the body's first E."""
    for number, line in enumerate(text.split("\n"), 1):
        if found := re.search(r"(\w+)\^?\(\d\)\.[^\W\d]\w*", _TEXT_OR_COMMENT.sub("", line)):
            name = found[1]
            advice = f"write {name} for the left side, and {name}1, {name}2 for those in the body"
            raise NotationError(f"{found[0]}: a subscript has no parentheses; {advice}", number)


def _attach(
    rules: list[Rule], blocks: list[list[Statement]], tokens: set[str], doubts: Doubts
) -> list[Attributed]:
    """The productions of `rules`, each with the statements that its marks stand for."""
    bodies = []  # of all alternatives, with their marks
    for rule in rules:
        rule.parts = [(line, body) for line, part in rule.parts for body in _alternatives(part)]
        bodies += [body for _, body in rule.parts]
        rule.parts = [(line, _MARK.sub("", body).strip()) for line, body in rule.parts]

    bases = _subscripted(rules, tokens, blocks)
    # A rule with no alternatives makes the reader keep a label such as E1 whole.
    written = read_productions([*rules, *(Rule(label, "") for label in bases)], "auto", doubts)
    if len(written) != len(bodies):
        raise NotationError("each alternative must be written once, with all its equations", 1)
    attributed = []
    for labelled, body in zip(written, bodies, strict=True):
        production = labelled._replace(rhs=tuple(bases.get(s, s) for s in labelled.rhs))
        statements = list(_placed(body, labelled.rhs, blocks))
        attributed.append(Attributed(production, (labelled.lhs, *labelled.rhs), statements))
    return attributed


def _add_subscripts(rules: list[Attributed], doubts: Doubts) -> None:
    """In E -> E + T { E.val = E.val + T.val }, the first E.val is the left side's.

    That is so if another rule shows it to be synthesised, and each E of the body is used once.
    """
    synthesised = {
        statement.target
        for rule in rules
        for statement in rule.statements
        if statement.target and statement.target.symbol == rule.labels[0]
        if rule.labels[0] not in rule.labels[1:]
    }
    for rule in rules:
        lhs, *body = rule.labels
        for index, statement in enumerate(rule.statements):
            uses = [use for use in references(statement.expression) if use.symbol == lhs]
            target = statement.target
            if target in synthesised and target.symbol == lhs and 0 < len(uses) == body.count(lhs):
                rule.statements[index] = _with_subscripts(statement, target)
                message = f"{target} is the left side's before =, and the body's after it"
                doubt_once(doubts, f"{message}; write {lhs}1 in the body to say so", statement.line)


def _with_subscripts(statement: Statement, target: Reference) -> Statement:
    numbers = count()

    def numbered(use: Reference) -> Reference:
        is_ambiguous = use.symbol == target.symbol
        return use._replace(symbol=f"{use.symbol}{next(numbers)}") if is_ambiguous else use

    left = numbered(target)
    return statement._replace(target=left, expression=renamed(statement.expression, numbered))


def _numeric(grammar: Grammar, rules: list[Attributed], declared: Container[str]) -> dict[str, str]:
    """Where no terminal is a number, one whose value is read, as in id.val, matches numbers too."""
    if any(t in declared or t.isdigit() or t in _NUMBERS for t in grammar.terminals):
        return {}
    valued = [
        rule.symbols[rule.place(reference, statement.line)]
        for rule in rules
        for statement in rule.statements
        for reference in references(statement.expression)
        if reference.attribute in NUMERIC
    ]
    names = [symbol for symbol in valued if symbol in grammar.terminals and symbol.isidentifier()]
    return {name: f"{_USUAL_TOKENS.get(name, '∅')}|{_USUAL_TOKENS['num']}" for name in names}


def _lift_tokens(text: str) -> tuple[str, dict[str, Regex]]:
    tokens = {}
    lines = text.split("\n")
    for index, line in enumerate(lines):
        if found := re.fullmatch(r"\s*%token\s+(\w+)\s*=(.+)", line):
            tokens[found[1]], lines[index] = parse_pattern(found[2], line=index + 1), ""
    return "\n".join(lines), tokens


def _lift_equations(text: str) -> tuple[str, list[list[Statement]]]:
    """Puts a mark in place of each block. Every other line keeps its number."""
    blocks: list[list[Statement]] = []
    left_sides = re.findall(r"(?m)^\s*([\w']+)\s*(?:->|→|::=)", text)

    def lift(found: re.Match[str]) -> str:
        if not found["braced"] and not found["bare"]:
            return ""  # a comment
        printed = re.fullmatch(rf"\s*{OUTPUT}\s+([\w']+)[\s;]*", found["braced"] or "")
        if printed and printed[1] in left_sides:
            return found[0]  # { print E ; } is a statement of the language
        line = text.count("\n", 0, found.start()) + 1
        if found["braced"] and not found["closed"]:
            raise NotationError("this '{' is never closed", line)
        blocks.append(read_statements(found["braced"] or found["bare"], line))
        return f"{MARK_START}{len(blocks) - 1}{MARK_END}" + "\n" * found[0].count("\n")

    lines = _BLOCK.sub(lift, text).split("\n")
    # Equations on lines of their own belong to the alternative above them.
    for index in reversed(range(1, len(lines))):
        if not _MARK.sub("", lines[index]).strip():
            lines[index - 1 : index + 1] = [lines[index - 1] + lines[index].strip(), ""]
    return "\n".join(lines), blocks


def _alternatives(text: str) -> Iterator[str]:
    start = 0
    for found in re.finditer(rf"{QUOTED}|\|\|?", text):
        if found[0] == "|":
            yield text[start : found.start()]
            start = found.end()
    yield text[start:]


def _placed(body: str, labels: Symbols, blocks: list[list[Statement]]) -> Iterator[Statement]:
    """The statements that `body` marks. Symbols may run together, so characters are counted."""

    def size(text: str) -> int:
        return len(re.sub(r"""[\s'"<>]""", "", _MARK.sub("", text)))

    ends = list(accumulate(map(size, labels)))
    for mark in _MARK.finditer(body):
        position = sum(end <= size(body[: mark.start()]) for end in ends)
        yield from (statement._replace(position=position) for statement in blocks[int(mark[1])])


def _subscripted(
    rules: list[Rule], tokens: set[str], blocks: list[list[Statement]]
) -> dict[str, str]:
    """Labels such as E1 and T1', with the symbols that they stand for."""
    names = {rule.lhs for rule in rules}
    words = [word for text in texts_of(rules) for word in text.split()]
    for block in blocks:
        for statement in block:
            words += [found.rpartition(".")[0] for found in re.findall(REFERENCE, statement.text)]
    bases = {}
    for word in words:
        split = _SUBSCRIPTED.fullmatch(word)
        if split and word not in names and split[1] + split[3] in names | tokens:
            bases[word] = split[1] + split[3]
    return bases
