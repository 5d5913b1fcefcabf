"""More classic slips, as in slips.py: text that would be right in some other place or language."""

from __future__ import annotations

from collections.abc import Iterator

from minic.parser.recovery.repairs import panic
from minic.parser.recovery.site import Repair, Site, mistake

STATEMENT_WORDS = ("if", "while", "for", "do", "switch", "return")


def _prose(site: Site) -> Iterator[Repair]:
    """Words that were meant to be in a comment."""
    start, end = site.line_start(site.error), site.line_end(site.error)
    for i in range(start, end - 1):
        if (site.text(i), site.text(i + 1)) == ("*", "/") and site.touches(i + 1):
            text = "this '*/' ends no comment"
            help = "a comment ends at its first '*/', so comments do not nest; is a '/*' missing?"
            yield Repair(start, i + 2, [], mistake(site.span(i, i + 1), text, help))
    is_words = all(site.is_unknown(i) for i in range(start, start + 3)) and end >= start + 3
    if (is_words or site.text(start) in ("/", "\\")) and site.starts_statement(start):
        text, help = "this line is not C code", "a comment starts with '//'"
        if site.text(end - 1) not in (";", "{"):
            yield Repair(start, end, [], mistake(site.span(start, end - 1), text, help))


def words_after_statement(site: Site) -> Iterator[Repair]:
    """`n = 0; the count`"""
    start = site.statement_start(site.error)
    end = site.line_end(start)
    if site.starts_line(start) or end < start + 2 or not site.is_unknown(start):
        return
    if all(site.kind(i) in ("identifier", "keyword") for i in range(start, end)):
        text, help = "these words are not C code", "a comment starts with '//'"
        yield Repair(start, end, [], mistake(site.span(start, end - 1), text, help))


def _list_of_values(site: Site) -> Iterator[Repair]:
    """`a = {1, 2};`, `a[] = {1, 2};` and `int a[] = [1, 2];`"""
    i = site.error
    text = "a list in braces can only initialize a variable where it is declared"
    help = "assign the elements or members one by one"
    if [site.text(j) for j in range(i - 1, i + 3)] == ["[", "]", "=", "{"]:
        yield panic(site, mistake(site.span(i + 2), text, help))
    closer = site.closer(i) if site.text(i - 1) == "=" else None
    if closer and site.text(closer + 1) in (";", ","):
        if site.text(i) == "[":
            text, help = "an array's values go in braces, not brackets", "write {1, 2, 3}"
        yield Repair(i, closer + 1, site.make(i, "ID"), mistake(site.span(i), text, help))


def _comma(site: Site) -> Iterator[Repair]:
    """`double x = 3,14;`, `int grid[2, 3];` and `int a, double b;`"""
    i = site.error
    if site.text(i - 1) == "," and site.kind(i) == site.kind(i - 2) == "number" and site.touches(i):
        text = "a number cannot contain a comma"
        help = "the decimal point is '.', and thousands have no separator"
        yield panic(site, mistake(site.span(i - 1), text, help))
    if site.text(i) == "," and site.text(i - 2) == "[" and site.text(i + 2) == "]":
        text, help = "each dimension of an array needs its own brackets", "write '][' for ','"
        yield Repair(i, i + 1, site.make(i, "]", "["), mistake(site.span(i), text, help))
    if site.text(i - 1) == "," and site.kind(i) == "keyword" and site.accepts(i - 1, ";"):
        text = f"expected ';' before '{site.text(i)}', not ','"
        help = "only names that share one type are separated by commas; write a semicolon"
        if site.accepts(site.first, site.text(i)) and not site.starts_line(i):
            yield Repair(i - 1, i, site.make(i, ";"), mistake(site.span(i - 1), text, help))


def _initial_value(site: Site) -> Iterator[Repair]:
    """`struct S { int n = 0; };` and `int f(int n = 0)`"""
    i = site.error
    if site.text(i) != "=" or not site.accepts(i, "[") or site.accepts(i, "NUM"):
        return
    ends = (j for j in range(i, site.line_end(i)) if site.text(j) in (";", ",", ")"))
    end = next(ends, i + 1)
    if site.is_inside("members") and not site.open_braces:
        text = "a member cannot have an initial value in the definition of its struct"
        help = "initialize each variable of this type instead"
        yield Repair(i, end, [], mistake(site.span(i), text, help))
    elif site.accepts(i, ")"):
        text = "a default value for a parameter is C++, and minic compiles C"
        yield Repair(i, end, [], mistake(site.span(i), text, "pass the value in every call"))


