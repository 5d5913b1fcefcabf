"""Warnings about forms that minic accepts from older or newer C than C99."""

from __future__ import annotations

from itertools import zip_longest

from minic.parser import ast
from minic.sema.attributes import Context, equation
from minic.sema.types import ERROR
from minic.sema.wording import hidden_help, include_help


@equation(ast.FunctionDefinition)
def main_without_type(cx: Context, node: ast.FunctionDefinition) -> None:
    if node.specifiers.is_empty and (name := ast.declared(node.declarator)).name == "main":
        text = "'main' has no return type, so it is taken to return 'int'"
        cx.warning("implicit-int", name.span, text, "write 'int main(void)'")


@equation(ast.Call, reads="callee.symbol")
def call_without_header(cx: Context, node: ast.Call) -> None:
    symbol, reporter = node.callee.symbol, cx.reporter
    if not symbol or not symbol.header or f"<{symbol.header}>" in reporter.said:
        return
    if reporter.first_time(("warned of", symbol.header)):
        text, help = f"'{symbol.name}' is used without its header", include_help(symbol.header)
        if symbol.is_hidden:
            text = f"'{symbol.name}' is not standard C, so it is not declared here"
            help = hidden_help(symbol.header, "_POSIX_C_SOURCE=200809L")
        cx.warning("implicit-function-declaration", node.callee.span, text, help)


@equation(ast.TranslationUnit, after="items")
def array_without_length(cx: Context, node: ast.TranslationUnit) -> None:
    for symbol in cx.table.statics:
        if symbol.length_assumed:
            text = f"'{symbol.name}' is never given a length, so it has one element"
            cx.warning("tentative-definition-array", symbol.span, text)


@equation(ast.Number, reads="type")
def binary_number(cx: Context, node: ast.Number) -> None:
    if node.text[1:2] in ("b", "B") and node.type is not ERROR:
        cx.warning("c23-extensions", node.span, "binary numbers are standard only from C23")


@equation(ast.InitializerList)
def empty_braces(cx: Context, node: ast.InitializerList) -> None:
    if not node.items:
        text = "empty braces are standard only from C23"
        cx.warning("c23-extensions", node.span, text, "write {0}")


@equation(ast.Block)
def label_without_statement(cx: Context, node: ast.Block) -> None:
    for item, following in zip_longest(node.items, node.items[1:]):
        if type(item) in (ast.Label, ast.Case) and (
            not following or isinstance(following, ast.Declaration)
        ):
            what = "before a declaration" if following else "at the end of a block"
            text = f"a label {what} is standard only from C23"
            cx.warning("c23-extensions", item.span, text, "write ';' after the label's ':'")
