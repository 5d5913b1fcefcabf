"""Slips in an `if` or a `switch`, and in the condition that loops have too."""

from __future__ import annotations

from collections.abc import Iterator

from minic.common.diagnostics import Note
from minic.parser.recovery.site import STATEMENT_WORDS, Repair, Site, mistake


def bare_condition(site: Site) -> Iterator[Repair]:
    """`if x > 0 {`, `while (a) && (b) {`"""
    i = site.error
    opener = site.opener(i - 1, ")") if site.text(i - 1) == ")" else None
    start = opener if opener and site.kind(i) == "punctuator" else i
    keyword = site.text(start - 1)
    if keyword not in ("if", "while", "switch", "for"):
        return
    end = site.line_end(i) if site.kind(i) != "end" else i
    end = next((j for j in range(i, end) if site.text(j) in ("{", *STATEMENT_WORDS)), end)
    has_colon = site.text(end - 1) == ":"  # as in Python; the repair drops it
    if has_colon or (keyword != "for" and site.text(end - 1) == ";"):
        end -= 1
    text = f"the whole condition of '{keyword}' must be in parentheses"
    if end == start and site.text(i) == "{":
        text = f"this '{keyword}' needs a condition in parentheses"
        help = "for every remaining case, write 'else' alone" if site.text(i - 2) == "else" else ""
        yield Repair(i, i, site.make(i, "(", "ID", ")"), mistake(site.span(i - 1), text, help))
    elif end > i:
        help = f"write '{keyword} ({site.sources.text(site.span(start, end - 1))})'"
        new = [*site.make(start, "("), *site.tokens[start:end], *site.make(end, ")")]
        help += ", with no ':'" if has_colon else ""
        message = mistake(site.span(start, end - 1), text, help)
        yield Repair(start, end + 1 if has_colon else end, new, message)


def then_after_condition(site: Site) -> Iterator[Repair]:
    """`if (x) then`"""
    i = site.error - 1
    if site.text(i) == "then" and site.is_unknown(i):
        message = mistake(site.span(i), "C has no 'then'", "remove it")
        yield Repair(i, i + 1, [], message, certain=True)


def else_without_if(site: Site) -> Iterator[Repair]:
    """`if (x) { }; else`, `if (x); { } else` and `if (x) a(); b(); else`"""
    i = site.error
    if site.text(i) != "else" or not site.starts_statement(i) or site.open_braces:
        return
    if site.text(i - 1) == ";" and site.text(i - 2) in ("}", ";"):
        text = "this ';' ends the 'if' statement, so the 'else' after it has no 'if'"
        message = mistake(site.span(i - 1), text, "remove the semicolon")
        yield Repair(i - 1, i, [], message, certain=True)
    # The `if` that was meant is the nearest one in the same block.
    j = i - 1
    while j > site.first and site.text(j) not in ("if", "else", "{"):
        j = (site.opener(j, "}") or j) - 1 if site.text(j) == "}" else j - 1
    closer = site.closer(j + 1) if site.text(j) == "if" else None
    if closer and site.text(closer + 1) == ";":
        text = "this ';' is the whole body of the 'if', so the 'else' further on has no 'if'"
        message = mistake(site.span(closer + 1), text, "remove the semicolon")
        yield Repair(closer + 1, closer + 2, [], message, certain=True)
    help, note = "an 'else' must directly follow the body of its 'if'", None
    if closer and site.text(closer + 1) != "{":
        help = "put braces around the statements that belong to the 'if'"
        note = Note(site.span(j), "without braces, this 'if' takes only one statement")
    message = mistake(site.span(i), "this 'else' has no matching 'if'", help, note)
    new = site.make(i, "if", "(", "ID", ")", "{", "}")
    yield Repair(i, i, new, message, certain=True)


def else_with_condition(site: Site) -> Iterator[Repair]:
    """`else (x < 0) {`"""
    i = site.error
    opener = site.opener(i - 1, ")") if site.text(i - 1) == ")" else None
    if opener and site.text(opener - 1) == "else" and site.text(i) != "}":
        help = "write 'else if', or remove the condition"
        message = mistake(site.span(opener, i - 1), "'else' cannot have a condition", help)
        yield Repair(opener, opener, site.make(opener, "if"), message, certain=True)


def faulty_case_label(site: Site) -> Iterator[Repair]:
    """`case 1, 2:`, `case >= 90:` and `else:`"""
    i = site.error
    colon = next((j for j in range(i, site.line_end(i)) if site.text(j) == ":"), None)
    if colon is None:
        return
    if site.text(i) == "," and site.text(i - 2) == "case":
        help = f"give each value its own: case {site.text(i - 1)}: case {site.text(i + 1)}:"
        yield Repair(i, colon, [], mistake(site.span(i), "a 'case' takes only one value", help))
    elif site.text(i - 1) == "case" and site.text(i) in ("<", "<=", ">", ">=", "==", "!="):
        text = "a 'case' takes one constant, not a comparison"
        help = "to test a range of values, use 'if' and 'else if'"
        yield Repair(i, colon, site.make(i, "ID"), mistake(site.span(i), text, help))
    elif site.text(i) == "else" and colon == i + 1 and site.starts_statement(i):
        message = mistake(site.span(i), "a 'switch' has no 'else'", "write 'default:'")
        yield Repair(i, colon, site.make(i, "default"), message)
