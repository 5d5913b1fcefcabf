"""The right sides of a grammar's rules -> productions.

Blanks separate symbols, but students also write `S->aSb|ab` and `F->(E)|id`. So a word that is
no nonterminal is cut up when it visibly holds one. If that happens anywhere, the grammar is
compact, and words such as `ab` are cut too, unless they look like names of tokens. Whatever is
a guess becomes a doubt, and quotes or `--split` settle it.
"""

import re
from functools import partial

from minic.formal.grammar.grammar import Grammar, Production, quoted_terminal
from minic.lab.notation.doubts import Doubts, doubt_once
from minic.lab.notation.misreadings import doubtful_symbols
from minic.lab.notation.rules import Rule, name_pattern, texts_of
from minic.lab.notation.signs import EPSILON_SIGNS, EPSILON_WORDS
from minic.lab.notation.words import EMPTY_NAMES, Word, WordReader

_TOKEN_NAMES = re.compile(
    "id|ID|num|Num|NUM|int|float|real|char|bool|void|if|then|else|fi|while|do|for|begin|end|and"
    "|or|not|true|false|var|const|digit|letter|number|ident|identifier|name|op|relop|other|print"
)
_KEPT_WHOLE = "{} is read as one terminal; put blanks in it if it is several"
_OPERATOR = r"==|!=|<=|>=|&&|:=|\*\*|->"


def read_productions(rules: list[Rule], split: str, doubts: Doubts) -> list[Production]:
    """`split` is auto, blanks (never cut a word) or characters (cut every word)."""
    return _Reader(rules, split, doubts).productions()


