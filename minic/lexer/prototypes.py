"""Preprocessed tokens in; the same out, less the library's prototypes that nothing names.

A small program calls a few of the hundreds of functions in its headers, and the parser and the
checker would spend most of their time on the others. Only the bundled headers are thinned: they are
known to be sound, and each of their plain prototypes starts at the left margin.
"""

from __future__ import annotations

from collections import Counter
from itertools import pairwise

from minic.common.source import Sources
from minic.lexer.tokens import Token


def drop_unused(tokens: list[Token], sources: Sources) -> list[Token]:
    """The names go to `sources.unused_functions`, since a misspelt name may be one of them."""
    texts = [token.text for token in tokens]
    mentions = Counter(texts)
    sources.unused_functions = {}
    kept: list[Token] = []
    done = 0
    for start, end in pairwise(i + 1 for i, text in enumerate(texts) if text == ";"):
        if _starts_in_library(tokens[start - 1], tokens[start], sources):
            name = _function_of(tokens[start:end], texts[start:end])
            if name and mentions[name.text] == 1:
                sources.unused_functions[name.text] = name.span
                kept += tokens[done:start]
                done = end
    return kept + tokens[done:] if done else tokens


def _starts_in_library(semicolon: Token, first: Token, sources: Sources) -> bool:
    """A header's first declaration stays, since the program's own text may run on into it."""
    file = sources.file_at(first.start)
    if not file.bundled or sources.file_at(semicolon.start) is not file:
        return False
    return file.text[first.start - file.base - 1] == "\n"


def _function_of(declaration: list[Token], texts: list[str]) -> Token | None:
    """The name in `type name(parameters);`, unless a macro has had a hand in it."""
    if texts.count("(") != 1 or texts[-2] != ")" or "typedef" in texts or "{" in texts:
        return None
    if any(token.hidden for token in declaration):
        return None
    return declaration[texts.index("(") - 1]
