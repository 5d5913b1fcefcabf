"""Tokens in, a syntax tree out, by the table-driven shift-reduce algorithm.

It stops at the first syntax error; parse.py goes on from there.
"""

from __future__ import annotations

import os
from functools import cache
from typing import Any

from minic.common import limits
from minic.common.diagnostics import Reporter
from minic.common.table_cache import cached_table
from minic.formal.grammar.packed import PackedTable
from minic.lexer.tokens import Token
from minic.parser import ast
from minic.parser.actions import Actions
from minic.parser.gnu_actions import GnuActions

# The terminal for each kind of token. A keyword or punctuator is its own terminal.
TERMINAL_OF_KIND = {
    "identifier": "ID",
    "number": "NUM",
    "character": "CHAR",
    "string": "STRING",
    "unknown_type": "TYPE_NAME",  # a name that error recovery has taken for a type
    "end": "$",
}

# What the parser did, for the views: a token that it shifted, with its terminal, or the number
# of a production that it reduced by.
Step = tuple[Token, str] | int


@cache
def parse_table(grammar: str) -> PackedTable:
    """The LALR(1) table of c.y or fragment.y."""
    path = os.path.join(os.path.dirname(__file__), grammar)

    def build(text: str) -> object:
        from minic.parser.generator.build import build_table

        return build_table(path, text, GnuActions, TERMINAL_OF_KIND.values()).to_data()

    # Building also checks the grammar against the scanner and the actions.
    inputs = "formal/grammar", "parser/generator", "parser", "lexer/c.tokens"
    return PackedTable.from_data(cached_table(path, inputs, build))


def spelt_terminals(table: PackedTable) -> dict[str, str]:
    """The keywords and punctuators of a grammar."""
    return {name: name for name in table.terminals if not name.isupper() and name != "$"}


def shift_reduce(
    tokens: list[Token],
    table: PackedTable,
    builder: Actions,
    reporter: Reporter,
    steps: list[Step] | None,
) -> ast.TranslationUnit | None:
    """The LR algorithm. Gives None at the first token for which the table has no move."""
    typedefs = builder.typedefs
    actions, gotos = table.actions, table.gotos
    rules = [
        (left, len(right), getattr(builder, action) if action else None)
        for left, right, action in table.productions
    ]
    spelt = spelt_terminals(table)
    end = tokens[-1].end if tokens else 0

    state, deepest = 0, limits.PARSER_STACK
    states = [state]
    values: list[Any] = []
    for token in (*tokens, Token("end", "", end, end)):
        terminal = spelt.get(token.text) or TERMINAL_OF_KIND.get(token.kind, "")
        may_be_type = token.text in typedefs.ever and terminal == "ID"
        while True:
            if may_be_type:
                # Asked anew after each reduction, which may have closed the name's scope.
                terminal = "TYPE_NAME" if typedefs.is_type(token.text) else "ID"
            action = actions[state].get(terminal)
            if action is None:
                return None
            if action >= 0:
                break
            left, length, build = rules[-action]
            if steps is not None:
                steps.append(-action)
            try:
                if length == 1:
                    if build:
                        values[-1] = build(values[-1])
                    state = states[-1] = gotos[states[-2]][left]
                elif length:
                    values[-length:] = [build(*values[-length:]) if build else values[-length]]
                    states[-length:] = [state := gotos[states[-length - 1]][left]]
                else:
                    values.append(build() if build else None)
                    states.append(state := gotos[state][left])
            except (AttributeError, LookupError, NameError, TypeError, ValueError) as error:
                from minic.parser.action_failure import action_failure

                raise action_failure(error, table.productions[-action], values) from error
        if action == 0:
            break
        states.append(state := action)
        values.append(token)
        if steps is not None:
            steps.append((token, terminal))
        if len(states) > deepest:
            reporter.fatal(token.span, f"this nests deeper than the limit of {limits.NESTING:,}")
    unit: ast.TranslationUnit = values[0]
    return unit