class _Reader:
    def __init__(self, rules: list[Rule], split: str, doubts: Doubts) -> None:
        self.split = split
        self.doubt = partial(doubt_once, doubts)
        reader = WordReader(rules, doubts)
        self.names, self.short, self.has_brackets = reader.names, reader.short, reader.has_brackets
        self.alternatives = reader.alternatives()
        # A piece of a word is a nonterminal, an operator, a run of small letters, or a character.
        longest_first = sorted(self.names, key=lambda name: (-len(name), name))
        self.piece = re.compile(
            "|".join([*map(name_pattern, longest_first), _OPERATOR, r"[a-z0-9_]+|\S"])
        )
        bare = [(w.text, a) for a in self.alternatives for w in a.words if w.kind == "bare"]
        # The writer has shown these to be symbols by setting them apart from others.
        self.set_apart = {text for text, alternative in bare if len(alternative.words) > 1}
        bodies = (body for text in texts_of(rules) for body in text.split("|"))
        self.is_spaced = any(len(body.split()) > 1 for body in bodies)
        self.compact = {text for text, _ in bare if self.is_compact(text)}
        # The characters that are known to be terminals on their own.
        self.letters = {text for text, _ in bare if len(text) == 1}
        for word in self.compact:
            for piece in self.piece.findall(word):
                if piece not in self.names and not _TOKEN_NAMES.fullmatch(piece):
                    self.letters.update(piece)

    def is_compact(self, word: str) -> bool:
        """Whether `word` visibly runs a nonterminal and other symbols together."""
        pieces = self.piece.findall(word)
        if word in self.names or word in EPSILON_WORDS or self.names.isdisjoint(pieces):
            return False
        if _TOKEN_NAMES.fullmatch(word) and not self.names.issuperset(pieces):
            return False
        if self.is_spaced and word in ("ID", "Id", "IF", "If"):
            return False  # ID or Id, beside nonterminals I and D
        if not self.is_spaced:
            # `S->aBc` with no rule for B is compact, but NUMBER and Expr are names.
            strangers = [p for p in pieces if p.isupper() and p not in self.names]
            return not (word.isupper() and word.isalpha() and len(word) > 3 and len(strangers) > 1)
        if not re.fullmatch(r"[\w'-]+", word) or re.search(r"^-|-$|\b-[A-Z]\b", word):
            return True  # (E), E+T, E-T
        runs = [piece for piece in pieces if piece not in self.names]
        if any(run.isupper() or run in "'_-" or len(run) > 2 for run in runs):
            return False  # ID, E', S_list, Else
        is_surely_several = re.search(r"[a-z][A-Z]|[A-Z]'\w|\w[A-Z]'", word)  # aB, E'T, TE'
        return word not in self.set_apart or bool(is_surely_several)

    def productions(self) -> list[Production]:
        productions: dict[tuple[str, tuple[str, ...]], Production] = {}
        for lhs, words, line in self.alternatives:
            precedence_of = ""
            if len(words) >= 2 and words[-2] == ("%prec", "bare"):
                words, precedence_of = words[:-2], words[-1].text
            rhs = tuple(s for word in words for s in self.symbols(word, len(words) == 1, line))
            production = Production(lhs, rhs, "", precedence_of, line)
            if productions.setdefault((lhs, rhs), production) is not production:
                self.doubt(f"{production} is written twice, and counted once", line)
        words = [word for alternative in self.alternatives for word in alternative.words]
        quoted = {word.text for word in words if word.kind == "quoted"}
        grammar = Grammar(productions.values())
        for message, line in doubtful_symbols(grammar, quoted | self.names):
            self.doubt(message, line)
        return list(productions.values())

    def symbols(self, word: Word, is_alone: bool, line: int) -> list[str]:
        text = word.text
        if word.kind == "quoted":
            return [quoted_terminal(text, self.names)] if text else []
        if text in self.names:
            return [text]
        if word.kind == "bracketed":
            if text[1:-1] in self.names:
                return [text[1:-1]]
            if text[1:-1] in EMPTY_NAMES:
                return []
            return [text]
        if text in EPSILON_SIGNS or (text in EPSILON_WORDS and is_alone):
            return []
        kept = [piece for piece in self.cut(text, is_alone, line) if piece not in EPSILON_SIGNS]
        return [piece if piece in self.names else quoted_terminal(piece, ()) for piece in kept]

    def cut(self, word: str, is_alone: bool, line: int) -> list[str]:
        if self.split == "blanks" or len(word) == 1:
            return [word]
        pieces: list[str] = self.piece.findall(word)
        if self.split == "characters":
            cut = ([piece] if piece in self.names else list(piece) for piece in pieces)
            return [symbol for symbols in cut for symbol in symbols]
        if word not in self.compact and not self.continues_compact(word, is_alone):
            self.check_word(word, pieces, line)
            return [word]
        symbols = [symbol for piece in pieces for symbol in self.cut_run(piece, line)]
        if self.is_spaced and len(symbols) > 1 and word.isalnum():
            self.doubt(
                f"{word} is read as {' '.join(symbols)}; quote it if it is one terminal", line
            )
        return symbols

    def continues_compact(self, word: str, is_alone: bool) -> bool:
        """Whether a word without a nonterminal, such as `ab` or `(id)`, is several symbols."""
        if re.fullmatch(r"\w*[(\[]\w+[)\]];?", word):  # (id), f(x), a[i]
            return True
        if not self.compact and not (self.has_brackets and not self.is_spaced):
            # `E->id+id` has nothing else to go by.
            return not self.is_spaced and bool(re.fullmatch(r"\w+([+*/=,]\w+)+", word))
        if self.is_spaced:
            return is_alone and self.letters.issuperset(word)
        return not (word.isupper() and len(word) > 2) and not _TOKEN_NAMES.fullmatch(word)

    def cut_run(self, run: str, line: int) -> list[str]:
        """A run of small letters and digits: `ab` is two terminals, but `id` is one."""
        if run in self.names or not run.isalnum() or _TOKEN_NAMES.fullmatch(run):
            return [run]
        is_english = re.search("[aeiou]", run) and not set(run) <= set("abcdefxyz0123456789")
        if not self.short and (is_english or self.is_spaced):
            return [run]
        if is_english and len(run) > 3:
            self.doubt(_KEPT_WHOLE.format(run), line)
            return [run]
        return list(run)

    def check_word(self, word: str, pieces: list[str], line: int) -> None:
        """Doubts about a word of several characters that stays one terminal."""
        if _TOKEN_NAMES.fullmatch(word):
            return
        runs = [piece for piece in pieces if piece not in self.short]
        holds_names = (  # Sb, but not Stmt or If
            len(runs) < len(pieces)
            and all(len(run) < 3 and not run.isupper() for run in runs)
            and not _TOKEN_NAMES.fullmatch(word.lower())
        )
        holds_a_capital = re.fullmatch(r"[a-z01]{1,2}[A-Z]\w?", word)  # aB, where B has no rule
        is_letters = set(word) <= self.letters | set("abc01") and (word.isalpha() or word.isdigit())
        if holds_names or (self.names == self.short and (holds_a_capital or is_letters)):
            self.doubt(_KEPT_WHOLE.format(word), line)
