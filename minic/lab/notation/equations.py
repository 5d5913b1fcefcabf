"""The text of a production's equations -> statements, by precedence climbing.

    L.val = 2 * L1.val + B.val      an equation
    check A.count == B.count        a condition, which an accepted input must meet
    addtype(id.name, L.type)        an action, which is only recorded
    print "+"                       an action too; output needs no parentheses

Semicolons or line ends separate statements.
"""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NoReturn

from minic.common.tuples import NamedTuple
from minic.formal.errors import NotationError

MAX_TOKENS = 200  # of one statement; this bounds the depth of recursion too

# The scanner gives every terminal these: its lexeme as a number if it is one, and as text.
NUMERIC = ("lexval", "val", "value")
TEXTUAL = ("lexeme", "text", "name", "entry")

SYMBOL = r"(?:<[^\W\d][\w -]*>\d*|[^\W\d][\w']*)"
REFERENCE = rf"{SYMBOL}\.[^\W\d_]\w*"
CONDITION = r"(?:check|condition|require)\b:?"
OUTPUT = r"(?i:print(?:f|ln)?|write(?:ln)?|emit|output|echo|puts)\b"
_TOKEN = re.compile(
    rf"""(?P<reference>{REFERENCE}) | (?P<number>[0-9]{{1,100}}(?:\.[0-9]{{1,100}})?)
       | (?P<string>"[^"\n]*"|'[^'\n]*') | (?P<comment>(?://|\#).*) | (?P<name>[^\W\d]\w*)
       | (?P<mark>:=|<-(?=\s)|[=!<>]=|\*\*|&&|\|\||\S|\n)""",
    re.VERBOSE,
)
_SYNONYMS = {
    ":=": "=", "←": "=", "<-": "=", "**": "^", "&&": "and", "!": "not", "mod": "%",
    "×": "*", "÷": "/", "≠": "!=", "≤": "<=", "≥": ">=", "\n": ";",
}  # fmt: skip
# From the loosest to the tightest.
_LEVELS = ["or", "and", "not", "== = != < <= > >=", "||", "+ -", "* / % div", "negate", "^"]
_BINDING = {name: level for level, names in enumerate(_LEVELS, 1) for name in names.split()}
_BINARY = _BINDING.keys() - {"not", "negate"}


class Reference(NamedTuple):
    symbol: str
    attribute: str

    def __str__(self) -> str:
        return f"{self.symbol}.{self.attribute}"


class Call(NamedTuple):
    """An operator or a function, with its operands."""

    name: str
    arguments: tuple["Expression", ...]


Expression = Fraction | bool | str | Reference | Call


class Statement(NamedTuple):
    kind: str  # equation, check or action
    target: Reference | None
    expression: Expression
    text: str
    line: int
    position: int = 0  # how many symbols of the body stand before it


class _Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


def references(expression: Expression) -> Iterator[Reference]:
    if isinstance(expression, Reference):
        yield expression
    elif isinstance(expression, Call):
        for argument in expression.arguments:
            yield from references(argument)


def renamed(expression: Expression, rename: Callable[[Reference], Reference]) -> Expression:
    """`rename` gets the references from left to right."""
    if isinstance(expression, Call):
        return Call(expression.name, tuple(renamed(a, rename) for a in expression.arguments))
    return rename(expression) if isinstance(expression, Reference) else expression


def read_statements(text: str, line: int) -> list[Statement]:
    statements = []
    for tokens in _tokens_by_statement(text):
        start, end = tokens[0].start, tokens[-1].end
        parser = _Parser(tokens, line + text.count("\n", 0, start))
        statements.append(parser.statement(" ".join(text[start:end].split())))
    return statements


def _tokens_by_statement(text: str) -> list[list[_Token]]:
    """A line's end does not end a statement inside brackets, or after an operator."""
    groups: list[list[_Token]] = [[]]
    depth = 0
    for found in _TOKEN.finditer(text):
        token = _Token(str(found.lastgroup), _SYNONYMS.get(found[0], found[0]), *found.span())
        is_open = depth > 0 or (groups[-1] and groups[-1][-1].text in (*_BINDING, "then", "else"))
        if token.kind == "comment" or token.text == "new" or (found[0] == "\n" and is_open):
            continue  # `new Leaf(x)` is `Leaf(x)`
        if token.text == ";" or (token.text == "," and depth == 0):
            groups.append([])
            continue
        groups[-1].append(token)
        if token.text in ("(", "["):
            depth += 1
        elif token.text in (")", "]"):
            depth -= 1
    return [group for group in groups if group]


