"""A directive that is misspelt or lacks its '#' in; the error out, so that reading can go on."""

from minic.common.diagnostics import Reporter
from minic.common.spelling import nearest
from minic.lexer.tokens import Token

_MEANT = {
    "import": "include",
    "include_next": "include",
    "elseif": "elif",
    "end": "endif",
    "def": "define",
}


def lacks_hash(tokens: list[Token], reporter: Reporter) -> bool:
    """Reports `include <stdio.h>` and `define MAX 10`, which can then be obeyed."""
    word, *rest = tokens
    before, after = reporter.sources.line_around(word.span)
    code = after.partition("//")[0].partition("/*")[0].strip()
    if word.text == "include":
        is_directive = code[:1] in '<"' and code.endswith((".h>", '.h"'))
    else:
        is_directive = len(rest) == 2 and rest[0].kind == "identifier" and not before
        is_directive = is_directive and rest[0].text.isupper() and code[-1:] not in ";{,)"
    if is_directive:
        text = f"missing '#' before '{word.text}'"
        reporter.error(word.span, text, f"a directive starts with it: #{word.text}")
    return is_directive


def misspelt(name: Token, directives: list[str], reporter: Reporter) -> Token:
    """Reports an unknown directive, and gives the one that was meant, or else a harmless one."""
    text = f"unknown directive '#{name.text}'"
    if name.text in ("include_next", "ident", "assert"):
        text = f"'#{name.text}' is a GNU extension, which minic does not support"
    meant = _MEANT.get(name.text) or nearest(name.text, directives)
    help = f"did you mean '#{meant}'?" if meant else "a comment starts with '//'"
    reporter.error(name.span, text, help)
    return Token(name.kind, meant or "pragma", *name.span)
