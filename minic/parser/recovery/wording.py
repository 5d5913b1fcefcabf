"""A repair in; a message in plain words out, on the line that has to change."""

from __future__ import annotations

from minic.common.diagnostics import Diagnostic, Note
from minic.common.operators import COMPARISONS
from minic.lexer.tokens import Token
from minic.parser.recovery.search import ends_line
from minic.parser.recovery.site import CLOSER, OPENER, Repair, Site, mistake

_BRACKET = {"(": "parenthesis", "[": "bracket", "{": "brace"}
_LONG_TOKEN, _SHOWN = 30, 26  # of a token with this many characters, only so many are quoted
_FRAGMENT_HEAD = 4  # the tokens of `void main ( )`
_HELP_IF_MISSING = {
    ";": "add a semicolon",
    ",": "put a comma between the two",
    ":": "add a colon",
    "(": "add the opening parenthesis",
    "[": "add the opening bracket",
    "{": "add the opening brace",
}
_BEYOND_FRAGMENT = {
    "(": "a function call or another function",
    "=": "an initializer in a declaration",
    "[": "an array",
    "#": "a directive such as '#include'",
    "for": "a 'for' loop",
    "do": "a 'do' loop",
}


def explain(site: Site, repair: Repair) -> Repair:
    """Gives a repair that the search found its message."""
    old, new = site.tokens[repair.start : repair.end], repair.tokens
    if not old:
        message = _missing(site, repair.start, new[0])
    elif len(old) == 1 and not new:
        message = _extra(site, repair.start)
    elif len(old) == len(new) == 1:
        message = _wrong(site, repair.start, new[0])
    elif new and new[0].text in OPENER and new[0] not in old:
        message = _missing(site, repair.start, new[0])
    else:
        message = unexpected(site)
    repair = repair._replace(message=message, certain=ends_line(site, repair))
    return _blame_macro(site, repair, message)


def _blame_macro(site: Site, repair: Repair, message: Diagnostic) -> Repair:
    """A mistake in a macro's body is one mistake, however often the macro is used."""
    for i in (repair.start, site.error, site.error - 1, repair.start + 1):
        if not 0 <= i < len(site.tokens):
            continue
        expansion = site.sources.expansion_around(site.span(i))
        if not expansion or not site.sources.is_users(expansion.definition):
            continue
        where = site.span(i)
        from_body = site.sources.text(where).startswith(expansion.macro)
        if from_body and site.text(i) in (";", "="):
            text = f"the macro '{expansion.macro}' puts a '{site.text(i)}' here, where none can be"
            help = f"remove the '{site.text(i)}' from its #define"
            return repair._replace(message=mistake(where, text, help), cause=expansion.macro)
        if from_body and repair.end > repair.start == i:
            return repair._replace(cause=expansion.macro)
    return repair


def _found(site: Site, i: int) -> str:
    if site.kind(i) == "end":
        return "the end of the file"
    text = site.text(i) if len(site.text(i)) < _LONG_TOKEN else site.text(i)[:_SHOWN] + "..."
    return text if site.kind(i) in ("string", "character") else f"'{text}'"


def _wanted(site: Site, i: int, token: Token) -> str:
    if token.kind == "identifier":
        return "an expression" if site.accepts(i, "NUM") else "a name"
    if token.kind == "unknown_type":
        return "a type"
    return "an operator" if token.text == "/" else f"'{token.text}'"


def _missing(site: Site, i: int, token: Token) -> Diagnostic:
    text = token.text
    if text in OPENER and (opener := site.opener(i, text)) is not None:
        return unclosed(site, opener, i)
    if text == ";" and site.starts_line(i):
        return _missing_semicolon(site, i - 1)
    if _belongs_to_previous(site, i, token):
        where, place = site.after(i - 1), f"after {_found(site, i - 1)}"
    else:
        where, place = site.span(i), f"before {_found(site, i)}"
    wanted, help = _advice(site, i, token)
    return mistake(where, f"expected {wanted} {place}", help)


def _belongs_to_previous(site: Site, i: int, token: Token) -> bool:
    """Whether a missing token is better placed after token i - 1 than before token i."""
    if i == 0 or token.text in ("while", "case", "for", "struct") or token.kind == "unknown_type":
        return False
    if token.text in (";", ",", ":", "{", "=", "/"):
        return True
    return site.starts_line(i) and not site.starts_statement(i) and not site.accepts(i, "if")


def _advice(site: Site, i: int, token: Token) -> tuple[str, str]:
    """What to call the token that is missing before token i, and the help."""
    text, wanted = token.text, _wanted(site, i, token)
    help = _HELP_IF_MISSING.get(text, "")
    if text in (",", "/") and site.accepts(i, "/") and site.accepts(i, ","):
        wanted, help = "',' or an operator", "put a comma or an operator between the two"
        if site.accepts(i, ";"):
            wanted, help = "an operator, ',' or ';'", "multiplication, too, needs its '*'"
    elif text == "," and site.kind(i) == site.kind(i - 1) == "identifier":
        help = "separate names with a comma; one name cannot contain a space"
    elif wanted == "an expression":
        help = "a value or an operand belongs here"
        if site.text(i - 1) == "[" and site.text(i + 1) in (",", ")"):
            help = "give an index; or to pass the whole array, write its name without brackets"
        elif site.text(i - 1) in ("&&", "||") and site.text(i) in COMPARISONS:
            help = "each comparison needs both its operands, as in n > 0 && n < 10"
        elif site.text(i) == "%" and site.text(i - 1) == ",":
            help = "the address of a variable is written with '&'"
    elif wanted == "a type":
        help = "every variable and parameter needs its own type, such as 'int'"
    return wanted, help


