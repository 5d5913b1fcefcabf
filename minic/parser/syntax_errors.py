"""Says what is wrong when the parser has no move."""

from typing import NoReturn

from minic.diagnostics import Reporter
from minic.formal.grammar.packed import PackedTable
from minic.lexer.tokens import Token
from minic.parser.unsupported import refusal


def report(
    tokens: list[Token], token: Token, states: list[int], table: PackedTable, reporter: Reporter
) -> NoReturn:
    is_foreign = (
        token.kind not in ("identifier", "number", "end") and token.text not in table.terminals
    )
    if "main" in table.terminals and is_foreign:
        reporter.fatal(token.span, f"'{token.text}' is outside the fragment")
    position = tokens.index(token) if token.text else len(tokens)
    for near in tokens[max(position - 4, 0) : position + 1]:
        if text := refusal(near.text):
            reporter.fatal(near.span, text)
    found = f"'{token.text}'" if token.text else "the end of the file"
    reporter.fatal(token.span, f"{found} cannot come here")