def _type_in_expression(site: Site) -> Iterator[Repair]:
    """`int(x)`, `sizeof int`, `Point.x` and `void greet(3);`"""
    i, start = site.error, site.statement_start(site.error)
    word = site.text(i)
    if _starts_declaration(site, i) and site.accepts(i, "NUM") and not site.starts_line(i):
        wrapped = [*site.make(i, "("), site.tokens[i], *site.make(i + 1, ")")]
        if site.text(i - 1) == "sizeof":
            text, help = "a type after 'sizeof' needs parentheses", f"write 'sizeof({word})'"
            yield Repair(i, i + 1, wrapped, mistake(site.span(i), text, help))
        elif site.text(i + 1) == "(" and site.text(i - 1) != ")":
            text = f"'{word}(...)' is not how C converts a value"
            yield Repair(
                i, i + 1, wrapped, mistake(site.span(i), text, f"write a cast: ({word}) x")
            )
    if word in (".", "->") and site.terminal(site.tokens[i - 1]) == "TYPE_NAME":
        text = f"'{site.text(i - 1)}' is a type, not a variable"
        message = mistake(site.span(i - 1), text, "declare a variable of this type, and use that")
        yield Repair(i - 1, i, site.make(i - 1, "ID"), message)
    is_call = i == start + 3 and site.text(start + 2) == "(" and not site.is_unknown(start + 1)
    if is_call and _starts_declaration(site, start) and site.accepts(start, "if"):
        text, help = "a call is written without the function's return type", "remove the type"
        yield Repair(start, start + 1, [], mistake(site.span(start), text, help))


def _starts_declaration(site: Site, i: int) -> bool:
    terminal = site.terminal(site.tokens[i])
    return terminal not in ("ID", ";", "$") and site.accepts(site.first, terminal)


def _declaration_as_body(site: Site) -> Iterator[Repair]:
    i = site.error
    wants_statement = site.accepts(i, "if") and site.text(i - 1) in (")", "else", "do", ":")
    declares = _starts_declaration(site, i) and site.kind(i + 1) != "punctuator"
    if wants_statement and declares and not site.open_braces:
        text = "a declaration cannot be the body of an 'if' or a loop"
        yield Repair(i, i, site.make(i, ";"), mistake(site.span(i), text, "put it in braces"))


def _statement_outside_function(site: Site) -> Iterator[Repair]:
    start = site.statement_start(site.error)
    if site.accepts(start, "$") and not site.open_braces and _is_statement(site, start):
        text = "this statement is outside any function"
        help = "move it into a function, or give it a type if it declares something"
        yield panic(site, mistake(site.span(start), text, help), f"outside after {site.first}")


def _body_without_braces(site: Site) -> Iterator[Repair]:
    """`int twice(int n) return 2 * n;`"""
    i = site.error
    ends_head = site.text(i - 1) == ")" and site.accepts(i, "{") and site.is_inside("externals")
    if ends_head and not site.open_braces and site.text(i) == "return":
        text = "the body of a function goes in braces, even if it is only one statement"
        message = mistake(site.after(i - 1), text, "add '{' here, and '}' after the body")
        end = site.line_end(i)
        new = [*site.make(i, "{"), *site.tokens[i:end], *site.make(end, "}")]
        yield Repair(i, end, new, message, certain=True)


def _is_statement(site: Site, i: int) -> bool:
    if site.text(i) in STATEMENT_WORDS:
        return site.error == i and not _starts_declaration(site, i + 1)
    is_name = site.terminal(site.tokens[i]) == "ID" and site.starts_line(i)
    ends_as_one = site.text(site.line_end(i) - 1) == ";"
    return is_name and ends_as_one and site.text(i + 1) in ("=", "(", "[", ".", "++", "+=", "->")


RULES = (
    _prose,
    _list_of_values,
    _comma,
    _initial_value,
    _type_in_expression,
    _declaration_as_body,
    _body_without_braces,
    _statement_outside_function,
)