def _missing_semicolon(site: Site, last: int) -> Diagnostic:
    help = "add a semicolon"
    if site.text(last) == "}" and (brace := site.opener(last, "}")):
        for what in ("a struct", "a union", "an enum"):
            if what.split()[1] in (site.text(brace - 1), site.text(brace - 2)):
                help = f"the definition of {what} ends with '}};'"
    return mistake(site.after(last), "missing ';' at the end of this line", help)


def unclosed(site: Site, opener: int, before: int) -> Diagnostic:
    """The message for a bracket whose partner belongs just before the token `before`."""
    opening = site.text(opener)
    closing = CLOSER[opening]
    text = f"this '{opening}' is never closed: a '{closing}' is missing"
    help = f"add the closing {_BRACKET[opening]}"
    if site.line_end(opener) >= before:
        at_end = site.starts_line(before)
        place = "at the end of the line" if at_end else f"before {_found(site, before)}"
        return mistake(site.span(opener), text, f"{help} {place}")
    note = Note(site.after(before - 1), f"the '{closing}' seems to belong after this")
    return mistake(site.span(opener), text, help, note)


def _extra(site: Site, i: int) -> Diagnostic:
    text = site.text(i)
    if text in OPENER:
        opening = OPENER[text]
        help = f"remove this extra {_BRACKET[opening]}, or add the missing '{opening}'"
        return mistake(site.span(i), f"this '{text}' has no matching '{opening}'", help)
    if text in CLOSER:
        help = f"remove this extra {_BRACKET[text]}, or add the missing '{CLOSER[text]}'"
        return mistake(site.span(i), f"this '{text}' is never closed", help)
    if text == ";" and site.text(i + 1) == "{":
        help = "remove the semicolon: it ends the declaration before the body begins"
        return mistake(site.span(i), "unexpected ';' before the '{' of a body", help)
    help = "remove it"
    wants_value = site.accepts(i + 1, "NUM") or site.accepts(i, "NUM")
    if site.kind(i) == site.kind(i - 1) == "identifier":
        help = "remove it, or join the two words: a name cannot contain a space"
    elif site.kind(i) == "punctuator" and site.text(i + 1) and wants_value:
        help = "remove it, or add the missing expression"
    return mistake(site.span(i), f"unexpected {_found(site, i)} here", help)


def _wrong(site: Site, i: int, token: Token) -> Diagnostic:
    wanted, found = _wanted(site, i, token), _found(site, i)
    help = f"write {wanted} instead" if wanted.startswith("'") else ""
    if token.text == "," and site.text(i).isalpha() and site.accepts(i, "/"):
        wanted, help = "',' or an operator", "C's operators are signs, such as '==' and '&&'"
    elif token.text in OPENER and site.text(i) in OPENER:
        opening = OPENER[token.text]
        help = f"the {_BRACKET[opening]} '{opening}' is closed by '{token.text}'"
    elif token.text == ";":
        help = "write a semicolon instead"
    elif wanted == "a name" and site.kind(i) == "number":
        help = "a name cannot start with a digit"
    return mistake(site.span(i), f"expected {wanted} here, not {found}", help)


def unexpected(site: Site) -> Diagnostic:
    """The message when no small repair works. It names what could come only if little can."""
    i = site.error
    if site.kind(i) == "end":
        opener = site.opener(i, "}")
        if opener is not None:
            return unclosed(site, opener, i)
        return mistake(site.after(i - 1), "the file ends in the middle of a declaration")
    if site.accepts(i, "NUM") and not site.accepts(i, "if"):
        wanted = "an expression"
    elif site.accepts(i, "ID") and not site.accepts(i, "int"):
        wanted = "a name"
    elif site.accepts(i, "int") and site.accepts(i, ";"):  # between statements, anything can come
        wanted = ""
    else:
        wanted = next((f"'{sign}'" for sign in ")];,:({" if site.accepts(i, sign)), "")
    if not wanted:
        return mistake(site.span(i), f"unexpected {_found(site, i)} here")
    return mistake(site.span(i), f"expected {wanted} before {_found(site, i)}")


def outside_fragment(site: Site, is_c: bool) -> Diagnostic | None:
    """The message for C that the fragment lacks. `is_c` says that C has no error here."""
    i, text = site.error, site.text(site.error)
    is_foreign = site.kind(i) in ("keyword", "punctuator", "string", "character") and (
        site.terminal(site.tokens[i]) not in site.table.terminals
    )
    if not is_c and not is_foreign:
        return None
    what = _BEYOND_FRAGMENT.get(text, _found(site, i) if is_foreign else f"{_found(site, i)} here")
    help = "leave out --std=fragment to compile the whole of C"
    if i < _FRAGMENT_HEAD and text != "#":
        what = "a program that does not start with 'void main()'"
    elif text in ("int", "float", "char"):
        what = "a declaration after a statement" if site.starts_statement(i) else what
    elif text == "}":
        what = "a block with declarations and no statement"
    return mistake(site.span(i), f"{what} is outside the fragment", help)
