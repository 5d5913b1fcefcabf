"""Reads the expression of an exercise, with its regular definitions.

What books print is first respelt in the notation of `parse_pattern`, with a doubt for each guess.
"""

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence

from minic.formal.errors import NotationError
from minic.formal.regular.pattern import parse_pattern
from minic.formal.regular.regex import Regex
from minic.formal.regular.rules import read_rules
from minic.lab.notation.doubts import Doubts
from minic.lab.notation.signs import (
    DASHES,
    EMPTY_SETS,
    EPSILON_SIGNS,
    LOOK_ALIKES,
    RAISED_DIGITS,
    SUPERSCRIPTS,
    plain,
    without_latex,
)

_VERBATIM = r'\\.|"(?:\\.|[^"\\])*"'
_CLASS = r"\[(?:\\.|[^\]\\])+\]"
# Escapes, quotes, classes and names, inside which nothing is in doubt.
_PROTECTED = rf"{_VERBATIM}|{_CLASS}|\{{[^{{}}]*\}}"
_RANGE = "|".join(
    rf"{end}\s*(?:[{DASHES}-]|\.\.\.?|…)\s*{end}" for end in ("[0-9]", "[a-z]", "[A-Z]")
)
_EPSILON = "|".join(sorted(EPSILON_SIGNS))
_EPSILON_WORDS = r"\b(?:[eE]ps(?:ilon)?|EPS(?:ILON)?)\b"
_ALONE = r"(?:^|(?<=[(|∪+/]))\s*(?:{})\s*(?=[)|∪+/]|$)"  # a whole alternative
# Between single symbols, as in (a+b)* or 0 + 1, or after a star, + probably means a union.
_UNION = r"\(\s*\w+(\*?\s*\+\s*\w+)+\*?\s*\)|\s\+\s|\*\+|ε\+|\+ε"
_INFIX = r"[\w)*]\s*{}\s*[\w(∅]"  # an operator between two operands
# The alphabet and the operators of a textbook's exercise. A real token's pattern has others.
_TEXTBOOK = r"(?:[a-dxyz0-2ελΛ∈€∅\s()|∪+*/^·]|\.$)*"
_SIGNS = {"⋃": "∪", "⋅": "·", "∙": "·", "𝜆": "ε"}
# What other courses and tools mean otherwise: a pattern that finds it, and the warning.
_DOUBTFUL = {
    r"[\w)*+]\s*\.\s*[\w(]": (
        ". is read as any character; write \\. for a dot, and nothing for concatenation"
    ),
    r"^\^|.\$$": "^ and $ are read as characters; a pattern always matches the whole input",
    rf"^(?=.*\.$)(?=.*[*|+]){_TEXTBOOK}$": (
        "the last . is read as any character; leave it out if it only ends the sentence"
    ),
    r"^\s*(?:[rRL]\w?|R\.E\.?)\s*=": "= is read as a character; give the pattern without its name",
    r"^`.+`$": "` is read as a character; give the pattern without marks around it",
    r"^[^#]+#$": "# is read as a character; the direct construction adds its own end marker",
    r"\^\(?\w": "^ is read as a character; write a{3} for a power",
    r"\s[Uu]\s|[01ab)*]U[01ab(]|∨|\sor\s": "U, ∨ and or are read as letters; write | for a union",
    r"\(\w(,\s*\w)+\)[*+]": ", is read as a character; write | for a union",
    r"'.'": '\' is read as a character; quotes are written "a"',
    "[Σ∑]": "Σ is read as a character; give the alphabet, as in --define 'Σ = a|b'",
    r"\b(letter|digit)\b": "letter and digit are read as their letters, unless --define gives them",
    "|".join(EMPTY_SETS[1:]): "Ø and φ are read as letters; write ∅ for the empty language",
    r"\blambda\b": "lambda is read as its letters; write λ or ε for the empty string",
    "[Λ∈€]": "Λ, ∈ and € are read as characters here; write ε for the empty string",
    r"[(|+]\s*\^\s*[)|]|\(\^\s*[|+]": "^ is read as a character; write ε for the empty string",
    rf"^(?!.*[df-zE]|.*e\w).*{_ALONE.format('e')}": (
        "e is read as a letter; write ε for the empty string"
    ),
    rf"^(?!.*[d-zA-DF-Z2-9]).*{_ALONE.format('E')}": (
        "E is read as a letter; write ε for the empty string"
    ),
    rf"^(?=.*[a-zA-Z]).*[{''.join(LOOK_ALIKES)}]": (
        "a Greek or Cyrillic letter here looks like a Latin one, but is read as itself"
    ),
}


