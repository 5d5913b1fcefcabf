"""Sets of characters as sorted ranges, so that `[^"]` costs no more than `a`.

`partition` cuts the sets of a pattern into classes whose members the pattern cannot tell
apart. An automaton then needs one column for each class, not one for each character.
"""

from bisect import bisect_left
from collections.abc import Iterable

# Disjoint ranges of code points in rising order, both ends included.
CharSet = tuple[tuple[int, int], ...]

LAST = 0x10FFFF
ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", "v": "\v"}
_ESCAPED = {char: "\\" + letter for letter, char in ESCAPES.items()}


def single(char: str) -> CharSet:
    return ((ord(char), ord(char)),)


def from_ranges(ranges: Iterable[tuple[int, int]]) -> CharSet:
    """The set of ranges that may overlap or touch."""
    merged: list[tuple[int, int]] = []
    for low, high in sorted(ranges):
        if merged and low <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(high, merged[-1][1]))
        else:
            merged.append((low, high))
    return tuple(merged)


def complement(chars: CharSet) -> CharSet:
    lows = [0] + [high + 1 for _, high in chars]
    highs = [low - 1 for low, _ in chars] + [LAST]
    return tuple((low, high) for low, high in zip(lows, highs, strict=True) if low <= high)


def contains(chars: CharSet, char: str) -> bool:
    return any(low <= ord(char) <= high for low, high in chars)


def partition(sets: Iterable[CharSet]) -> tuple[list[CharSet], dict[CharSet, list[int]]]:
    """The coarsest disjoint classes that make up `sets`, and the classes of each set."""
    members: dict[CharSet, list[int]] = {chars: [] for chars in sets}
    cuts = sorted({cut for chars in members for low, high in chars for cut in (low, high + 1)})
    owners: list[list[CharSet]] = [[] for _ in cuts]
    for chars in members:
        for low, high in chars:
            for piece in range(bisect_left(cuts, low), bisect_left(cuts, high + 1)):
                owners[piece].append(chars)
    pieces: dict[tuple[CharSet, ...], list[tuple[int, int]]] = {}
    for piece, owner in enumerate(owners):
        if owner:
            pieces.setdefault(tuple(owner), []).append((cuts[piece], cuts[piece + 1] - 1))
    for number, holders in enumerate(pieces):
        for chars in holders:
            members[chars].append(number)
    return [from_ranges(ranges) for ranges in pieces.values()], members


def escape(char: str, special: str = "") -> str:
    """The character as a pattern writes it, with a backslash before those in `special`."""
    if char in _ESCAPED:
        return _ESCAPED[char]
    if char in special:
        return "\\" + char
    code = ord(char)
    if char.isprintable():
        return char
    if code < 0x100:
        return f"\\x{code:02x}"
    return f"\\u{code:04x}" if code < 0x10000 else f"\\U{code:08x}"


def describe(chars: CharSet) -> str:
    """A short label: `a`, `[0-9a-f]` or `[^\\n]`."""
    if len(chars) == 1 and chars[0][0] == chars[0][1] and chr(chars[0][0]) not in " ε":
        return escape(chr(chars[0][0]))
    negated = bool(chars) and chars[-1][1] == LAST and bool(complement(chars))
    parts = []
    for low, high in complement(chars) if negated else chars:
        first, last = (escape(chr(code), "\\]^-") for code in (low, high))
        parts.append(first if low == high else first + ("-" if high > low + 1 else "") + last)
    return ("[^" if negated else "[") + "".join(parts) + "]"
