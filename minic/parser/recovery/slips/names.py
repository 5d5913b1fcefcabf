"""Slips in a word: a misspelt keyword, an undeclared type, or a name that cannot be one."""

from __future__ import annotations

from collections.abc import Iterator

from minic.common.spelling import distance, nearest
from minic.lexer.tokens import Token
from minic.parser.recovery.site import Repair, Site, mistake

# Words that are too far from what was meant, or too short, for their spelling to show it.
_OTHER_KEYWORDS = {
    "elif": "else if", "elseif": "else if", "elsif": "else if",
    "fi": "if", "od": "do", "in": "int", "nt": "int",
}  # fmt: skip
_RARE = ("auto", "inline", "main")  # keywords that a beginner will not have meant


def _nearby(site: Site) -> range:
    """The statement so far, backwards from the error."""
    start = site.statement_start(max(site.error - 1, site.first))
    return range(site.error, min(start, site.line_start(site.error)) - 1, -1)


def misspelt_keyword(site: Site) -> Iterator[Repair]:
    """`whlie (x) {`, `retrun 0;`, `unsigned itn n;`"""
    for i in _nearby(site):
        word = site.text(i)
        # The parser has taken `itn` for the name that is being declared.
        follows_type = (
            i == site.error - 1
            and site.kind(i - 1) == "keyword"
            and site.kind(i) == site.kind(i + 1) == "identifier"
        )
        if not site.is_unknown(i) and not follows_type:
            continue
        for meant in _keywords_like(site, i):
            what = "type" if site.accepts(site.first, meant.split()[0]) else "keyword"
            text = f"'{word}' is not a {what} of C"
            message = mistake(site.span(i), text, f"did you mean '{meant}'?")
            new = [Token("keyword", keyword, *site.span(i)) for keyword in meant.split()]
            if not _is_tag(site, word):
                yield Repair(i, i + 1, new, message, certain=len(word) > 2)


def _keywords_like(site: Site, i: int) -> list[str]:
    """The keywords that can stand at i and are nearest in spelling to the word there."""
    word = site.text(i).lower()
    if word in ("uint", "ulong", "ushort", "uchar"):
        return [f"unsigned {word[1:]}"]
    if word in _OTHER_KEYWORDS:
        return [_OTHER_KEYWORDS[word]]
    keywords = [t for t in site.table.terminals if t.islower() and t.isalpha() and t not in _RARE]
    possible = [keyword for keyword in keywords if site.accepts(i, keyword)]
    best = nearest(site.text(i), possible)
    return [k for k in possible if best and distance(word, k) == distance(word, best)]


def _is_tag(site: Site, word: str) -> bool:
    return any(
        token.text == word and site.text(i - 1) in ("struct", "union", "enum")
        for i, token in enumerate(site.tokens)
    )


def unknown_type(site: Site) -> Iterator[Repair]:
    """`bool done;` with no header. The checker words the message, since it knows the tags."""
    for i in _nearby(site):
        if site.is_unknown(i) and _is_used_as_type(site, i):
            # Later uses are repaired at the same time, to spare a search for each.
            name, last = site.text(i), len(site.tokens) - 1
            if site.reach(Repair(i, i + 1, [_as_type(site.tokens[i])])) < 1:
                continue
            for j in range(site.error + 1, last):
                if site.text(j) == name and site.starts_statement(j) and _is_used_as_type(site, j):
                    site.tokens[j] = _as_type(site.tokens[j])
            yield Repair(i, i + 1, [_as_type(site.tokens[i])], certain=True)


def _as_type(token: Token) -> Token:
    return Token("unknown_type", token.text, token.start, token.end, token.after)


def _is_used_as_type(site: Site, i: int) -> bool:
    following = site.text(i + 1)
    if following == ")":  # a cast
        is_cast = site.text(i - 1) == "(" and site.kind(i - 2) == "punctuator"
        return is_cast and site.kind(i + 2) in ("identifier", "number")
    is_name = site.kind(i + 1) == "identifier" and not site.starts_line(i + 1)
    return is_name or following in ("*", "const")


def keyword_as_name(site: Site) -> Iterator[Repair]:
    """`int case = 1;`, `float double;`"""
    for i in (site.error, site.error - 1):
        follows = site.text(i + 1) in ("=", ",", ";", ")", "[")
        follows |= site.text(i + 1) == "(" and site.is_inside("externals")
        in_declarator = site.accepts(i, "ID") and not site.accepts(i, "NUM")
        declared = in_declarator and follows and not site.starts_statement(i)
        word = site.text(i)
        if site.kind(i) == "keyword" and (declared or word in site.causes):
            text = f"'{word}' is a reserved keyword of C, so it cannot be a name"
            message = mistake(site.span(i), text, "choose another name")
            new = [Token("identifier", "", *site.span(i))]
            if not site.starts_line(i) or word in site.causes:
                yield Repair(i, i + 1, new, message, cause=word)


def bad_name(site: Site) -> Iterator[Repair]:
    """`int 2nd;`, `int max-size;`, and `int MAX;` after `#define MAX 10`"""
    i = site.error
    macro = site.sources.expansions.get(site.tokens[i].start)
    if (
        macro
        and site.kind(i) in ("number", "string")
        and site.accepts(i, "ID")
        and not site.accepts(i, "NUM")
    ):
        text = f"'{macro.macro}' is already a macro, so it cannot be declared as a name"
        message = mistake(site.span(i), text, "choose another name")
        yield Repair(i, i + 1, site.make(i, "ID"), message)
    elif site.kind(i) == "number" and site.accepts(i, "ID") and not site.text(i).isdigit():
        text = f"'{site.text(i)}' is not a valid name: an identifier cannot start with a digit"
        message = mistake(site.span(i), text, "start it with a letter")
        yield Repair(i, i + 1, site.make(i, "ID"), message)
    elif site.text(i) == "-" and site.touches(i) and site.touches(i + 1) and site.accepts(i, "="):
        name = "".join(token.text for token in site.tokens[i - 1 : i + 2])
        text = f"'{name}' is not a valid name: an identifier cannot contain '-'"
        message = mistake(site.span(i), text, f"write '{name.replace('-', '_')}'")
        yield Repair(i, i + 2, [], message)
