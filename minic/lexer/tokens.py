"""A file's text in, its tokens out, by the minimal DFA generated from `c.tokens`."""

from __future__ import annotations

import os
from bisect import bisect_left, bisect_right
from functools import cache
from itertools import islice
from sys import intern, maxsize

from minic.common import limits
from minic.common.diagnostics import Reporter
from minic.common.source import SourceFile, Span
from minic.common.table_cache import cached_table
from minic.formal.regular.scanner import Scanner

RULES = os.path.join(os.path.dirname(__file__), "c.tokens")
NAMES = ("identifier", "keyword")  # the kinds that can name a macro

# What comes before a token. Directives and the # operator need to know.
NOTHING, SPACE, NEWLINE = 0, 1, 2

_ORDINARY = frozenset({"punctuator", "identifier", "keyword", "number", "string", "character"})
_BLANK = ("space", "newline", "comment")
_DIGRAPHS = {"<:": "[", ":>": "]", "<%": "{", "%>": "}", "%:": "#", "%:%:": "##"}


class Token:
    __slots__ = ("after", "end", "hidden", "kind", "start", "text")

    def __init__(
        self,
        kind: str,
        text: str,
        start: int,
        end: int,
        after: int = SPACE,
        hidden: frozenset[str] = frozenset(),
    ) -> None:
        self.kind = kind  # the rule of c.tokens that matched, or "stray" if none did
        self.text = text
        self.start = start
        self.end = end
        self.after = after
        self.hidden = hidden  # macros that must not expand this token again

    def __repr__(self) -> str:
        return f"Token({self.kind!r}, {self.text!r}, {self.start}, {self.end})"

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def spelling(self) -> str:
        """As it was written: the `text` of the digraph `<:` is `[`."""
        if self.kind != "digraph":
            return self.text
        digraphs = {text: digraph for digraph, text in _DIGRAPHS.items()}
        return digraphs.get(self.text, self.text)


@cache
def c_scanner() -> Scanner:
    def build(rules: str) -> object:
        from minic.lexer.generator import generate_scanner

        return generate_scanner(RULES, rules).to_data()

    return Scanner.from_data(cached_table(RULES, ("formal/regular", "lexer/generator.py"), build))


def tokenize(file: SourceFile, reporter: Reporter) -> list[Token]:
    """Stray characters and unclosed quotes become tokens too: `#if 0` may yet drop them."""
    text, cuts, removed = _splice_lines(file.text)
    kinds, ends = c_scanner().scan(text)
    base = file.base
    if len(kinds) > limits.TOKENS:
        _check_length(kinds, ends, base, reporter)
    tokens: list[Token] = []
    oddities: dict[str, Token] = {}  # the first of each kind, to report once its place is known
    start, after = 0, NEWLINE
    ends.reverse()  # each is freed once it is used, as they are many
    for kind in kinds:
        end = ends.pop()
        if kind in _ORDINARY:
            tokens.append(Token(kind, intern(text[start:end]), base + start, base + end, after))
            after = NOTHING
        elif kind == "space":
            after = after or SPACE
        elif kind == "comment":
            if text.find("/*", start + 2, end - 1) >= 0 and _swallows_code(text[start:end]):
                oddities.setdefault(kind, Token(kind, "", base + start, base + start + 2))
            elif cuts and _continues_into_code(text, start, end, cuts):
                oddities.setdefault("continued", Token(kind, "", base + start, base + start + 2))
            after = after or SPACE
        elif kind == "newline":
            after = NEWLINE
        elif kind == "pasted_space" or kind == "open_comment":
            oddities.setdefault(kind, Token(kind, "", base + start, base + start + 1))
            after = after or SPACE
        else:
            token = Token(kind or "stray", text[start:end], base + start, base + end, after)
            if kind == "digraph":
                token.text = _DIGRAPHS[token.text]
            elif kind == "escaped_name":
                token.kind, token.text = "identifier", _unescape(token.text)
            tokens.append(token)
            after = NOTHING
        start = end
    if cuts:
        for each in (tokens, sorted(oddities.values(), key=lambda token: token.start)):
            _undo_splices(each, [base + cut for cut in cuts], removed)
    _report(oddities, reporter)
    return tokens


