"""Reads the expression of an exercise, with its regular definitions."""

import re
from collections.abc import Sequence

from minic.formal.errors import NotationError
from minic.formal.regular.pattern import parse_pattern
from minic.formal.regular.regex import Regex
from minic.formal.regular.rules import read_rules
from minic.lab.notation.common import Doubts

# Escapes, quotes, classes and names, inside which nothing is in doubt.
_PROTECTED = r'\\.|"(?:\\.|[^"\\])*"|\[(?:\\.|[^\]\\])+\]|\{[^{}]*\}'


def read_pattern(
    text: str, definitions: Sequence[str], plus_is_union: bool, doubts: Doubts
) -> Regex:
    """A definition is written `name = pattern`, and used as `name` or `{name}`."""
    names: dict[str, Regex] = {}
    if definitions:
        written = "\n".join(definition.strip() for definition in definitions)
        try:
            rules = read_rules(written, plus_is_union=plus_is_union, bare_names=True)
        except NotationError as error:
            raise NotationError(f"in definition {error.line}: {error.message}", 1) from None
        names = {rule.name: rule.regex for rule in rules}

    def doubt(message: str) -> None:
        doubts.append(NotationError(message, 1))

    bare = re.sub(_PROTECTED, "_", text)
    # Between single symbols, as in (a+b)* or 0 + 1, the writer probably means a union.
    if not plus_is_union and re.search(r"\(\w+\*?\+\w+(\*?\+\w+)*\*?\)|\s\+\s", bare):
        doubt("+ is read as 'one or more'; if it means union, add --plus-is-union")
    if re.search(r"[\w)*]\.[\w(]", bare):
        doubt(". is read as any character; write \\. for a dot, and nothing for concatenation")
    if bare.startswith("^") or (bare.endswith("$") and len(bare) > 1):
        doubt("^ and $ are read as characters; a pattern always matches the whole input")
    if re.search(r"\^\d", bare):
        doubt("^ is read as a character; write a{3} for a power")
    if re.search(r"(?<!\w)eps(ilon)?(?!\w)", bare) and not {"eps", "epsilon"} & set(names):
        doubt("eps is read as ε; quote it if it means the letters")
        text = re.sub(rf"({_PROTECTED})|(?<!\w)eps(?:ilon)?(?!\w)", lambda m: m[1] or "ε", text)
    return parse_pattern(text, names, plus_is_union=plus_is_union, bare_names=True)