def read_pattern(
    text: str, definitions: Sequence[str], plus_is_union: bool, doubts: Doubts
) -> Regex:
    """A definition is written `name = pattern`, and used as `name` or `{name}`."""
    entries = [re.split(r"(::=|:=|->|→|=)", each.strip(), maxsplit=1) for each in definitions]
    speller = _Speller([name.strip() for name, *_ in entries], plus_is_union)
    names: dict[str, Regex] = {}
    if definitions:
        for entry in entries:
            entry[2:] = map(speller.respelt, entry[2:])  # the pattern, if it has one
        written = "\n".join(map("".join, entries))
        try:
            rules = read_rules(written, plus_is_union=plus_is_union, bare_names=True)
        except NotationError as error:
            raise NotationError(f"in definition {error.line}: {error.message}", 1) from None
        names = {rule.name: rule.regex for rule in rules}
    text = speller.respelt(text)
    doubts += [NotationError(message, 1) for message in dict.fromkeys(speller.messages)]
    return parse_pattern(text, names, plus_is_union=plus_is_union, bare_names=True)


def without_typesetting(text: str) -> str:
    """Patterns with a plain ε, and with plain ranges where [a–z], [a - z] or [a..z] is printed."""

    def ranges(found: re.Match[str]) -> str:
        is_class = found[0].startswith("[")
        return re.sub(_RANGE, lambda r: f"{r[0][0]}-{r[0][-1]}", found[0]) if is_class else found[0]

    text = re.sub(f"{_VERBATIM}|{_CLASS}", ranges, text)
    return _rewrite(text, _EPSILON, lambda _: "ε")


def _rewrite(text: str, written: str, meant: Callable[[str], str]) -> str:
    """Replaces each match of `written` that is not protected."""
    return re.sub(f"({_PROTECTED})|{written}", lambda m: m[1] or meant(m[0]), text)


def _with_plain_stars(text: str) -> str:
    """LaTeX's ^{*} and ^{+} are ^* and ^+."""
    raised = rf"({_VERBATIM}|{_CLASS})|\^\s*\{{([*+])\}}|\^\s+([*])"
    return re.sub(raised, lambda found: found[1] or f"^{found[2] or found[3]}", text)


def _with_counts(text: str) -> str:
    """a³ and a^{3} are a{3}."""
    text = _rewrite(text, f"[{SUPERSCRIPTS}]+", lambda n: "{" + n.translate(RAISED_DIGITS) + "}")
    return _rewrite(text, r"\^(?=\{\d)", lambda _: "")


