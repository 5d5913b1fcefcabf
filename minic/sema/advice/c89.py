"""A checked tree in; a warning for each form that C89 lacks out, for `-std=c89 -pedantic`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from minic.common.diagnostics import Reporter
from minic.common.source import SourceFile, Span
from minic.lexer.tokens import c_scanner
from minic.parser import ast
from minic.sema.advice.warnings.shapes import whole_tree

_NEW_WORDS = ("_Bool", "inline", "restrict")


def warn_about_c99(tree: ast.TranslationUnit, file: SourceFile, reporter: Reporter) -> None:
    sources = reporter.sources
    found = [form for each in (file, *file.headers) for form in _line_comments(each)]
    found += [form for node in whole_tree(tree) for form in _new_forms(node)]
    for span, what in sorted(found):
        macro = sources.expansion_around(span)
        if not macro or sources.is_users(macro.definition):
            reporter.warning("pedantic", span, f"{what} is standard only from C99")


def _line_comments(file: SourceFile) -> Iterator[tuple[Span, str]]:
    """Only a file's first."""
    kinds, ends = c_scanner().scan("" if file.is_system else file.text)
    for kind, start in zip(kinds, [0, *ends], strict=False):
        if kind == "comment" and file.text.startswith("//", start):
            yield (file.base + start, file.base + start + 2), "a '//' comment"
            return


def _new_forms(node: ast.Node) -> Iterator[tuple[Span, str]]:
    match node:
        case ast.Block(items=items):
            for before, item in pairwise(items):
                if isinstance(item, ast.Declaration) and not isinstance(before, ast.Declaration):
                    yield item.span, "a declaration after a statement"
        case ast.For(start=ast.Declaration() as start):
            yield start.span, "a declaration in a 'for'"
        case ast.Specifiers(words=words) | ast.PointerTo(words=words):
            yield from ((w.span, f"'{w.text}'") for w in words if w.text in _NEW_WORDS)
            if [word.text for word in words].count("long") > 1:
                yield node.span, "'long long'"
        case ast.Number(text=text) if "ll" in text.lower() or "p" in text.lower():
            yield node.span, f"the number {text}"
        case ast.ArrayOf(length=ast.Expr() as length) if length.value is None:
            yield length.span, "a variable-length array"
        case ast.Field(declarator=ast.ArrayOf(length=None, inner=ast.Declared())):
            yield node.span, "a flexible array member"
        case ast.Designated():
            yield node.span, "a designated initializer"
        case ast.CompoundLiteral():
            yield node.span, "a compound literal"
        case ast.InitializerList(items=items):
            for each in items:
                if isinstance(each, ast.Expr) and each.value is None:
                    yield each.span, "a value in braces that is not constant"
