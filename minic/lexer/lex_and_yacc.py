"""A file in; a refusal out, if it is the input of flex or bison and not the C that they write."""

from __future__ import annotations

import re
from itertools import pairwise

from minic.common.diagnostics import Reporter
from minic.common.source import SourceFile
from minic.lexer.tokens import NEWLINE, NOTHING, Token, tokenize

_YACC_WORDS = frozenset("token left right nonassoc union type start define".split())


def refuse_lex_and_yacc(file: SourceFile, reporter: Reporter) -> None:
    """No line of C starts with `%{` or `%%`, but one in a comment or under `#if` may."""
    if not re.search(r"\n[ \t]*%[{%]", f"\n{file.text}"):
        return
    tokens = tokenize(file, Reporter(reporter.sources))
    marks: dict[str, int] = {}  # where each word first follows a '%' that starts a line
    depth = 0
    for n, (token, following) in enumerate(pairwise(tokens)):
        if token.after == NEWLINE and token.text == "#":
            depth += following.text.startswith("if") - (following.text == "endif")
        elif (token.after, token.text, following.after) == (NEWLINE, "%", NOTHING) and depth <= 0:
            marks.setdefault(following.text, n)
    if found := [marks[mark] for mark in "{%" if mark in marks]:
        start = tokens[min(found)].start
        kind, tool, output = "lex", "flex", "lex.yy.c"
        if _is_yacc(file.name, marks, tokens):
            kind, tool, output = "yacc", "bison -d", ".tab.c file"
        help = f"run '{tool}' on it first, and give minic the {output} that it writes"
        reporter.fatal((start, start + 2), f"this is a {kind} file, not C", help)


def _is_yacc(name: str, marks: dict[str, int], tokens: list[Token]) -> bool:
    if name.endswith((".l", ".lex", ".y")):
        return name.endswith(".y")
    first_rule = tokens[marks["%"] + 2 :][:2] if "%" in marks else []
    return not _YACC_WORDS.isdisjoint(marks) or [t.text for t in first_rule[1:]] == [":"]
