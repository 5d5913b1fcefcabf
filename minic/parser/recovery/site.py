"""The scene of a syntax error: the tokens, their layout, and a parser that can try a repair.

This parser builds no tree. Its stack is a linked list, so keeping one for every token costs little
and a trial can start from any of them.
"""

from __future__ import annotations

from typing import Any

from minic.common.diagnostics import Diagnostic, Note
from minic.common.source import Sources, Span
from minic.common.tuples import NamedTuple
from minic.formal.grammar.packed import PackedTable
from minic.lexer.tokens import NEWLINE, SPACE, Token
from minic.parser.driver import TERMINAL_OF_KIND, spelt_terminals
from minic.parser.typedefs import TypedefNames

Stack = tuple[int, Any]  # the top state, and the stack below it

HORIZON = 40  # a repair that gets this many tokens past the error cannot be bettered
SUCCESS = 3  # one that gets this many past it has worked
RESUMED = 2  # this many are enough for one that only drops what cannot be parsed
FARTHEST = 20_000  # no search for a bracket's partner goes further than this many tokens
OPENER = {")": "(", "]": "[", "}": "{"}
CLOSER = {"(": ")", "[": "]", "{": "}"}
STATEMENT_WORDS = ("if", "while", "for", "do", "switch", "return")
_DEEPEST_INDENT = 400  # characters; no more of a line is read to find its indentation
_LOOK_BACK = 120  # tokens; a longer statement or line is treated as if it began there
_HEADS = ("if", "else", "for", "while", "}")  # a line that starts so may have a body below it
_KIND_OF_TERMINAL = {"ID": "identifier", "TYPE_NAME": "unknown_type"}


class Repair(NamedTuple):
    """Puts `tokens` in the place of those from `start` up to `end`."""

    start: int
    end: int
    tokens: list[Token]
    message: Diagnostic | None = None  # None leaves it to the checker, which knows more
    certain: bool = False  # it is surely what was meant, so the statement can be checked
    cause: str = ""  # of the repairs with one cause, only the first is reported


def mistake(span: Span, text: str, help: str = "", note: Note | None = None) -> Diagnostic:
    return Diagnostic("error", span, text, help, (note,) if note else ())


