"""More classic slips, as in slips.py: those in the arguments of a call or a list of values."""

from __future__ import annotations

from collections.abc import Iterator

from minic.parser.recovery.site import Repair, Site, mistake

_TAKE_TEXT = ("printf", "scanf", "puts")
_TYPE_WORDS = "int char float double long short unsigned const struct".split()


def _call_without_parentheses(site: Site) -> Iterator[Repair]:
    """`printf "hello";` and `y = sqrt x;`"""
    i, end = site.error, site.line_end(site.error) - 1
    inside = {site.text(j) for j in range(i, end)}
    if site.kind(i - 1) != "identifier" or site.starts_line(i) or site.kind(i) == "punctuator":
        return
    if site.text(end) != ";" or ")" in inside:
        return
    prints = site.kind(i) == "string" and site.starts_statement(i - 1)
    if prints or _is_function(site, site.text(i - 1)):
        text = "missing '(' and ')': the arguments of a call go in parentheses"
        new = [*site.make(i, "("), *site.tokens[i:end], *site.make(end, ")")]
        yield Repair(i, end, new, mistake(site.span(i, end - 1), text))


def _is_function(site: Site, name: str) -> bool:
    return any(
        token.text == name and site.text(i + 1) == "(" for i, token in enumerate(site.tokens)
    )


def _faulty_arguments(site: Site) -> Iterator[Repair]:
    """`add(int a, int b)`, `printf(Hello there)` and `puts("hi";)`"""
    i = site.error
    opener = site.opener(i, ")")
    closer = site.closer(opener) if opener and site.kind(opener - 1) == "identifier" else None
    if not opener or not closer or closer >= site.line_end(i):
        return
    first = opener + 1
    if site.text(i) == ";" and closer == i + 1 and site.starts_line(i + 2):
        message = mistake(site.span(i), "this ';' belongs after the ')'", "write ');'")
        yield Repair(i, i + 2, [site.tokens[closer], site.tokens[i]], message, certain=True)
    elif _is_typed_argument(site, i):
        text = "the arguments of a call are written without types"
        message = mistake(site.span(i), text, "give only the names or values, as in f(a, b)")
        yield Repair(first, closer, site.make(first, "ID"), message)
    elif site.text(opener - 1) in _TAKE_TEXT and _is_unquoted_text(site, first, closer):
        text = f"the text for '{site.text(opener - 1)}' has no quotes around it"
        message = mistake(site.span(first), text, 'a string goes in double quotes: "..."')
        yield Repair(first, closer, site.make(first, "ID"), message)


def _is_unquoted_text(site: Site, start: int, end: int) -> bool:
    starts_as_text = site.text(start) == "%" or site.is_unknown(start)
    return starts_as_text and all(site.kind(i) != "string" for i in range(start, end))


def _is_typed_argument(site: Site, i: int) -> bool:
    is_type = site.text(i) in _TYPE_WORDS or site.terminal(site.tokens[i]) == "TYPE_NAME"
    has_name = site.kind(i + 1) in ("identifier", "keyword") or site.text(i + 1) == "*"
    return is_type and has_name and site.text(i - 1) in ("(", ",") and site.accepts(i, "NUM")


def _values_without_braces(site: Site) -> Iterator[Repair]:
    """`int a[3] = 1, 2, 3;`"""
    i, end = site.error, site.line_end(site.error) - 1
    before = [site.text(j) for j in (i - 4, i - 3, i - 1)]
    inside = {site.text(j) for j in range(i, end)}
    if before == ["]", "=", ","] and site.text(end) == ";" and "}" not in inside:
        text = "an array's values go in braces"
        message = mistake(site.span(i - 2, end - 1), text, "write {1, 2, 3}")
        yield Repair(i - 1, end, [], message)


def _values_without_commas(site: Site) -> Iterator[Repair]:
    """`= {1 2 3}`, `= {1; 2; 3}` and `enum { RED; GREEN }`"""
    i = site.error
    opener = site.opener(i, "}") if site.accepts(i, "}") and site.accepts(i, ",") else None
    closer = site.closer(opener) if opener and not site.open_braces else None
    if not closer or (site.text(i) != ";" and site.kind(i) == "punctuator"):
        return
    if "," not in [site.text(j) for j in range(i, closer)] and closer > i + 1:
        text = "the items between these braces must be separated by commas"
        help = "write ',' instead of each ';'" if site.text(i) == ";" else "put a ',' between them"
        yield Repair(i, closer, [], mistake(site.span(i), text, help))


def _wrong_brackets(site: Site) -> Iterator[Repair]:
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


RULES = (
    _call_without_parentheses,
    _faulty_arguments,
    _values_without_braces,
    _values_without_commas,
    _wrong_brackets,
)