class _Speller:
    def __init__(self, names: Collection[str], plus_is_union: bool) -> None:
        self.names = sorted(filter(None, names), key=len, reverse=True)
        self.plus_is_union = plus_is_union
        self.messages: list[str] = []

    def respelt(self, text: str) -> str:
        text = _rewrite(without_latex(text), "[“”]", plain)
        text = self.with_sets(_with_plain_stars(text))
        text = self.with_groups(without_typesetting(text))
        text = _with_counts(_rewrite(text, r"[^\x00-\x7f]", self.typed))
        text = _rewrite(text, _EPSILON_WORDS, self.epsilon)
        if self.is_textbook(text):
            text = _rewrite(text, _ALONE.format("[Λ∈€]"), self.epsilon)
        self.doubt_plus(text)
        text = self.with_slashes(text)
        bare = self.bare(text)
        self.messages += [message for form, message in _DOUBTFUL.items() if re.search(form, bare)]
        return text

    def is_textbook(self, text: str) -> bool:
        return bool(re.fullmatch(_TEXTBOOK, self.bare(text, protected="\0").replace("_", "")))

    def bare(self, text: str, protected: str = "_") -> str:
        """What is left of `text` to be in doubt about."""
        text = re.sub(_PROTECTED, protected, text)
        return re.sub("|".join(map(re.escape, self.names)), "_", text) if self.names else text

    def typed(self, char: str) -> str:
        """What one would type for a character that is not ASCII."""
        if char in DASHES:
            self.messages.append(f"{char} is read as -; quote it if it is the dash itself")
        char = _SIGNS.get(char) or plain(char)
        # Mathematical symbols, raised letters as in aⁿ, and marks such as an overline.
        is_operator = unicodedata.category(char[:1] or " ") in ("Sm", "Lm", "Mn") or char in "•◦"
        if is_operator and not char.isascii() and char not in "∪∘∅∈∨∑⁺":
            self.messages.append(
                f"{char} is read as a character, not an operator; quote it to say so"
            )
        return char

    def with_sets(self, text: str) -> str:
        """{0,1} is a count if it follows an operand. Otherwise it is a set of strings."""

        def union(found: re.Match[str]) -> str:
            return found[1] or "(" + "|".join(re.findall(r"\w+", found[0])) + ")"

        members = r"\{\s*\w+(?:\s*,\s*\w+)+\s*\}"
        is_no_count = r"(?:(?<![^(|∪])|(?=\{\s*[a-z]))"  # it follows no operand, or has letters
        text = re.sub(rf"({_VERBATIM}|{_CLASS})|{is_no_count}{members}", union, text)
        if re.search(r"\{0,\s*1\}\*", text):
            self.messages.append("{0,1} is read as a count; for the set write (0|1)")
        return text

    def epsilon(self, word: str) -> str:
        if word.strip() in self.names:
            return word
        self.messages.append(f"{word.strip()} is read as ε; quote it if it stands for itself")
        return "ε"

    def with_groups(self, text: str) -> str:
        """Books use brackets as larger parentheses: [(a+b)(a+b)]*. The innermost go first."""

        def bracketed(found: re.Match[str]) -> str:
            inside = re.sub(_EPSILON, "ε", plain(found["inside"] or ""))
            if not re.fullmatch(r"(?!\^)(?=.*\w)[\w\s()|∪+*∗?/,^∅·]+", inside):
                return found[0]
            has_parentheses = re.search(r"\(.*\w.*\)", inside)
            has_operator = re.search(_INFIX.format("[+|∪/U]") + r"|\w\*", inside)
            # A class has no use for a second parenthesis, or for an operator between operands.
            has_group = has_parentheses and (has_operator or re.search(r"\)[*+?]|\(.*\(", inside))
            if has_group or (has_operator and self.plus_is_union):
                if not self.plus_is_union:
                    self.messages.append("[ ] is read as a group; in a class, write \\( and \\)")
                return f"({inside})"
            is_list = re.fullmatch(r"\w(,\s*\w)+", inside)
            if has_operator or has_parentheses or is_list or self.plus_is_union:
                self.messages.append(
                    f"[{inside}] is read as any one of its characters; for a group write ( )"
                )
            return found[0]

        # Quotes, and classes with escapes, are matched only to pass over them.
        innermost = rf"{_VERBATIM}|\[(?P<inside>[^\[\]\\]+)\]|\[[^\[\]]*\\.(?:\\.|[^\]\\])*\]"
        while (grouped := re.sub(innermost, bracketed, text)) != text:
            text = grouped
        return text

    def doubt_plus(self, text: str) -> None:
        """A writer who has | for a union, or a + that ends an operand, means + to repeat."""
        bare = self.bare(text, protected="\0")
        has_bars = re.search("[|∪]", bare)
        is_infix = re.search(_INFIX.format(r"\+"), bare) and not re.search(r"\+\s*(\)|$)", bare)
        is_likely = re.search(_UNION, self.bare(text)) or (is_infix and not has_bars)
        if is_likely and not self.plus_is_union:
            self.messages.append(
                "+ is read as 'one or more'; if it means union, add --plus-is-union"
            )

    def with_slashes(self, text: str) -> str:
        """Where there is no |, a / is a union beside ε, or in a textbook's (a/b)*."""
        bare = self.bare(text, protected="\0")
        if re.search("[|∪]", bare) or not re.search(_INFIX.format("/"), bare):
            return text
        is_grouped = re.search(r"\([\w*\s]+(/[\w*\s]+)+\)", bare)
        is_one_group = re.fullmatch(r"\([^()]*\)", bare)  # (a/b) may be a fraction
        is_beside_epsilon = re.search(r"ε\s*/|/\s*ε", bare)
        if is_beside_epsilon or (is_grouped and not is_one_group and self.is_textbook(text)):
            self.messages.append("/ is read as a union; write \\/ for the character")
            return _rewrite(text, "/", lambda _: "|")
        self.messages.append("/ is read as a character; write | for a union")
        return text
