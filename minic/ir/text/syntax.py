"""The text of a .tac file in; a small tree for each line out.

The scanner and the LALR(1) table come from tac.tokens and tac.y, by minic's own generators.
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from minic.common import limits
from minic.common.diagnostics import Reporter
from minic.common.source import SourceFile, Span
from minic.common.table_cache import cached_table
from minic.common.tuples import NamedTuple
from minic.formal.grammar.packed import PackedTable
from minic.formal.regular.scanner import Scanner

_HERE = os.path.dirname(__file__)
_WORDS = {"NAME": "a name", "NUMBER": "a number", "STRING": "a string", "$": "the end of the line"}
_MOST_EXPECTED = 4  # a message does not list more terminals than this
QUOTED_LENGTH = 40  # nor quote more of a token


class Node(NamedTuple):
    """A token, whose kind is its terminal, or else what a rule of tac.y has made."""

    kind: str
    span: Span
    text: str = ""
    parts: tuple[Any, ...] = ()


class Mistake(Exception):
    """It spoils one line."""

    def __init__(self, span: Span, text: str, help: str = "") -> None:
        self.span, self.text, self.help = span, text, help


@contextmanager
def reported(reporter: Reporter) -> Iterator[None]:
    """Turns a Mistake into its message, so that reading goes on with the next line."""
    try:
        yield
    except Mistake as mistake:
        reporter.error(mistake.span, mistake.text, mistake.help)


@cache
def _scanner() -> Scanner:
    def build(text: str) -> object:
        from minic.formal.regular.rules import read_rules, scanner_of

        return scanner_of(read_rules(text)).to_data()

    path = os.path.join(_HERE, "tac.tokens")
    return Scanner.from_data(cached_table(path, ["formal/regular"], build))


@cache
def _table() -> PackedTable:
    def build(text: str) -> object:
        from minic.formal.grammar.lalr import lalr_table
        from minic.formal.grammar.packed import pack
        from minic.formal.grammar.yacc import read_yacc

        return pack(lalr_table(read_yacc(text))).to_data()

    path = os.path.join(_HERE, "tac.y")
    return PackedTable.from_data(cached_table(path, ["formal/grammar"], build))


@cache
def keywords() -> frozenset[str]:
    """All that tac.y quotes, the signs too."""
    return frozenset(_table().terminals) - _WORDS.keys()


def parse(file: SourceFile, reporter: Reporter) -> list[Node]:
    lines = []
    for tokens in _lines(file):
        with reported(reporter):
            lines.append(_parse_line(tokens))
    return lines


def _lines(file: SourceFile) -> Iterator[list[Node]]:
    """The tokens of each line, and an end marker. A line goes on while a brace is open."""
    tokens: list[Node] = []
    start, is_braced = 0, False
    for kind, end in zip(*_scanner().scan(file.text + "\n"), strict=True):
        text = file.text[start:end]
        if kind == "newline" and tokens and (not is_braced or end > len(file.text)):
            yield [*tokens, Node("$", (tokens[-1].span[1], tokens[-1].span[1]))]
            tokens = []
        elif kind not in ("space", "newline"):
            terminal = text if text in keywords() else kind
            tokens.append(Node(terminal, (file.base + start, file.base + end), text))
            is_braced = text == "{" or (is_braced and text != "}")
        start = end


def _parse_line(tokens: list[Node]) -> Node:
    """The LR algorithm. Beside each state is a value, and where that starts."""
    table = _table()
    actions, gotos, productions = table.actions, table.gotos, table.productions
    stack: list[tuple[int, Any, int]] = [(0, None, 0)]
    end = 0
    for token in tokens:
        while (action := actions[stack[-1][0]].get(token.kind)) is not None and action < 0:
            left, right, name = productions[-action]
            popped = [stack.pop() for _ in right][::-1]
            start = popped[0][2] if popped else token.span[0]
            values = [value for _, value, _ in popped]
            if name:
                values = [v for s, v in zip(right, values, strict=True) if s not in keywords()]
            stack.append((gotos[stack[-1][0]][left], _build(name, values, (start, end)), start))
        if action is None:
            raise Mistake(token.span, _unexpected(token, actions[stack[-1][0]]))
        if len(stack) > limits.DECLARATOR_DEPTH:
            raise Mistake(token.span, "this type nests too deeply")
        stack.append((action, token, token.span[0]))
        end = token.span[1]
    line: Node = stack[1][1]
    return line


def _build(name: str, values: list[Any], span: Span) -> Any:
    """The actions of tac.y. Any name but these is the kind of a new node."""
    if name == "list":
        return values
    if name == "append":
        items, item = values
        items.append(item)
        return items
    if name in ("", "same"):
        return values[0] if values else None
    return Node(name, span, parts=tuple(values))


def _unexpected(token: Node, moves: dict[str, int]) -> str:
    if not token.kind:
        return "this string has no end" if token.text == '"' else f"stray {token.text!r}"
    found = _WORDS["$"] if token.kind == "$" else f"'{token.text[:QUOTED_LENGTH]}'"
    if len(moves) > _MOST_EXPECTED:
        return "this line ends too soon" if token.kind == "$" else f"{found} cannot stand here"
    return f"expected {' or '.join(_WORDS.get(each, repr(each)) for each in moves)}, not {found}"
