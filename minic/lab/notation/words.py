"""A grammar's rules -> their alternatives, each a list of words.

A word ends at a blank, a bar, a quote or a name in angle brackets. It may still be several symbols.
"""

import re
from itertools import zip_longest

from minic.common.tuples import NamedTuple
from minic.formal.errors import NotationError
from minic.formal.grammar.yacc import unquote
from minic.lab.notation.doubts import Doubts, doubt_once
from minic.lab.notation.rules import Rule
from minic.lab.notation.signs import ELLIPSES, EPSILONS, characters_from

EMPTY_NAMES = EPSILONS | {"empty"}  # between < and >
_QUOTED = re.compile(r"""'(?:\\.|[^'\s])*'|' '|'''|'\\'|"(?! \S[^"]* ")(?:\\.|[^"])*\"""")
_DOUBLE_BAR = re.compile(r"(?<!\S)\|\|(?!\S)")
_INFIX_DOUBLE_BAR = re.compile(r"\|\|\s*[^\s|]")
_BRACKETED = re.compile(r"<[^\W\d][\w' -]*(?<! )>'*")


class Word(NamedTuple):
    text: str
    kind: str  # bare, quoted or bracketed


class Alternative(NamedTuple):
    lhs: str
    words: list[Word]
    line: int


class WordReader:
    def __init__(self, rules: list[Rule], doubts: Doubts) -> None:
        self.rules, self.doubts = rules, doubts
        self.names = {rule.lhs for rule in rules}
        self.has_brackets = any(name.startswith("<") for name in self.names)
        # Short names such as E, E' and S1 can be picked out of a run of letters.
        self.short = {name for name in self.names if re.fullmatch(r"[A-Z]_?\d*'*", name)}

    def alternatives(self) -> list[Alternative]:
        found = []
        for rule in self.rules:
            for line, text in rule.parts:
                found += [Alternative(rule.lhs, words, line) for words in self._scan(text, line)]
        return _with_ranges(found)

    def _scan(self, text: str, line: int) -> list[list[Word]]:
        alternatives: list[list[Word]] = [[]]
        position, in_word = 0, False
        while position < len(text):
            words, char = alternatives[-1], text[position]
            before = words[-1].text if in_word else ""  # the bare word that is being read
            quoted, bracketed = _QUOTED.match(text, position), _BRACKETED.match(text, position)
            is_infix = words and _INFIX_DOUBLE_BAR.match(text, position)
            size, in_word = 1, False
            if char.isspace():
                pass
            elif is_infix or _DOUBLE_BAR.match(text, position):
                message = "|| is read as a terminal; write ε for an empty alternative"
                doubt_once(self.doubts, message, line)
                words.append(Word("||", "quoted"))
                size = 2
            elif char == "|":
                alternatives.append([])
            elif quoted and not self._is_prime(before, char):
                words.append(Word(unquote(quoted[0]), "quoted"))
                size = len(quoted[0])
            elif bracketed and self._is_bracketed_name(bracketed[0][1:-1], before, line):
                subscripted = text[position : bracketed.end() + 1]  # <expr>1, beside equations
                name = subscripted if subscripted in self.names else bracketed[0]
                words.append(Word(name, "bracketed"))
                size = len(name)
            elif before:
                words[-1], in_word = Word(before + char, "bare"), True
            elif char in "'\"" and text[position + 1 : position + 2].strip():
                word = text[position:].split()[0]
                raise NotationError(f"the quote in {word} is never closed", line)
            else:
                words.append(Word(char, "bare"))
                in_word = True
            position += size
        return alternatives

    def _is_bracketed_name(self, inside: str, before: str, line: int) -> bool:
        """Where no left side has brackets, `<expr>` is still a name, but `<S>` is three symbols."""
        if self.has_brackets or inside in EMPTY_NAMES:
            return True
        if inside in self.short:
            message = f"<{inside}> is read as < {inside} >, since no left side has brackets"
            doubt_once(self.doubts, message, line)
        return inside in self.names - self.short - {before}

    def _is_prime(self, before: str, quote: str) -> bool:
        """Whether a quote straight after the characters `before` belongs to a name, as in E'."""
        primed = before + quote
        return quote == "'" and any(
            primed.endswith(name[: end + 1])
            for name in self.names
            for end, char in enumerate(name)
            if char == "'"
        )


def _with_ranges(alternatives: list[Alternative]) -> list[Alternative]:
    """Writes out `0 | 1 | ... | 9`."""
    result = alternatives[:1]
    for this, after in zip_longest(alternatives[1:], alternatives[2:]):
        three = [result[-1], this, after]
        if all(each and each.lhs == this.lhs and len(each.words) == 1 for each in three):
            low, dots, high = (each.words[0] for each in three)
            inner = characters_from(low.text, high.text)[1:-1]
            if inner and dots.kind == "bare" and dots.text in ELLIPSES:
                result += [this._replace(words=[Word(char, low.kind)]) for char in inner]
                continue
        result.append(this)
    return result
