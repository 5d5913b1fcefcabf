"""Where macros come from: the tokens of a `#define`, and those that every file starts with."""

import os
import time

from minic.common.diagnostics import Reporter
from minic.common.pedantic import name_extension
from minic.common.source import Span
from minic.common.targets import Target
from minic.common.tuples import NamedTuple
from minic.lexer.tokens import NAMES, NOTHING, Token

_VERSIONS = {"89": "", "90": "", "99": "199901L", "17": "201710L", "18": "201710L"}


class BadDirective(Exception):
    """Its arguments are those of the error to report. The directive is then skipped."""


class Macro(NamedTuple):
    span: Span  # of its name in the #define
    parameters: list[str] | None  # None for an object-like macro; "..." is named __VA_ARGS__
    body: list[Token]


def read_macro(name: Token, rest: list[Token], reporter: Reporter) -> Macro:
    """`rest` is all that follows the name."""
    parameters, body = None, rest
    if rest and rest[0].text == "(" and rest[0].after == NOTHING:
        close = next((i for i, token in enumerate(rest) if token.text == ")"), None)
        if close is None:
            raise BadDirective(rest[0].span, "the macro's parameter list lacks its ')'")
        parameters, body = _parameters(rest[1 : close + 1], reporter), rest[close + 1 :]
    if parameters and parameters[-1].endswith("..."):  # `args...` is another name for them
        alias, parameters[-1] = parameters[-1].removesuffix("..."), "__VA_ARGS__"
        body = [
            Token(t.kind, "__VA_ARGS__", *t.span, t.after) if t.text == alias else t for t in body
        ]
    for i, token in enumerate(body):
        following = body[i + 1].text if i + 1 < len(body) else ""
        if token.text == "##" and (i == 0 or not following):
            raise BadDirective(token.span, "'##' needs a token on each side")
        if token.text == "##" and (body[i - 1].text, following) == (",", "__VA_ARGS__"):
            name_extension(reporter, token.span, "', ## __VA_ARGS__'")
        if token.text == "#" and parameters is not None and following not in parameters:
            raise BadDirective(token.span, "'#' must be followed by a macro parameter")
    return Macro(name.span, parameters, body)


def _parameters(tokens: list[Token], reporter: Reporter) -> list[str]:
    """Reads `a, b, ...)`."""
    names: list[str] = []
    if len(tokens) == 1:
        return names
    for token, separator in zip(tokens[::2], [*tokens[1::2], tokens[-1]], strict=False):
        is_name = token.kind in NAMES
        if token.text == "..." and separator.text == ")":
            names.append("__VA_ARGS__")
        elif is_name and separator.text == "..." and separator is tokens[-2]:
            name_extension(reporter, separator.span, "a name before a macro's '...'")
            return [*names, f"{token.text}..."]
        elif not is_name or separator.text not in (",", ")"):
            raise BadDirective(token.span, "a macro's parameters are names between commas")
        elif token.text in names:
            raise BadDirective(token.span, f"two macro parameters are named '{token.text}'")
        else:
            names.append(token.text)
    return names


def predefined_macros(target: Target, standard: str) -> list[str]:
    """Definitions in the form of a -D option."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    is_given = epoch.isdecimal() and len(epoch) <= 10  # until the year 2286
    now = time.asctime(time.gmtime(int(epoch)) if is_given else time.localtime())
    version = _VERSIONS.get(standard[-2:], "201112L")
    flags = f"__minic__ __STDC__ __STDC_HOSTED__ {target.macros}"
    flags += " __STDC_NO_ATOMICS__ __STDC_NO_COMPLEX__ __STDC_NO_THREADS__"
    if standard.startswith("c"):
        flags += " __STRICT_ANSI__"
    return [
        *flags.split(),
        *([f"__STDC_VERSION__={version}"] if version else []),
        f'__DATE__="{now[4:10]} {now[20:]}"',
        f'__TIME__="{now[11:19]}"',
    ]