class _Parser:
    def __init__(self, tokens: list[_Token], line: int) -> None:
        self.tokens = [_Token("end", "", 0, 0), *reversed(tokens)]  # the next one is last
        self.line = line
        if len(tokens) > MAX_TOKENS:
            raise NotationError(f"an equation has a limit of {MAX_TOKENS} symbols", line)

    def fail(self, expected: str) -> NoReturn:
        found = f"'{self.tokens[-1].text}'" if len(self.tokens) > 1 else "the end of the equation"
        raise NotationError(f"expected {expected}, but found {found}", self.line)

    def skip(self, *texts: str) -> bool:
        found = self.tokens[-1].text in texts
        if found:
            self.tokens.pop()
        return found

    def expect(self, text: str) -> None:
        if not self.skip(text):
            self.fail(f"'{text}'")

    def statement(self, text: str) -> Statement:
        kind, target = "action", None
        first, second = self.tokens[-1], self.tokens[-2]
        if self.skip("check", "condition", "require"):
            kind = "check"
            self.skip(":")
        elif first.kind == "reference":
            kind, target = "equation", _reference(self.tokens.pop().text)
            self.expect("=")
        elif re.fullmatch(OUTPUT, first.text) and second.text != "(":  # print x is print(x)
            self.tokens.insert(-1, first._replace(kind="mark", text="("))
            self.tokens.insert(1, first._replace(kind="mark", text=")"))
        elif first.kind != "name" or first.text == "if" or second.text != "(":
            self.fail("an equation such as A.x = B.x + 1, a check, or a call")
        expression = self.expression(0)
        if len(self.tokens) > 1:
            self.fail("an operator or ';'")
        return Statement(kind, target, expression, text, self.line)

    def expression(self, binding: int) -> Expression:
        """An expression whose operators all bind tighter than `binding`."""
        left = self.operand()
        while self.tokens[-1].text in _BINARY and _BINDING[self.tokens[-1].text] > binding:
            name = self.tokens.pop().text
            groups_right = name == "^"
            right = self.expression(_BINDING[name] - 1 if groups_right else _BINDING[name])
            left = Call("==" if name == "=" else name, (left, right))
        return left

    def operand(self) -> Expression:
        if self.skip("-"):
            return Call("-", (Fraction(0), self.expression(_BINDING["negate"])))
        if self.skip("not"):
            return Call("not", (self.expression(_BINDING["not"]),))
        if self.skip("if"):
            condition = self.expression(0)
            self.expect("then")
            chosen = self.expression(0)
            self.expect("else")
            return Call("if", (condition, chosen, self.expression(0)))
        if self.skip("("):
            inner = self.expression(0)
            self.expect(")")
            return inner
        if self.skip("["):
            return Call("list", self.arguments("]"))
        if self.tokens[-1].kind in ("mark", "end"):
            self.fail("a value")
        kind, text, *_ = self.tokens.pop()
        if kind == "name" and self.skip("("):
            return Call(text, self.arguments(")"))
        if kind == "name":  # a bare name, such as integer, stands for itself
            return {"true": True, "false": False}.get(text.lower(), text)
        if kind == "reference":
            return _reference(text)
        return Fraction(text) if kind == "number" else text[1:-1]

    def arguments(self, closing: str) -> tuple[Expression, ...]:
        found: list[Expression] = []
        while not self.skip(closing):
            if found and not self.skip(","):
                self.fail(f"',' or '{closing}'")
            is_sign = self.tokens[-1].kind == "mark" and self.tokens[-2].text == closing == ")"
            found.append(self.tokens.pop().text if is_sign else self.expression(0))  # print(+)
        return tuple(found)


def _reference(text: str) -> Reference:
    symbol, _, attribute = text.rpartition(".")
    return Reference(symbol, attribute)
