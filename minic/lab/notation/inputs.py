"""An input, or a word with no blanks in it -> the symbols that it is made of."""

import re
from collections.abc import Collection

from minic.formal.grammar.grammar import END, Symbols
from minic.lab.notation.signs import EPSILONS, LOOK_ALIKES, plain

# As an input, `eps` is three letters, and € is money.
_EMPTY = {sign for sign in EPSILONS if len(sign) == 1} - {"€"}


def as_sentence(text: str, terminals: Collection[str]) -> str:
    """A grammar's input as books print it: perhaps with the end marker, dashes or look-alikes."""
    known = set("".join(terminals))
    twins = {_skeleton(char): char for char in sorted(known, reverse=True)}
    text = "".join(c if c in known else twins.get(_skeleton(c), c) for c in text)
    return text if END in known else text.rstrip().removesuffix(END)


def _skeleton(char: str) -> str:
    """Characters that are printed alike have the same one."""
    return LOOK_ALIKES.get(char) or plain(char)


def split_input(text: str, symbols: Collection[str], *, keep_blanks: bool = False) -> Symbols:
    """An input as symbols: `id+id` and `id + id` are the same. What is no symbol stays as it is.

    With `keep_blanks` and an alphabet of characters, each character is a symbol, even a blank.
    """
    if text.strip() in _EMPTY and text.strip() not in symbols:
        return ()
    if all(len(symbol) == 1 for symbol in symbols):
        return tuple(char for char in text if keep_blanks or not char.isspace())
    pieces: list[str] = []
    for word in text.split():
        # In `id+x`, only x is unknown.
        for part in [word] if segment(word, symbols) else re.findall(r"\w+|\W", word):
            pieces += segment(part, symbols) or [part]
    return tuple(pieces)


def segment(word: str, symbols: Collection[str]) -> Symbols | None:
    """`word` cut into `symbols`, each as long as the rest allows; None if it cannot be."""
    sizes = sorted({len(symbol) for symbol in symbols if symbol}, reverse=True)
    next_cut = {len(word): len(word)}  # for the offsets from which the rest can be cut
    for start in reversed(range(len(word))):
        for size in sizes:
            if start + size in next_cut and word[start : start + size] in symbols:
                next_cut[start] = start + size
                break
    if 0 not in next_cut:
        return None
    pieces, start = [], 0
    while start < len(word):
        pieces.append(word[start : next_cut[start]])
        start = next_cut[start]
    return tuple(pieces)
