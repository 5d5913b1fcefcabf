"""The front end's views in; the data of their panes out.

Rows are lists rather than objects, which keeps the page small. A span is two numbers in a row.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from functools import cache
from importlib.resources import files

from minic.common.excerpts import printable
from minic.common.source import NOWHERE, Span
from minic.common.table_cache import cached_table
from minic.formal.grammar.lr0 import lr0_automaton
from minic.formal.grammar.yacc import read_yacc
from minic.lexer.tokens import Token, c_scanner
from minic.parser import ast
from minic.sema.symbols import Symbol
from minic.views.attributes import Attributes
from minic.views.columns import shorten
from minic.views.parsing import ParseTree
from minic.views.selection import Json, Selection
from minic.views.symbols import Symbols
from minic.views.syntax import Syntax
from minic.views.tokens import Preprocessed, kind_of
from minic.views.trees import TreeView

_LONGEST_WALK = 200


def _text(token: Token) -> str:
    return printable(shorten(token.spelling, 40))


def _walk(selection: Selection, token: Token) -> tuple[str, int]:
    """The characters that the scanner had before it, and how many of them are the lexeme."""
    lexeme = token.spelling
    if len(lexeme) > _LONGEST_WALK:
        return lexeme[:_LONGEST_WALK], len(lexeme)
    is_as_written = selection.sources.text(token.span) == lexeme  # not so after a macro
    ahead = selection.sources.text((token.end, token.end + 4)) if is_as_written else " "
    return lexeme + ahead.partition("\\\n")[0], len(lexeme)


def lexer(selection: Selection) -> Json:
    view, scanner = Preprocessed(selection), c_scanner()
    walks: dict[tuple[str, int, tuple[int, ...]], int] = {}
    tokens = []
    for token in view.tokens:
        text, length = _walk(selection, token)
        states = tuple(scanner.walk(text, 0))
        walk = walks.setdefault((text[: len(states)], length, states), len(walks))
        tokens.append([*token.span, kind_of(token), _text(token), view.macro_of(token), walk])
    visited = sorted({state for _, _, states in walks for state in states})
    return {
        "preprocessed": [[*span, printable(shorten(text, 2000))] for text, span in view.lines()],
        "tokens": tokens,
        "walks": list(walks),
        "accepts": scanner.kinds,
        "moves": {state: scanner.edges(state) for state in visited},
    }


def _nodes(view: TreeView) -> list[list[object]]:
    """In preorder, each with its parent's number."""
    numbers = {child: view.numbers[parent] for child, parent in view.parents.items()}
    return [
        [*n.span, numbers.get(n, -1), printable(n.label), shorten(n.type, 32), n.tone]
        for n in view.numbers
    ]


@cache
def _kernels(grammar: str) -> object:
    """The table keeps no items, so they come from the generator that numbered its states."""
    return cached_table(
        str(files("minic.parser") / grammar),
        ["formal/grammar", "views/explorer/front.py"],
        lambda text: [state.kernel for state in lr0_automaton(read_yacc(text)).states],
    )


def parser(selection: Selection) -> Json:
    view = ParseTree(selection)
    replay = view.replay
    steps = replay.shown(selection)
    inputs = [i for i, token in enumerate(replay.tokens) if selection.has(token.span)]
    nodes = {move: view.numbers.get(node, -1) for move, node in view.nodes.items()}

    # The stack before a step is the move before it, and whatever lies below that.
    moves: dict[int, list[object]] = {}
    for step in steps:
        for number in (step - 1, step):
            while number >= 0 and number not in moves:
                symbol, state, below, _, production, read = replay.moves[number]
                ahead = bisect_left(inputs, read)
                moves[number] = [symbol, state, below, production, ahead, nodes.get(number, -1)]
                number = below
    is_whole = steps[-1:] == [len(replay.moves) - 1]
    return {
        "tree": _nodes(view),
        "input": [
            [*replay.tokens[i].span, _text(replay.tokens[i]), replay.repairs.get(i)] for i in inputs
        ],
        "steps": steps,
        "moves": moves,
        "productions": [[left, right] for left, right, _ in replay.table.productions],
        "kernels": _kernels(replay.grammar),
        "ending": ("accept" if replay.accepted else "error") if is_whole else None,
        "read": bisect_left(inputs, replay.shifted),
    }


def syntax(selection: Selection) -> Json:
    return {"tree": _nodes(Syntax(selection))}


def attributes(selection: Selection) -> Json:
    view = Attributes(selection)
    return {
        "tree": _nodes(view),
        "values": [
            [view.numbers[v.node], v.name, int(v.inherited), printable(v.text), v.equation, v.reads]
            for v in view.values
        ],
    }


def symbols(selection: Selection) -> Json:
    uses: dict[Symbol, list[Span]] = defaultdict(list)
    for node in Syntax(selection).numbers:
        if isinstance(node.origin, ast.Name) and node.origin.symbol:
            uses[node.origin.symbol].append(node.span)
    view = Symbols(selection)
    return {
        "scopes": [
            {
                "heading": view.heading(scope),
                "depth": depth,
                "entries": [
                    [view.cells(e), [e.span, *(uses[e.symbol] if e.symbol else ())]]
                    for e in entries
                    if e.span != NOWHERE
                ],
            }
            for scope, depth, entries in view.tables
        ]
    }
