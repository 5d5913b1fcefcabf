"""Preprocessed tokens in; the same out, less the library's prototypes that nothing names.

A small program calls a few of the hundreds of functions in its headers, and the parser and the
checker would spend most of their time on the others. Only the bundled headers that come before all
of the program's own code are thinned. Those are known to be sound, while a later one may follow a
missing ';', stand inside a function, or clash with a tag.
"""

from __future__ import annotations

from collections import Counter
from itertools import pairwise

from minic.common.source import Sources
from minic.lexer.tokens import Token


def drop_unused(tokens: list[Token], sources: Sources) -> list[Token]:
    """The names go to `sources.unused_functions`, for the help that comes with an error."""
    texts = [token.text for token in tokens]
    mentions = Counter(texts)
    sources.unused_functions = {}
    kept: list[Token] = []
    done = 0
    semicolons = (i for i in range(_own_start(tokens, sources)) if texts[i] == ";")
    for start, end in pairwise(i + 1 for i in semicolons):
        if _is_prototype(texts[start:end]) and _is_as_written(tokens[start:end], sources):
            name = tokens[texts.index("(", start) - 1]
            if mentions[name.text] == 1:
                sources.unused_functions[name.text] = name.span
                kept += tokens[done:start]
                done = end
    return kept + tokens[done:] if done else tokens


def _own_start(tokens: list[Token], sources: Sources) -> int:
    """The index of the first token that is not from a bundled header."""
    offsets = range(0)  # of the header that is being passed
    for i, token in enumerate(tokens):
        if token.start not in offsets:
            if not (file := sources.file_at(token.start)).bundled:
                return i
            offsets = range(file.base, file.base + len(file.text))
    return len(tokens)


def _is_prototype(texts: list[str]) -> bool:
    """`type name(parameters);`"""
    is_plain = "typedef" not in texts and "{" not in texts
    return texts.count("(") == 1 and texts[-2] == ")" and is_plain


def _is_as_written(declaration: list[Token], sources: Sources) -> bool:
    """Whether it starts at the left margin, so at file scope, and no macro has changed it."""
    text = sources.text((declaration[0].start - 1, declaration[-1].end))
    spelt = "".join([token.text for token in declaration])
    return text.startswith("\n") and "".join(text.split()) == spelt
