"""What stands around a machine's moves in lecture notes: bullets, remarks, and settings.

    M = ({p, q}, {a, b}, δ, p, {q})      or each part by itself:
    - Start state: p     F = {q}

Tables, lists of moves and pushdown automata all take their settings from here.
"""

import re
from collections.abc import Iterator

from attrs import Factory, define

from minic.formal.errors import NotationError
from minic.lab.notation.doubts import Doubts, doubt_once
from minic.lab.notation.signs import DELTA, EMPTY_SETS, numbered_lines

NO_STATE = ("-", "--", "_", "{}", *EMPTY_SETS)

# The ways to name each setting. "other" is for those that the lab has no use for.
_KEYS = {
    "other": rf"stack (?:alphabet|symbols)|Γ|transitions?(?: function| table)?|moves"
    rf"|(?:{DELTA})(?: transitions)?",
    "stack": r"(?:initial |start )?stack(?:[ _](?:start|symbol|bottom))*|bottom|z_?[0₀]?",
    "start": r"(?:start(?:ing)?|initial)(?:[ _]states?)?|q_?[0₀]|s_?0?",
    "accept": r"(?:accept(?:ing)?|final)(?:[ _]states?)?|f",
    "states": r"(?:set of )?states|q|k",
    "symbols": r"(?:input )?(?:alphabet|symbols)|inputs?|σ|∑|sigma",
}
_NAMED_KEYS = "|".join(f"(?P<{name}>{form})" for name, form in _KEYS.items())
_LETTER = r"(?<=\w\w\w) \w[0₀]?(?=\s*[:=])"  # a key in words may name it: final states F = {q}
_KEY = re.compile(
    rf"(?i)(?<![^\s,;])(?:the )?(?:{_NAMED_KEYS})(?:{_LETTER})?\s*(?:[:=]|\bis\b|\bare\b)"
)
# q0 is the initial state
_SENTENCE = re.compile(
    r"(?i)(.+?) (?:is|are) (?:the |an? )?((?:start|initial|final|accept)\w*)( states?)?\.?"
)
_TUPLE = re.compile(r"(?:\w+ )?\w+\s*=\s*[(<](.*)[)>](?:,?\s*where.*|\W*)")
# The parts of a finite automaton's tuple, and of a pushdown automaton's.
_TUPLES = {
    5: ("states", "symbols", "other", "start", "accept"),
    7: ("states", "symbols", "other", "other", "start", "stack", "accept"),
}
_GAP = re.compile(r"(?<=[\w)}\]∅])(?:\s*(?=;)|\s+)")  # where a remark might start
_PAIR = r"[(\[](?:\w{1,2}|\w*\d)'*\s*,"  # starts a further move or result


@define
class Settings:
    """Each name has its line and its text. A tuple's parts may be only names, given later."""

    given: dict[str, tuple[int, str]] = Factory(dict)
    in_tuple: set[str] = Factory(set)

    def read(self, line: str, number: int) -> bool:
        """False if `line` is no setting."""
        if parts := _tuple(line):
            self.given = {name: (number, value) for name, value in parts} | self.given
            self.in_tuple = {name for name, _ in parts if self.given[name][0] == number}
            return True
        found = entries(line)
        for name, value in found:
            if name in self.given and name not in self.in_tuple and self.text(name):
                if name in ("start", "stack"):
                    raise NotationError(f"'{name}:' is given twice", number)
                value = f"{self.text(name)}, {value}"
            self.given[name] = (number, value)
            self.in_tuple.discard(name)
        return bool(found or re.fullmatch(_KEYS["other"], line, re.IGNORECASE))

    def line(self, name: str) -> int:
        return self.given.get(name, (1, ""))[0]

    def text(self, name: str) -> str:
        return self.given.get(name, (1, ""))[1]

    def members(self, name: str) -> list[str]:
        return members(re.sub(r"(?<=\S) and (?=\S)", ",", self.text(name)))


def members(text: str) -> list[str]:
    return [word for word in re.findall(r"\[[^\[\]]*\]|[^\s,{}]+", text) if word not in NO_STATE]


def entries(line: str) -> list[tuple[str, str]]:
    """The names and values of a line of settings; none if it is another line."""
    if sentence := _SENTENCE.fullmatch(line):
        line = f"{sentence[2]}: {sentence[1]}"
    keys = list(_KEY.finditer(line))
    if not keys or keys[0].start():
        return _tuple(line)
    ends = [*(key.start() for key in keys[1:]), len(line)]
    return [
        (str(key.lastgroup), re.sub(r"(?<=\S)\s*[,;.]$", "", line[key.end() : end].strip()))
        for key, end in zip(keys, ends, strict=True)
    ]


def _tuple(line: str) -> list[tuple[str, str]]:
    found = _TUPLE.fullmatch(line)
    if not found:
        return []
    # Each part is a set or a word; in Σ = {0, 1} it is the set.
    values = re.findall(r"\{[^{}]*\}|[^\s,{}=]+(?![^\s,]|\s*=)", found[1])
    return [
        (name, value)
        for name, value in zip(_TUPLES.get(len(values), ()), values, strict=False)
        if value[0] == "{" or value in EMPTY_SETS or name in ("start", "stack")
    ]


def without_markup(text: str) -> str:
    """Markdown's **bold** and `code`."""
    text = re.sub(r"(?<![\w*])\*\*(\w[\w :]*)\*\*", r"\1", text)
    return re.sub(r"(?<![^\s|>→*])`([^\s`,][^`\n]*)`", r"\1", text)


def described_lines(text: str, doubts: Doubts) -> Iterator[tuple[int, str]]:
    """Each line's move or setting, without what stands before and after it."""
    for number, line in numbered_lines(without_markup(text)):
        if not line.startswith("#"):
            line = re.sub(r"^(?:\(?\d+[.)]|•|[-*]\s)\s*", "", line)  # a number or a bullet
            line = re.sub(rf"(?i)^(?:{_KEYS['other']})\s*:\s*(?=\S+\s*\()", "", line)
            yield number, _without_remark(line, number, doubts)


def _without_remark(line: str, number: int, doubts: Doubts) -> str:
    """Brackets and # may be symbols, so a remark starts only where all brackets are closed."""
    line = re.sub(r"(?<=[\w)}\]∅])\s+(//|#\s)[^(){}]*$", "", line)
    for gap in _GAP.finditer(line):
        head, tail = line[: gap.start()], line[gap.end() :]
        is_comment = re.match(r"//|#\s", tail)
        has_result = re.search("[=:>→∋]", head.lstrip("->→*| "))  # a table's row has none
        if not has_result or (re.search(r"=|->|→", tail) and not is_comment):
            continue
        if not _is_closed(head) or not _is_closed(tail):
            continue
        if is_comment:
            return head
        words = re.sub(r"^(?:--|;|%)\s*", "", tail)
        if entries(words) or re.match(rf"or\b|and\b|{_PAIR}", words):
            continue  # the move or the settings go on
        if words != tail and re.search(r"[^\W\d]{3}", words):
            return head
        is_set_apart = len(gap[0]) > 1 or tail.startswith(("(", "[", "- "))
        is_prose = re.search(r"[^\W\d]{3}\S*\s+\S", tail)  # a word, and more after it
        if is_set_apart and is_prose:
            doubt_once(doubts, "words at the end of a line are skipped; // marks a comment", number)
            return head
    return line


def _is_closed(text: str) -> bool:
    depth = 0
    for char in text:
        if char in "([{":
            depth += 1
        elif char in ")]}":
            depth -= 1
        if depth < 0:
            return False
    return depth == 0
