"""The ways in which students write ε, ∅ and ranges, and the marks that word processors make."""

import re
import string
import unicodedata
from collections.abc import Iterator

EPSILON_SIGNS = frozenset("εϵɛ𝜀𝜖ƐєЄ∊𝛆𝜺𝝴𝞮𝛜𝝐𝞊𝟄ԑԐℇℰᵋ⋴ꞓ\uf065")
# These mean ε too, but a grammar could also want them as terminals.
EPSILON_WORDS = frozenset(
    {"λ", "𝜆", "Λ", "∈", "€", "eps", "epsilon", "Epsilon", "EPS", "EPSILON", "%empty", "&epsilon;"}
    | {r"\epsilon", r"\varepsilon", r"\lambda", r"$\epsilon$", r"$\varepsilon$"}
)
EPSILONS = EPSILON_SIGNS | EPSILON_WORDS
EMPTY_SETS = ("∅", "Ø", "ø", "φ", "ϕ", "Φ")
ELLIPSES = ("...", "..", "…", "⋯")
DASHES = "−–—‐‑‒"
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
LOWERED_DIGITS = str.maketrans(SUBSCRIPTS, string.digits)
RAISED_DIGITS = str.maketrans(SUPERSCRIPTS, string.digits)
# Characters for private use. They enclose the number of a block of equations that was lifted out.
MARK_START, MARK_END = "\ue000", "\ue001"
DELTA = r"δ|𝛿|∂|ẟ|Δ|\\?delta"
# Greek and Cyrillic letters, with the Latin ones that they are printed like.
LOOK_ALIKES = dict(
    zip(
        "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο" + "АВЕКМНОРСТУХЅІЈаеорсухѕіј",
        "ABEZHIKMNOPTYXo" + "ABEKMHOPCTYXSIJaeopcyxsij",
        strict=True,
    )
)  # fmt: skip

# What word processors and slides make of plain characters.
_PLAIN = str.maketrans(
    {"’": "'", "‘": "'", "′": "'", "″": "''", "“": '"', "”": '"', "∣": "|", "│": "|", "∗": "*"}
    | {"⟨": "<", "⟩": ">", "\u200b": "", "\ufeff": "", "ʹ": "'", "ʼ": "'", "´": "'"}
    | dict.fromkeys(DASHES, "-")
    | dict.fromkeys("¦ǀ⏐┃", "|")
    | dict.fromkeys("⋆✱﹡", "*")
    # Full-width characters, and the bold and italic letters of formulas.
    | {
        chr(code): unicodedata.normalize("NFKC", chr(code))
        for code in (*range(0xFF01, 0xFF5F), *range(0x1D400, 0x1D6A4), ord("ℎ"))
    }
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("⟶⇾↦➔➝➞🡪\uf0e0\uf0ae", "→")  # the last two are Wingdings' and Symbol's
)
_LATEX = {
    "mid": "|", "vert": "|", "cup": "∪", "cdot": "·", "ast": "*", "emptyset": "∅",
    "varnothing": "∅", "epsilon": "ε", "varepsilon": "ε", "lambda": "ε", "left": "", "right": "",
}  # fmt: skip


def without_latex(text: str) -> str:
    """The commands that stay behind when a formula is copied from a web page."""
    return re.sub(rf"(?<!\\)\\({'|'.join(_LATEX)})(?![a-zA-Z])", lambda m: _LATEX[m[1]], text)


def with_one_spelling(text: str) -> str:
    """q₁ is q1 in a text that has both, unless each starts a rule or a row of its own."""
    heads = set(re.findall(r"(?m)^\W*(\w+)", text))
    typed = set(re.findall(r"[^\W\d][0-9]+", text))

    def respelt(found: re.Match[str]) -> str:
        twin = found[0].translate(LOWERED_DIGITS)
        return twin if twin in typed and not heads >= {twin, found[0]} else found[0]

    return re.sub(r"[^\W\d][₀-₉]+", respelt, text)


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
