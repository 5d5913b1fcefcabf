"""The tree of a regular expression, and its text with no more parentheses than it needs."""

from collections.abc import Callable, Iterator

from attrs import frozen

from minic.formal.regular import charset
from minic.formal.regular.charset import CharSet


@frozen
class Chars:
    """Any one character of a set."""

    chars: CharSet


@frozen(cache_hash=True)
class Concat:
    parts: tuple["Regex", ...]


@frozen(cache_hash=True)
class Union:
    parts: tuple["Regex", ...]


@frozen(cache_hash=True)
class Repeat:
    """`body*`, `body+` or `body?`."""

    body: "Regex"
    operator: str


Regex = Chars | Concat | Union | Repeat

EPSILON = Concat(())
NOTHING = Union(())

_SPECIAL = '\\|*+?()[]{}." εϵλ∅∪∣∗⁺·∘^'


def literal(text: str) -> Regex:
    return sequence([Chars(charset.single(char)) for char in text])


def sequence(parts: list[Regex]) -> Regex:
    return parts[0] if len(parts) == 1 else Concat(tuple(parts))


def children(regex: Regex) -> tuple[Regex, ...]:
    if isinstance(regex, Repeat):
        return (regex.body,)
    return () if isinstance(regex, Chars) else regex.parts


def nodes(regex: Regex) -> Iterator[Regex]:
    """Every node of the tree, in no particular order."""
    pending = [regex]
    while pending:
        node = pending.pop()
        yield node
        pending += children(node)


def spell(chars: CharSet) -> str:
    """A character or a class as a pattern writes it."""
    if len(chars) == 1 and chars[0][0] == chars[0][1]:
        return charset.escape(chr(chars[0][0]), _SPECIAL)
    return charset.describe(chars)


def unparse(regex: Regex, leaf: Callable[[CharSet], str] = spell, binding: int = 0) -> str:
    """The pattern. `binding` is 1 inside a concatenation and 2 under a postfix operator."""
    match regex:
        case Chars(chars):
            return leaf(chars)
        case Concat(()):
            return "ε"
        case Union(()):
            return "∅"
        case Union(parts):
            text, strength = "|".join([unparse(part, leaf) for part in parts]), 0
        case Concat(parts):
            text, strength = "".join([unparse(part, leaf, 1) for part in parts]), 1
        case Repeat(body, operator):
            text, strength = unparse(body, leaf, 2) + operator, 1
    return f"({text})" if strength < binding else text
