"""The actions for the GNU C at the end of c.y, and for the standard rules that it adds to."""

from __future__ import annotations

from typing import Any, cast

from minic.common.diagnostics import Diagnostic
from minic.formal.attributes.grammar import nodes_in
from minic.lexer.tokens import Token
from minic.parser import ast, gnu_ast
from minic.parser.actions import Actions
from minic.parser.ast import Declaration, Declarator, Expr, GnuAttribute, Specifiers, Stmt
from minic.parser.declaration_actions import Head, cover


class GnuActions(Actions):
    def __init__(self) -> None:
        super().__init__()
        # Attributes among specifiers, or after a '*', wait here for the names that they belong to.
        self._waiting: dict[ast.Node, list[GnuAttribute]] = {}
        self._has_statement_expression = False

    # ---- Expressions and statements

    def statement_expression(self, opening: Token, body: ast.Block, closing: Token) -> Expr:
        self._has_statement_expression = True
        result = None
        if body.items and isinstance(last := body.items[-1], ast.ExpressionStatement):
            result, last.expression = last.expression, None
        return gnu_ast.StatementExpression(cover(opening, closing), body, result)

    def translation_unit(self, items: list[Stmt]) -> ast.TranslationUnit:
        if self._has_statement_expression:
            _link_to_hosts(items)
        return super().translation_unit(items)

    def fallback(self, left: Expr, _: Token, __: Token, right: Expr) -> Expr:
        return gnu_ast.Fallback(cover(left, right), left, right)

    def call(self, callee: Expr, opening: Token, arguments: list[Any], closing: Token) -> Expr:
        if isinstance(callee, ast.Name) and callee.name.startswith("__builtin_"):
            return gnu_ast.GnuBuiltIn(cover(callee, closing), callee.name, arguments)
        return super().call(callee, opening, arguments, closing)

    def types_compatible(self, *parts: Any) -> Expr:
        name, _, first, _, second, closing = parts
        return gnu_ast.GnuBuiltIn(cover(name, closing), name.text, [first, second])

    def alignment_of(self, keyword: Token, operand: Expr) -> Expr:
        return gnu_ast.GnuBuiltIn(cover(keyword, operand), keyword.text, [operand])

    def case_range(self, keyword: Token, first: Expr, _: Token, last: Expr, colon: Token) -> Stmt:
        return ast.Case(cover(keyword, colon), first, last)

    def range_designator(self, *parts: Any) -> ast.Designator:
        opening, first, _, last, closing = parts
        return ast.Designator(cover(opening, closing), "", first, last)

    def type_of(self, keyword: Token, _: Token, operand: Any, closing: Token) -> gnu_ast.TypeOf:
        return gnu_ast.TypeOf(cover(keyword, closing), operand)

    # ---- Attributes

    def attribute(self, *parts: Any) -> GnuAttribute:
        keyword, _, _, name, *rest = parts
        arguments = rest[1] if rest[0].text == "(" else []
        return GnuAttribute(cover(keyword, rest[-1]), name.text, arguments)

    def assembler_name(self, keyword: Token, _: Token, name: Expr, closing: Token) -> GnuAttribute:
        return GnuAttribute(cover(keyword, closing), "asm", [name])

    def attributed_name(self, declaration: Declaration, attribute: GnuAttribute) -> Declaration:
        _attach(declaration.declarators[-1], [attribute])
        return declaration

    def attributed_next_name(self, *parts: Any) -> Declaration:
        declaration, comma, attributes, declarator = parts
        _attach(self.next_declarator(declaration, comma, declarator).declarators[-1], attributes)
        return cast(Declaration, declaration)

    def attributed_declarator(self, *parts: Any) -> Declarator:
        _, attributes, inner, _ = parts
        self._waiting.setdefault(ast.declared(inner), []).extend(attributes)
        return cast(Declarator, inner)

    def attributed_field(self, field: ast.Field, attribute: GnuAttribute) -> ast.Field:
        _attach(field, [attribute])
        return field

    def attributed_parameter(self, specifiers: Specifiers, name: Declarator, _: Any) -> ast.Node:
        return self.parameter(specifiers, name)  # no attribute changes what a parameter does

    def attributed_type(self, keyword: Token, attributes: list[GnuAttribute], *rest: Any) -> Any:
        """`struct __attribute__((packed)) tag { ... }`"""
        if len(rest) == 1:
            return self.record_reference(keyword, *rest)  # as in gcc, only a definition counts
        define = self.enum_definition if keyword.text == "enum" else self.record_definition
        definition: Any = define(keyword, *rest)
        _attach(definition, attributes)
        return definition

    def next_specifier(self, specifiers: Specifiers, specifier: Any) -> Specifiers:
        if type(specifier) is not GnuAttribute:
            return super().next_specifier(specifiers, specifier)
        named = specifiers.named
        if named and _has_braces(named) and named.span[1] == specifiers.span[1]:
            _attach(named, [specifier])  # straight after the '}', it belongs to the type
            named.span = named.span[0], max(named.span[1], specifier.span[1])
            specifiers.span = cover(specifiers, named)
        else:
            self._waiting.setdefault(specifiers, []).append(specifier)
            specifiers.span = cover(specifiers, specifier)
        return specifiers

    def pointer_declarator(
        self, star: Token, words: list[Any], inner: Declarator | None = None
    ) -> Declarator:
        pointer = super().pointer_declarator(star, words, inner)
        if words and (attributes := [word for word in words if type(word) is GnuAttribute]):
            pointer.words = [word for word in words if word not in attributes]
            self._waiting.setdefault(ast.declared(pointer), []).extend(attributes)
        return pointer

    def _claim(self, specifiers: Specifiers, declarator: Declarator) -> list[GnuAttribute]:
        """The attributes that have waited for this name."""
        if not self._waiting:
            return []
        return self._waiting.get(specifiers, []) + self._waiting.get(ast.declared(declarator), [])

    def next_declarator(
        self, declaration: Declaration, comma: Token | None, declarator: Declarator
    ) -> Declaration:
        super().next_declarator(declaration, comma, declarator)
        _attach(declaration.declarators[-1], self._claim(declaration.specifiers, declarator))
        return declaration

    def member_declaration(
        self, members: list[ast.Node], specifiers: Specifiers, fields: list[ast.Field], end: Token
    ) -> list[ast.Node]:
        for field in fields:
            _attach(field, self._claim(specifiers, field.declarator))
        return super().member_declaration(members, specifiers, fields, end)

    def function_definition(
        self, head: Head, opening: Token, items: list[Stmt], end: Token
    ) -> Stmt:
        definition = super().function_definition(head, opening, items, end)
        _attach(definition, self._claim(*head))
        return definition

    def type_name(
        self, specifiers: Specifiers, declarator: Declarator | None = None
    ) -> ast.TypeName:
        name = super().type_name(specifiers, declarator)
        for attribute in self._claim(specifiers, name.declarator):
            if attribute.name == "aligned":
                text = "minic does not support the attribute 'aligned' in the name of a type"
                self.remarks.append(Diagnostic("error", attribute.span, text, "use a typedef"))
        return name


def _has_braces(specifier: ast.TypeSpecifier) -> bool:
    if isinstance(specifier, ast.RecordSpecifier):
        return specifier.members is not None
    return isinstance(specifier, ast.EnumSpecifier) and specifier.enumerators is not None


def _attach(node: ast.Node, attributes: list[GnuAttribute]) -> None:
    if attributes:
        node.gnu_attributes = (node.gnu_attributes or []) + attributes


def _link_to_hosts(items: list[Stmt]) -> None:
    """Tells each statement expression which statement it stands in."""
    pending: list[tuple[ast.Node, ast.Node]] = [(item, item) for item in items]
    fields = {kind: list(ast.child_fields(kind)) for kind in ast.KINDS}
    while pending:
        node, host = pending.pop()
        if isinstance(node, gnu_ast.StatementExpression):
            node.host = host
        host = node if isinstance(node, Stmt) else host
        for field in fields.get(type(node), ()):
            pending += [(child, host) for child in nodes_in(node, field)]
