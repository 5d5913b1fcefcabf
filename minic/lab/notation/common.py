"""What the notations share: the spellings of ε, typographic marks, and inputs."""

import re
import string
from collections.abc import Collection, Iterator

from minic.formal.errors import NotationError
from minic.formal.grammar.grammar import Symbols

# Readings that may not be what the writer meant. They are shown as warnings.
Doubts = list[NotationError]

EPSILON_SIGNS = frozenset(["ε", "ϵ", "ɛ", "𝜀", "𝜖", "Ɛ", "є", "Є"])
# These mean ε too, but a grammar could also want them as terminals.
EPSILON_WORDS = frozenset(
    ["λ", "Λ", "∈", "€", "eps", "epsilon", "Epsilon", "EPS", "EPSILON", "\\epsilon", "%empty"]
)
EPSILONS = EPSILON_SIGNS | EPSILON_WORDS
EMPTY_SETS = ("∅", "Ø", "ø", "φ", "ϕ", "Φ")
ELLIPSES = ("...", "..", "…", "⋯")

# What word processors and slides make of plain characters.
_PLAIN = str.maketrans(
    {"’": "'", "‘": "'", "′": "'", "″": "''", "“": '"', "”": '"', "∣": "|", "│": "|", "∗": "*"}
    | {"−": "-", "–": "-", "—": "-", "⟨": "<", "⟩": ">", "\u200b": "", "\ufeff": ""}
    | dict.fromkeys("⟶➔➝➞🡪\uf0e0\uf0ae", "→")
)


def plain(text: str) -> str:
    return text.translate(_PLAIN)


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor // comments, stripped and in plain characters."""
    for number, line in enumerate(plain(text).split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("//"):
            yield number, line.strip()


def characters_from(low: str, high: str) -> list[str]:
    """The digits or letters from `low` to `high`; none unless they are the ends of such a range."""
    for run in (string.digits, string.ascii_lowercase, string.ascii_uppercase):
        if {low, high} <= set(run) and low < high:
            return list(run[run.index(low) : run.index(high) + 1])
    return []


def split_input(text: str, symbols: Collection[str], *, keep_blanks: bool = False) -> Symbols:
    """An input as symbols: `id+id` and `id + id` are the same. What is no symbol stays as it is.

    With `keep_blanks` and an alphabet of characters, each character is a symbol, even a blank.
    """
    if text.strip() in EPSILON_SIGNS | {"λ"} and text.strip() not in symbols:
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
