"""The tree of a regular expression, and its text with no more parentheses than it needs."""

from collections.abc import Iterator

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

_SPECIAL = '\\|*+?()[]{}." εϵλ∅∪·'


def literal(text: str) -> Regex:
    return sequence([Chars(charset.single(char)) for char in text])


def sequence(parts: list[Regex]) -> Regex:
    return parts[0] if len(parts) == 1 else Concat(tuple(parts))


def nodes(regex: Regex) -> Iterator[Regex]:
    """Every node of the tree, in no particular order."""
    pending = [regex]
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, Repeat):
            pending.append(node.body)
        elif not isinstance(node, Chars):
            pending.extend(node.parts)


def unparse(regex: Regex, binding: int = 0) -> str:
    """The pattern. `binding` is 1 inside a concatenation and 2 under a postfix operator."""
    match regex:
        case Chars(((low, high),)) if low == high:
            return charset.escape(chr(low), _SPECIAL)
        case Chars(chars):
            return charset.describe(chars)
        case Concat(()):
            return "ε"
        case Union(()):
            return "∅"
        case Union(parts):
            text, strength = "|".join([unparse(part) for part in parts]), 0
        case Concat(parts):
            text, strength = "".join([unparse(part, 1) for part in parts]), 1
        case Repeat(body, operator):
            text, strength = unparse(body, 2) + operator, 1
    return f"({text})" if strength < binding else text
