"""Panic mode: a syntax error in; a repair that drops the statement around it out."""

from __future__ import annotations

from collections.abc import Iterator

from minic.common.diagnostics import Diagnostic
from minic.lexer.tokens import Token
from minic.parser.recovery.site import FARTHEST, RESUMED, Repair, Site

# What is dropped runs from one of this many statements' starts, going back from the error, to one
# of this many places after it. If no pair works, the rest of the file is given up.
_STARTS = 8
_ENDS = 6


def panic(site: Site, message: Diagnostic, cause: str = "") -> Repair:
    """Drops the statement around the error, or failing that a larger piece of the program."""
    start = site.statement_start(site.error)
    for _ in range(_STARTS):
        for end in _statement_ends(site, start):
            for terminals in _stand_ins(site, start, end):
                at = site.tokens[start].start
                new = [Token(t.kind, t.text, at, at) for t in site.make(start, *terminals)]
                repair = Repair(start, end, new, message, cause=cause)
                if site.reach(repair) >= RESUMED:
                    return repair
        if start == site.first:
            break
        start = site.statement_start(start - 1)
    return give_up(site, message)


def _stand_ins(site: Site, start: int, end: int) -> list[list[str]]:
    """What may take the place of the dropped tokens, the best first.

    The head of a loop or an `if` stays, for the sake of a `break` or an `else` after it.
    """
    before = ["else"] if site.text(start) == "else" else []
    keyword = site.text(start + len(before))
    head = [*before, "while" if keyword == "for" else keyword, "(", "ID", ")"]
    if site.text(end) == "{" and keyword in ("if", "while", "for", "switch"):
        return [head, [], [";"]]
    if keyword == "if":
        return [[*head, ";"], [], [";"]]
    return [[], [";"]]


def give_up(site: Site, message: Diagnostic) -> Repair:
    return Repair(site.error, len(site.tokens), [], message)


def _statement_ends(site: Site, start: int) -> Iterator[int]:
    """The first few places past the error where dropping from `start` keeps braces in pairs."""
    depth = found = 0
    for i in range(start, min(len(site.tokens), site.error + FARTHEST)):
        is_boundary = site.starts_statement(i) or site.text(i) in ("{", "}", "")
        if i > site.error and depth == 0 and (is_boundary or site.starts_line(i)):
            yield i
            found += 1
        depth += (site.text(i) == "{") - (site.text(i) == "}")
        if found == _ENDS or (depth < 0 and i > site.error):
            return
