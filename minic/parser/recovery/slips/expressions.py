"""Slips in an expression: its operators, its brackets, or a type where a value belongs."""

from __future__ import annotations

from collections.abc import Iterator

from minic.lexer.tokens import Token
from minic.parser.recovery.site import Repair, Site, mistake

# What was written, and what was meant.
_OPERATORS = {
    "=<": "<=", "=>": ">=", "<>": "!=", "===": "==", "!==": "!=", ":=": "=", "~=": "!=",
    "and": "&&", "or": "||", "not": "!", "mod": "%", "AND": "&&", "OR": "||",
}  # fmt: skip
# C's own are slips only with a space inside.
_OPERATORS |= {op: op for op in "<= >= == != += -= *= /= -> || ++ --".split()}


def foreign_operator(site: Site) -> Iterator[Repair]:
    """`=>`, `< =`, `and`"""
    i = site.error
    for start, end in ((i - 1, i + 1), (i - 2, i), (i, i + 2), (i, i + 1), (i - 1, i)):
        if start < site.first or end >= len(site.tokens):
            continue
        joined = "".join(token.text for token in site.tokens[start:end])
        if joined in _OPERATORS and (end - start == 2 or site.is_unknown(start)):
            meant, span = _OPERATORS[joined], site.span(start, end - 1)
            text = f"'{site.sources.text(span)}' is not an operator of C"
            help = f"write '{meant}'" + (" with no space in it" if meant == joined else "")
            if "".join(site.sources.text(span).split(" ")) == joined:
                new = [Token("punctuator", meant, *span)]
                yield Repair(start, end, new, mistake(span, text, help))


def half_a_conditional(site: Site) -> Iterator[Repair]:
    """`x = c ? 1;`"""
    i = site.error
    marks = [j for j in range(site.statement_start(i), i) if site.text(j) == "?"]
    if marks and site.text(i) in (";", ")") and site.accepts(i, ":") and site.text(i + 1) != ":":
        text, help = "this '?' has no ':' after it", "write both results: condition ? yes : no"
        yield Repair(i, i, site.make(i, ":", "ID"), mistake(site.span(marks[-1]), text, help))


def wrong_brackets(site: Site) -> Iterator[Repair]:
    """`[a + b] * 2`, `{a + b} * 2` and `int marks(10);`"""
    i = site.error
    closer = site.closer(i) if site.text(i) in ("[", "{") and site.accepts(i, "NUM") else None
    if closer and closer < site.line_end(i) and site.text(closer + 1) in ("+", "-", "*", "/", "%"):
        text = f"only parentheses group in an expression, not '{site.text(i)} {site.text(closer)}'"
        new = [*site.make(i, "("), *site.tokens[i + 1 : closer], *site.make(closer, ")")]
        yield Repair(i, closer + 1, new, mistake(site.span(i), text, "write '( )' instead"))
    is_size = site.kind(i) == "number" and (site.text(i - 1), site.text(i + 1)) == ("(", ")")
    if is_size and site.is_unknown(i - 2):
        text = "the size of an array goes in square brackets"
        help = f"write '{site.text(i - 2)}[{site.text(i)}]'"
        yield Repair(i - 1, i + 2, [], mistake(site.span(i - 1, i + 1), text, help))


def type_in_expression(site: Site) -> Iterator[Repair]:
    """`int(x)`, `sizeof int`, `Point.x` and `void greet(3);`"""
    i, start = site.error, site.statement_start(site.error)
    word = site.text(i)
    if site.starts_declaration(i) and site.accepts(i, "NUM") and not site.starts_line(i):
        wrapped = [*site.make(i, "("), site.tokens[i], *site.make(i + 1, ")")]
        if site.text(i - 1) == "sizeof":
            text, help = "a type after 'sizeof' needs parentheses", f"write 'sizeof({word})'"
            yield Repair(i, i + 1, wrapped, mistake(site.span(i), text, help))
        elif site.text(i + 1) == "(" and site.text(i - 1) != ")":
            text = f"'{word}(...)' is not how C converts a value"
            help = f"write a cast: ({word}) x"
            yield Repair(i, i + 1, wrapped, mistake(site.span(i), text, help))
    if word in (".", "->") and site.terminal(site.tokens[i - 1]) == "TYPE_NAME":
        text = f"'{site.text(i - 1)}' is a type, not a variable"
        message = mistake(site.span(i - 1), text, "declare a variable of this type, and use that")
        yield Repair(i - 1, i, site.make(i - 1, "ID"), message)
    is_call = i == start + 3 and site.text(start + 2) == "(" and not site.is_unknown(start + 1)
    if is_call and site.starts_declaration(start) and site.accepts(start, "if"):
        text, help = "a call is written without the function's return type", "remove the type"
        yield Repair(start, start + 1, [], mistake(site.span(start), text, help))