def _check_length(kinds: list[str], ends: list[int], base: int, reporter: Reporter) -> None:
    """Refuses too long a file before its tokens, which take much memory, are made."""
    token_ends = (end for kind, end in zip(kinds, ends, strict=True) if kind not in _BLANK)
    if end := next(islice(token_ends, limits.TOKENS, None), None):
        text = f"here the file passes the limit of {limits.TOKENS:,} tokens"
        reporter.fatal((base + end - 1, base + end), text)


def _unescape(name: str) -> str:
    """`caf\\u00e9` and `café` are the same name."""
    return name.encode("ascii", "backslashreplace").decode("unicode_escape")


def _swallows_code(comment: str) -> bool:
    """Whether the comment runs over lines of code to the end of the next comment."""
    lines = comment[2:].partition("/*")[0].split("\n")[1:]
    return any(line.rstrip().endswith((";", "{", "}")) for line in lines)


def _continues_into_code(text: str, start: int, end: int, cuts: list[int]) -> bool:
    """Whether a `//` comment ends in a backslash, which joins a statement to it."""
    joins = cuts[bisect_right(cuts, start + 1) : bisect_left(cuts, end)]
    if not joins or not text.startswith("//", start) or "#" in text[start : joins[0]]:
        return False  # all the lines of a #define may be commented out by one `//`
    joined = text[joins[-1] : end].strip()
    return joined.endswith((";", "{", "}")) and not joined.startswith("//")


def _report(oddities: dict[str, Token], reporter: Reporter) -> None:
    if space := oddities.get("pasted_space"):
        reporter.warning(
            "no-break-space",
            space.span,
            "this file has no-break or other unusual spaces; minic reads them as spaces",
            "they come with text copied from a web page, and other compilers reject them",
        )
    if comment := oddities.get("comment"):
        text = "this comment is not closed before the next '/*', so it hides the code between them"
        reporter.warning("comment", comment.span, text, "end it with '*/'")
    if comment := oddities.get("continued"):
        text = "this comment ends in a backslash, so it hides the next line too"
        reporter.warning("comment", comment.span, text, "remove the backslash")
    if comment := oddities.get("open_comment"):
        span = comment.start, comment.start + 2
        reporter.fatal(span, "unterminated comment: this '/*' is never closed", "end it with '*/'")


def _splice_lines(text: str) -> tuple[str, list[int], list[int]]:
    """Joins each line that ends in a backslash to the next.

    Also gives the offsets of the joins, and how much text was removed before each.
    """
    cuts: list[int] = []
    removed = [0]
    if "\\\n" not in text and "\\ " not in text and "\\\t" not in text:
        return text, cuts, removed
    pieces = []
    length = 0
    for line in text.split("\n"):
        trimmed = line.rstrip(" \t")  # blanks after the backslash are invisible, so forgive them
        piece = trimmed[:-1] if trimmed.endswith("\\") else line + "\n"
        pieces.append(piece)
        length += len(piece)
        if len(piece) <= len(line):
            cuts.append(length)
            removed.append(removed[-1] + len(line) + 1 - len(piece))
    return "".join(pieces).removesuffix("\n"), cuts, removed


def _undo_splices(tokens: list[Token], cuts: list[int], removed: list[int]) -> None:
    """Moves the tokens, which are in order, back to their places in the text as it was written."""
    next_cut, shift = cuts[0], 0
    for token in tokens:
        if token.end < next_cut:
            token.start += shift
            token.end += shift
        else:
            passed = bisect_left(cuts, token.end)
            token.start += removed[bisect_right(cuts, token.start)]
            token.end += (shift := removed[passed])
            next_cut = cuts[passed] if passed < len(cuts) else maxsize


def spell(tokens: list[Token]) -> str:
    """The tokens as one line of text."""
    return "".join(" " + token.text if token.after else token.text for token in tokens).lstrip()
