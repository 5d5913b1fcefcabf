"""A grammar in EBNF -> plain rules, by recursive descent. Each construct gets a new nonterminal:

    { α }  or  α*      H -> α H | ε          α+         α H
    [ α ]  or  α?      H -> α | ε            ( α | β )  H -> α | β

Wirth's notation, ISO 14977's and the one with stars are read alike. ISO's is known by its commas
between symbols. Where a grammar does not quote its terminals, `E + T` and `( E )` keep theirs.
"""

import re
from functools import partial
from itertools import pairwise

from minic.common.tuples import NamedTuple
from minic.formal.errors import LimitError, NotationError
from minic.formal.grammar.grammar import numbered_name
from minic.lab.notation.doubts import Doubts, doubt_once
from minic.lab.notation.rules import Directive, Rule
from minic.lab.notation.signs import ELLIPSES, characters_from, plain

MAX_NESTING = 100

# What is skipped is blanks, comments and the numbers of rules. (/ /) and (: :) are ISO's other
# spellings of [ ] and { }, but (/ | *) is a choice of two operators.
_TOKEN = re.compile(
    r"""(?P<skip>\s+ | \(\*(?![)|]|\s*\|)[\s\S]*?\*\) | /\*[\s\S]*?\*/ | //\s*\w\w.*
          | ^[ \t]*(?:\#(?!x[0-9A-F])|//).* | ^\(?\d+[.)](?=[ \t]+\S+\s*(?:->|→|::=|=)) )
      | (?P<directive>^%[a-z].*)
      | (?P<quoted>"(?:\\"(?=[^\s"]*")|[^"\n])*" | '(?:\\'(?=')|[^'\n])*')
      | (?P<range>\[(?:(?=\w*\w-\w)(?:\w-\w|\w)++ | [0-9]{2,} | \+- | -\+ | eE | Ee)\])
      | (?P<name><[^\W\d][\w' -]*(?<!\ )>'* | \w(?:\w|-(?=[^\W\d]\w))*'*)
      | (?P<mark>::=|:=|-+>|=>|\.\.\.?|[<>=!]=|&&|\(/(?!\s*[|)])|(?<!\|)(?<!\|\ )/\)|\(:|:\)|\S)""",
    re.VERBOSE | re.MULTILINE,
)
_ARROWS = ("::=", ":=", "->", "-->", "=>", "→", "=", ":")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "(/": "/)", "(:": ":)"}
_OPERATORS = {"[": "?", "(/": "?", "{": "*", "(:": "*"}

_Body = list[str]  # symbols, written as a plain rule has them


class _Token(NamedTuple):
    kind: str
    text: str
    line: int
    is_attached: bool = False  # no blank stands before it
    starts_line: bool = False

    @property
    def starts_operand(self) -> bool:
        return self.kind in ("name", "quoted", "range") or self.text in _CLOSERS


def read_ebnf(text: str, doubts: Doubts) -> tuple[list[Rule], list[Directive]]:
    tokens = _tokens(plain(text))
    directives = [Directive(t.line, t.text.split()) for t in tokens if t.kind == "directive"]
    tokens = [token for token in tokens if token.kind != "directive"]
    arrow = next((token.text for token in tokens if token.text in _ARROWS), None)
    if arrow is None:
        raise NotationError('there is no rule, such as: list = item { "," item } .', 1)
    is_iso = _is_iso(tokens, arrow)
    written = _rules(_with_whole_names(tokens) if is_iso else tokens, arrow)
    expander = _Expander(tokens, is_iso, doubts)
    has_terminators = expander.quotes or _ends_rules_with_marks(written, arrow, doubts)
    for head, _, *body in written:
        if has_terminators and body and body[-1].text in (".", ";"):
            body.pop()
        expander.rule(head, body)
    return expander.rules, directives


def _ends_rules_with_marks(rules: list[list[_Token]], arrow: str, doubts: Doubts) -> bool:
    """Where nothing is quoted: whether the . or ; at the end of every rule is punctuation."""
    if not all(rule[-1].text in (".", ";") for rule in rules):
        return False
    if arrow in ("=", ":"):
        return True
    is_habit = len(rules) > 1  # the rule for a statement ends so too
    reading = "punctuation; quote a terminal" if is_habit else "a terminal; quote it to say so"
    mark = rules[0][-1]
    doubt_once(doubts, f"the {mark.text} that ends a rule is read as {reading}", mark.line)
    return is_habit


def _tokens(text: str) -> list[_Token]:
    tokens: list[_Token] = []
    line, end = 1, -1
    for found in _TOKEN.finditer(text):
        if found.lastgroup != "skip":
            starts_line = not tokens or tokens[-1].line < line
            tokens.append(
                _Token(str(found.lastgroup), found[0], line, found.start() == end, starts_line)
            )
            end = found.end()
        line += found[0].count("\n")
    return tokens


