"""A grammar with the file that it was read from, so that messages can quote its rules."""

from __future__ import annotations

import os
from collections.abc import Iterable

from minic.common.extending import ExtensionError
from minic.common.tuples import NamedTuple
from minic.formal.grammar.grammar import Grammar, Production, spelling


class GrammarFile(NamedTuple):
    path: str
    text: str
    grammar: Grammar

    def is_quoted(self, symbol: str) -> bool:
        """Whether the symbol is a keyword or a punctuator."""
        word = spelling(symbol)
        is_terminal = symbol not in self.grammar.alternatives
        return is_terminal and (f"'{word}'" in self.text or f'"{word}"' in self.text)

    def written(self, symbols: Iterable[str]) -> str:
        return " ".join(f"'{spelling(s)}'" if self.is_quoted(s) else s for s in symbols)

    def show(self, rule: Production) -> str:
        return f"{rule.lhs} : {self.written(rule.rhs) or '%empty'}"

    def place(self, rule: Production) -> str:
        return f"{os.path.basename(self.path)}:{rule.line}"

    def error(self, rule: Production, text: str, mend: str) -> ExtensionError:
        return ExtensionError(f"{self.path}:{rule.line}", f"{text}\n    {self.show(rule)}", mend)
