"""The text of some statements -> their tokens, with each sign in one spelling."""

import math
import re
from collections.abc import Iterator

from minic.common.tuples import NamedTuple
from minic.formal.errors import LimitError, NotationError
from minic.lab.code.quads import number
from minic.lab.notation.doubts import Doubts
from minic.lab.notation.signs import LOWERED_DIGITS, RAISED_DIGITS, SUBSCRIPTS, SUPERSCRIPTS, plain
from minic.views.columns import visible

MAX_TOKENS = 5_000
_MAX_DIGITS = 18  # so that a decimal integer fits 64 bits

_SPELLINGS = {
    "×": "*", "·": "*", "⋅": "*", "÷": "/", "↑": "**", "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=",
    "≠": "!=", "<>": "!=", "∧": "&&", "∨": "||", "¬": "!", "←": ":=", "≔": ":=",
    "…": "...",
}  # fmt: skip
_NAME = rf"[^\W\d{SUPERSCRIPTS}{SUBSCRIPTS}][^\W{SUPERSCRIPTS}]*"
# `go to`, `end if` and `func begin` are one name each, and so are a label .L1 and a member s.x.
_TOKEN = re.compile(
    rf"""(?P<blank> \s+ | //.* | /\*[\s\S]*?\*/ | \#(?![0-9]).* )
    | (?P<number> (?:0[xX][0-9a-fA-F]+ | [0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?
        | (?<![\w).])\.[0-9]+) )
    | (?P<power> [{SUPERSCRIPTS}]+ )
    | (?P<name> (?i:go[ ]+to|end[ ]+(?:if|while|for)(?=[ ;]*$)|func[ ]+(?:begin|end))\b
        | (?<![\w)\]])\.L\w+ | {_NAME}(?:\.{_NAME})*'* )
    | (?P<text> "(?:[^"\\\n]|\\.)*" | '(?:[^'\\\n]|\\.)+' )
    | (?P<sign> \.\.\.+ | [:<>!=][ ]?= | <-(?=\s) | <> | -> | (?:<<|>>|[-+*/%&|])=
        | << | >> | && | \|\| | \+\+ | -- | \*\* | /(?!\*)
        | [-+*%^&|~!<>=?:;,.()\[\]{{}}×·⋅÷↑≤⩽≥⩾≠∧∨¬←≔…] )""",
    re.VERBOSE | re.MULTILINE,
)
_LIKE_AN_OPERATOR = re.compile(r"(#|//)\s*(\(?\w|\d+)\s*([-+*/#;)].*)?")  # the // b of a // b


class Token(NamedTuple):
    kind: str  # name, number, text, sign or end
    text: str
    line: int
    column: int
    starts_line: bool

    @property
    def word(self) -> str:
        """Keywords are printed in either case."""
        return self.text.lower() if self.kind == "name" else self.text

    def fault(self, message: str) -> NotationError:
        return NotationError(f"column {self.column}: {message}", self.line)

    def __str__(self) -> str:
        return "the end" if self.kind == "end" else f"'{visible(self.text)}'"


def tokenize(text: str, doubts: Doubts) -> list[Token]:
    """The list ends with a token of the kind `end`, which stands just after the last real one."""
    tokens: list[Token] = []
    for token in _scan(plain(text), doubts):
        if len(tokens) == MAX_TOKENS:
            raise LimitError(f"the code has more than {MAX_TOKENS:,} tokens", token.line)
        tokens.append(token)
    if tokens and tokens[-1].text == ".":  # it ends the question's sentence
        tokens.pop()
    if not tokens:
        raise NotationError("there is no code")
    last = tokens[-1]
    return [*tokens, Token("end", "", last.line, last.column + len(last.text), True)]


def _scan(text: str, doubts: Doubts) -> Iterator[Token]:
    position = line_start = 0
    line, is_first = 1, True
    while position < len(text):
        match = _TOKEN.match(text, position)
        here = Token("sign", text[position], line, position - line_start + 1, is_first)
        if not match:
            is_comment = text.startswith("/*", position)
            raise here.fault(
                "this comment is not closed" if is_comment else f"{here} has no meaning"
            )
        kind, found = str(match.lastgroup), match[0]
        position = match.end()
        if kind == "blank":
            comment = None if is_first else _LIKE_AN_OPERATOR.fullmatch(found)
            if comment and not text[line_start : match.start()].rstrip().endswith(";"):
                message = f"'{comment[1]}' is no operator here: the rest of the line is a comment"
                doubts.append(NotationError(message, line))
            if "\n" in found:
                line, is_first = line + found.count("\n"), True
                line_start = match.start() + found.rindex("\n") + 1
            continue
        if kind == "power":  # a² is a ** 2
            yield here._replace(text="**")
            kind = "number"
        if kind != "text":
            found = found.replace(" ", "").translate(LOWERED_DIGITS | RAISED_DIGITS)
        if kind == "number":
            _check_size(here._replace(text=found))
        yield here._replace(kind=kind, text=_SPELLINGS.get(found, found))
        is_first = False


def _check_size(token: Token) -> None:
    if len(token.text) > _MAX_DIGITS:
        raise token.fault(f"a number has at most {_MAX_DIGITS} digits")
    value = number(token.text)
    if value == math.inf or (isinstance(value, int) and value >= 2**63):
        raise token.fault(f"{token} is too large for a signed number of 64 bits")