def _is_iso(tokens: list[_Token], arrow: str) -> bool:
    """In `x { , x }` the comma is a terminal, since nothing stands before it."""
    before_commas = [before.text for before, token in pairwise(tokens) if token.text == ","]
    if any(text in (*_CLOSERS, "|", arrow) for text in before_commas):
        return False
    has_iso_rules = arrow == "=" and tokens[-1].text == ";"
    if before_commas:
        return has_iso_rules or any(token.kind == "quoted" for token in tokens)
    threes = zip(tokens, tokens[1:], tokens[2:], strict=False)  # a left side of several words
    return has_iso_rules and any(a.kind == b.kind == "name" and c.text == "=" for a, b, c in threes)


def _with_whole_names(tokens: list[_Token]) -> list[_Token]:
    """ISO's names may have blanks."""
    joined = tokens[:1]
    for token in tokens[1:]:
        if token.kind == joined[-1].kind == "name" and not token.starts_line:
            joined[-1] = joined[-1]._replace(text=f"{joined[-1].text}_{token.text}")
        else:
            joined.append(token)
    return joined


def _rules(tokens: list[_Token], arrow: str) -> list[list[_Token]]:
    """A rule starts at a name and an arrow, at the start of a line or after a terminator."""
    arrows = {arrow, "->", "→", "::="}
    rules: list[list[_Token]] = []
    for token, following in pairwise([*tokens, _Token("end", "", 0)]):
        may_start = token.starts_line or (rules and rules[-1][-1].text in (".", ";"))
        if may_start and token.kind == "name" and following.text in arrows:
            rules.append([])
        elif not rules or (token.text in arrows - {"=", ":"} and len(rules[-1]) > 1):
            raise NotationError(f"a rule starts a line, with one name and {arrow}", token.line)
        rules[-1].append(token)
    return rules


