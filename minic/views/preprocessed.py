"""The preprocessor's tokens in; C text that gives the same tokens on the same lines out (-E)."""

from __future__ import annotations

from minic.common.source import Location, SourceFile, Sources
from minic.lexer.tokens import Token, c_scanner

_MOST_BLANK_LINES = 8  # a longer gap gets a line marker


def as_text(tokens: list[Token], file: SourceFile, sources: Sources, markers: bool) -> str:
    """`markers` are lines such as `# 12 "list.h"`, which say where the next line came from."""
    at = sources.locate(file.base)
    pieces = [_marker(at)] if markers else []
    previous: Token | None = None
    for token in tokens:
        where = sources.locate(token.start)
        if token.hidden and where.file is at.file and where.row < at.row:
            where = at  # a macro's body goes on after an argument that stood on a later line
        gap = where.line - at.line
        if previous is None or gap or where.name != at.name:
            if markers and where.name == at.name and 0 <= gap <= _MOST_BLANK_LINES:
                pieces.append("\n" * gap)
            else:
                pieces.append("\n" if previous else "")
                pieces.append(_marker(where) if markers else "")
            pieces.append(" " * (where.column - 1))
        elif token.after or _would_join(previous, token):
            pieces.append(" ")
        pieces.append(token.spelling)
        at, previous = where, token
    return "".join(pieces) + "\n" * bool(tokens)


def _marker(where: Location) -> str:
    name = where.name.replace("\\", "\\\\").replace('"', '\\"')
    return f'# {where.line} "{name}"{" 3" * where.file.is_system}\n'


def _would_join(left: Token, right: Token) -> bool:
    """With `#define NEG -`, the text `-NEG` must not become `--`."""
    if left.end == right.start and not (left.hidden or right.hidden):
        return False
    _, ends = c_scanner().scan(left.spelling + right.spelling)
    return ends[0] != len(left.spelling) or left.text == right.text == "."