class Site:
    """`tokens` ends with an end marker. From `first`, the parser shifted `terminals`."""

    def __init__(
        self,
        tokens: list[Token],
        first: int,
        terminals: list[str],
        table: PackedTable,
        typedefs: TypedefNames,
        sources: Sources,
        causes: set[str],
    ) -> None:
        self.tokens, self.first, self.table = tokens, first, table
        self.typedefs, self.sources = typedefs, sources
        self.causes = causes  # of the repairs made so far
        self._spelt = spelt_terminals(table)
        self._rules = [(left, len(right)) for left, right, _ in table.productions]
        self._terminals = dict(zip(tokens[first : first + len(terminals)], terminals, strict=True))
        self.error = first + len(terminals)
        self.stacks: dict[int, Stack] = {}  # the stack before each token
        stack: Stack | None = (0, None)
        for i in range(first, self.error + 1):
            assert stack
            self.stacks[i] = stack
            stack = self.shift(stack, self.terminal(tokens[i]))
        # A name that nothing declares yet, and that another follows, may well be a type.
        for i in range(self.error, min(self.error + HORIZON, len(tokens))):
            if self.is_unknown(i) and self.starts_line(i) and self.kind(i + 1) == "identifier":
                self._terminals[tokens[i]] = "TYPE_NAME"
        texts = [token.text for token in tokens[first:]]
        self.open_braces = texts.count("{") - texts.count("}")  # at the end of the file

    # ---- Trying a repair

    def terminal(self, token: Token) -> str:
        terminal = self._terminals.get(token)
        if terminal is None:
            terminal = self._spelt.get(token.text) or TERMINAL_OF_KIND.get(token.kind, "")
            if terminal == "ID" and self.typedefs.is_type(token.text):
                terminal = "TYPE_NAME"
            self._terminals[token] = terminal
        return terminal

    def shift(self, stack: Stack, terminal: str) -> Stack | None:
        """The stack after the reductions that a terminal calls for and its shift, if it has one."""
        actions, gotos = self.table.actions, self.table.gotos
        while (action := actions[stack[0]].get(terminal)) is not None:
            if action >= 0:
                return action, stack
            left, length = self._rules[-action]
            for _ in range(length):
                stack = stack[1]
            stack = gotos[stack[0]][left], stack
        return None

    def run(self, stack: Stack | None, position: int) -> int:
        """The index of the token at which parsing stops, or of the horizon."""
        horizon = max(self.error + HORIZON, position + SUCCESS)
        while stack and position < horizon:
            if position == len(self.tokens):
                return horizon
            stack = self.shift(stack, self.terminal(self.tokens[position]))
            if stack:
                position += 1
        return position

    def reach(self, repair: Repair) -> int:
        """How many tokens past both the error and the repair the parser gets. Below 0 if none."""
        stack = self.stacks.get(repair.start)
        for token in repair.tokens:
            stack = stack and self.shift(stack, self.terminal(token))
        return self.run(stack, repair.end) - max(self.error, repair.end) if stack else -1

    def accepts(self, i: int, terminal: str) -> bool:
        """Whether the terminal could stand where token i does."""
        return i in self.stacks and self.shift(self.stacks[i], terminal) is not None

    def starts_declaration(self, i: int) -> bool:
        """Whether token i, by itself, could begin a declaration."""
        terminal = self.terminal(self.tokens[i])
        return terminal not in ("ID", ";", "$") and self.accepts(self.first, terminal)

    def is_inside(self, nonterminal: str) -> bool:
        """Whether the innermost braces around the error, or else the file, hold such a list."""
        stack = self.stacks[self.error]
        above = ""
        while stack[1] and (symbol := self.table.symbols[stack[0]]) not in ("{", "open_brace"):
            above, stack = symbol, stack[1]
        return above == nonterminal

    def make(self, i: int, *terminals: str) -> list[Token]:
        """New tokens to go before token i. A new name is empty, and so gets no message."""
        at = self.tokens[i - 1].end if i and self.starts_line(i) else self.tokens[i].start
        return [
            Token(_KIND_OF_TERMINAL[terminal], "", at, at, SPACE)
            if terminal in _KIND_OF_TERMINAL
            else Token("keyword" if terminal.isalpha() else "punctuator", terminal, at, at, SPACE)
            for terminal in terminals
        ]

    # ---- The tokens and their layout

    def text(self, i: int) -> str:
        return self.tokens[i].text if 0 <= i < len(self.tokens) else ""

    def kind(self, i: int) -> str:
        return self.tokens[i].kind if 0 <= i < len(self.tokens) else "end"

    def span(self, first: int, last: int | None = None) -> Span:
        return self.tokens[first].start, self.tokens[first if last is None else last].end

    def after(self, i: int) -> Span:
        """The place just after token i."""
        return self.tokens[i].end, self.tokens[i].end

    def touches(self, i: int) -> bool:
        """Whether token i follows the one before it with no space between."""
        return 0 < i < len(self.tokens) and self.tokens[i - 1].end == self.tokens[i].start

    def is_unknown(self, i: int) -> bool:
        """Whether token i is a name that has not been declared."""
        return (
            self.kind(i) == "identifier"
            and self.text(i) != ""
            and self.text(i - 1) not in (".", "->", "struct", "union", "enum", "goto")
            and not self.typedefs.is_declared(self.text(i))
        )

    def starts_line(self, i: int) -> bool:
        return self.kind(i) == "end" or self.tokens[i].after == NEWLINE

    def line_start(self, i: int) -> int:
        lowest = max(self.first, i - _LOOK_BACK)
        return next((j for j in range(i, lowest, -1) if self.starts_line(j)), lowest)

    def line_end(self, i: int) -> int:
        """The index of the first token of the next line."""
        last = min(len(self.tokens) - 1, i + _LOOK_BACK)
        return next((j for j in range(i + 1, last) if self.starts_line(j)), last)

    def indent(self, i: int) -> int:
        """The indentation of the line that holds token i."""
        where = self.sources.locate(self.tokens[i].start)
        start = where.file.row_starts[where.row - 1]
        lead = where.file.text[start : start + min(where.column, _DEEPEST_INDENT)].expandtabs(4)
        return len(lead) - len(lead.lstrip())

    def starts_statement(self, i: int) -> bool:
        """Judged by the tokens alone, so that it can be asked beyond the error too."""
        if self.text(i - 1) in (")", "else") and self.starts_line(i) and i > self.first:
            is_body = self.kind(i) in ("identifier", "keyword") or self.text(i) in ("*", "++", "--")
            return is_body and self.text(self.line_start(i - 1)) in _HEADS
        if self.text(i - 1) != ";" or self.starts_line(i):
            return i == self.first or self.text(i - 1) in (";", "{", "}")
        return all(self.text(j) != "for" for j in range(self.line_start(i), i))

    def statement_start(self, i: int) -> int:
        lowest = max(self.first, i - _LOOK_BACK)
        return next((j for j in range(i, lowest, -1) if self.starts_statement(j)), lowest)

    def closer(self, i: int) -> int | None:
        """The bracket that closes the one at i."""
        opening, depth = self.text(i), 0
        if opening not in CLOSER:
            return None
        for j in range(i, min(len(self.tokens), i + FARTHEST)):
            depth += (self.text(j) == opening) - (self.text(j) == CLOSER[opening])
            if depth == 0:
                return j
        return None

    def opener(self, i: int, closing: str) -> int | None:
        """The bracket that `closing` would close if it came just before token i."""
        depth = 1
        for j in range(i - 1, max(self.first, i - FARTHEST) - 1, -1):
            depth += (self.text(j) == closing) - (self.text(j) == OPENER[closing])
            if depth == 0:
                return j
        return None