def _quoted(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return "' '" if text == " " else f'"{escaped}"'


def _members(token: _Token) -> list[str]:
    """The characters of a class such as [a-z_]."""
    chars: list[str] = []
    for low, high in re.findall(r"(.)(?:-(\w))?", token.text[1:-1]):
        run = characters_from(low, high) if high else [low]
        if not run:
            raise NotationError(f"{token.text} is not a range of digits or letters", token.line)
        chars += run
    return chars


class _Expander:
    """Each construct gives its alternatives. `quotes` says whether the grammar quotes terminals."""

    def __init__(self, tokens: list[_Token], is_iso: bool, doubts: Doubts) -> None:
        self.is_iso = is_iso
        self.doubt = partial(doubt_once, doubts)
        self.quotes = any(token.kind == "quoted" for token in tokens)
        self.taken = {token.text.strip("<>") for token in tokens}
        self.rules: list[Rule] = []
        self.helpers: dict[tuple[str, bool], str] = {}  # one nonterminal for constructs alike
        self.head = _Token("name", "", 0)
        self.rest: list[_Token] = []  # of the rule; the next token is last

    def rule(self, head: _Token, body: list[_Token]) -> None:
        self.head, self.rest = head, [_Token("end", "", head.line), *reversed(body)]
        rule = Rule(head.text, "->")
        self.rules.append(rule)
        rule.parts = [(head.line, " ".join(body)) for body in self.alternatives(0)]
        if self.rest[-1].kind != "end":
            stray = self.rest[-1]
            raise NotationError(f"{stray.text} closes nothing; quote it as a terminal", stray.line)

    def skip(self, *texts: str) -> bool:
        found = self.rest[-1].text in texts
        if found:
            self.rest.pop()
        return found

    def alternatives(self, depth: int) -> list[_Body]:
        if depth > MAX_NESTING:
            raise LimitError(f"brackets nest more than {MAX_NESTING} deep", self.head.line)
        bodies: list[_Body] = [[]]
        while self.rest[-1].text not in ("", *_CLOSERS.values()):
            if self.skip("|") or (self.quotes and self.skip("/", "!")):
                bodies.append([])
            elif not (self.is_iso and self.skip(",")):
                factor = self.factor(depth, is_first=not bodies[-1])
                if not bodies[-1] and self.rest[-1].text in ("", "|", *_CLOSERS.values()):
                    bodies[-1:] = factor  # a choice that stands alone needs no name
                else:
                    bodies[-1] += self.single(factor)
        return bodies

    def factor(self, depth: int, is_first: bool) -> list[_Body]:
        token = self.rest.pop()
        may_be_count = re.fullmatch("[0-9]{1,2}", token.text) and (self.is_iso or self.quotes)
        if may_be_count and self.skip("*"):
            if not self.is_iso:
                self.doubt(f"{token.text} * is read as ISO's count: exactly so many", token.line)
            return [self.single(self.factor(depth + 1, is_first)) * int(token.text)]
        if token.text in _CLOSERS:
            return self.bracketed(token, depth)
        bodies = self.terminal(token, is_first)
        return self.repeated(bodies) if token.starts_operand else bodies

    def bracketed(self, token: _Token, depth: int) -> list[_Body]:
        ahead = "".join(each.text for each in reversed(self.rest[-4:]))  # enough for 2,3}
        if token.text == "{" and self.quotes and re.match(r"\d+(,\d*)?\}", ahead):
            raise NotationError("counts in braces are not supported; write them out", token.line)
        unread = self.rest[:]
        bodies = self.alternatives(depth + 1)
        is_choice = any(inner.text == "|" for inner in unread[len(self.rest) :])
        if not self.skip(_CLOSERS[token.text]):
            raise NotationError(f"{token.text} is never closed; quote it as a terminal", token.line)
        if token.text in _OPERATORS:
            return self.repeated(self.expanded(bodies, self.operator_of(token)))
        if not is_choice and not self.quotes and not self.is_postfix():
            self.doubt("( ) with no | or * are read as terminals; quote them to say so", token.line)
            return [["'('", *self.single(bodies), "')'"]]
        return self.repeated(bodies)

    def operator_of(self, opener: _Token) -> str:
        """What brackets or braces mean, given what follows the closing one."""
        following = self.rest[-1]
        if not self.skip(*ELLIPSES) and _OPERATORS[opener.text] == "?":  # [ , x ] ... repeats
            if following.is_attached and following.text in ("*", "+", "?"):
                self.doubt("[ ] is read as an option; for a class, write ('a' | 'b')", opener.line)
            return "?"
        has_minus = self.is_iso and self.skip("-")  # { x }- leaves out the empty string
        has_plus = self.rest[-1].is_attached and self.skip("+")
        return "+" if has_minus or has_plus else "*"

    def terminal(self, token: _Token, is_first: bool) -> list[_Body]:
        """A name, a terminal, or the members of a range."""
        text = token.text
        if token.kind == "range":
            return [[_quoted(char)] for char in _members(token)]
        if self.rest[-1].text in ELLIPSES and len(self.rest) > 2:
            chars = characters_from(text.strip("'\""), self.rest[-2].text.strip("'\""))
            if not chars:
                raise NotationError("only a range of digits or letters is filled in", token.line)
            del self.rest[-2:]
            return [[_quoted(char)] for char in chars]
        if token.kind == "quoted":
            return [[_quoted(re.sub(r"""\\(['"\\])""", r"\1", text[1:-1]))]]
        if token.kind == "name" or text in ELLIPSES or not text.isascii():
            return [[text]]
        if self.quotes and (text in ("?", "~", "^", "#") or (text == "-" and not is_first)):
            raise NotationError(
                f"EBNF's exceptions and special sequences, as with this {text}, are not supported; "
                "quote it as a terminal",
                token.line,
            )
        if self.quotes or (text in "*+?" and not is_first):
            advice = "join it to what it repeats" if text in "*+?" else "quote it to say so"
            self.doubt(f"{text} is read as a terminal; {advice}", token.line)
        return [[_quoted(text)]]

    def is_postfix(self) -> bool:
        token = self.rest[-1]
        if token.text not in ("*", "+", "?"):
            return False
        return self.quotes or token.is_attached or not self.rest[-2].starts_operand

    def repeated(self, bodies: list[_Body]) -> list[_Body]:
        while self.is_postfix():
            operator, following = self.rest.pop(), self.rest[-1]
            if not self.quotes and following.is_attached and following.starts_operand:
                message = f"{operator.text} is read as EBNF's; quote it if it is a terminal"
                self.doubt(message, operator.line)
            bodies = self.expanded(bodies, operator.text)
        return bodies

    def expanded(self, bodies: list[_Body], operator: str) -> list[_Body]:
        if operator == "?":
            return [*filter(None, bodies), []]
        once = self.single(bodies) if operator == "+" else []
        return [[*once, self.helper(bodies, repeats=True)]]

    def single(self, bodies: list[_Body]) -> _Body:
        """One body that stands for all of them."""
        return list(bodies[0]) if len(bodies) == 1 else [self.helper(bodies, repeats=False)]

    def helper(self, bodies: list[_Body], repeats: bool) -> str:
        key = (str(bodies), repeats)
        if key not in self.helpers:
            name = numbered_name(self.head.text.strip("<>'") + "_", self.taken)
            self.taken.add(name)
            name = self.helpers[key] = f"<{name}>" if self.head.text.startswith("<") else name
            if repeats:
                bodies = [[*body, name] for body in bodies if body] + [[]]
            self.rules.append(Rule(name, "->", [(self.head.line, " ".join(b)) for b in bodies]))
        return self.helpers[key]
