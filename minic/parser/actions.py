"""The grammar's actions for expressions and statements: each builds one piece of the tree.

A node's span is the `cover` of its first and last symbols. The commonest actions write that out,
which saves a call.
"""

from __future__ import annotations

from typing import Any

from minic.common.diagnostics import Diagnostic
from minic.lexer.tokens import Token
from minic.parser import ast
from minic.parser.ast import Expr, Stmt
from minic.parser.declaration_actions import DeclarationActions, cover


class Actions(DeclarationActions):
    # ---- Lists

    def no_items(self) -> list[Any]:
        return []

    def one_item(self, item: Any) -> list[Any]:
        return [item]

    def append(self, items: list[Any], item: Any) -> list[Any]:
        items.append(item)
        return items

    def append_after_comma(self, items: list[Any], _: Token, item: Any) -> list[Any]:
        items.append(item)
        return items

    # ---- Expressions

    def name(self, token: Token) -> Expr:
        return ast.Name((token.start, token.end), token.text)

    def number(self, token: Token) -> Expr:
        return ast.Number((token.start, token.end), token.text)

    def character(self, token: Token) -> Expr:
        return ast.Character(token.span, token.text)

    def string(self, token: Token) -> Expr:
        return ast.String(token.span, [token.text])

    def joined_string(self, string: ast.String, token: Token) -> Expr:
        string.span = cover(string, token)
        string.pieces.append(token.text)
        return string

    def parenthesized(self, opening: Token, inner: Expr, closing: Token) -> Expr:
        inner.span = opening.start, closing.end
        inner.parenthesized = True
        return inner

    def index(self, array: Expr, _: Token, index: Expr, closing: Token) -> Expr:
        return ast.Index((array.span[0], closing.end), array, index)

    def call(self, callee: Expr, _: Token, arguments: list[Expr], closing: Token) -> Expr:
        if isinstance(callee, ast.Name):
            callee.called = True
        return ast.Call((callee.span[0], closing.end), callee, arguments)

    def member(self, operand: Expr, op: Token, name: Token) -> Expr:
        return ast.Member((operand.span[0], name.end), operand, op.text, name.text, name.span)

    def postfix(self, operand: Expr, op: Token) -> Expr:
        return ast.Increment((operand.span[0], op.end), op.text, True, operand)

    def prefix(self, op: Token, operand: Expr) -> Expr:
        return ast.Increment(cover(op, operand), op.text, False, operand)

    def address_of(self, op: Token, operand: Expr) -> Expr:
        return ast.AddressOf(cover(op, operand), operand)

    def dereference(self, op: Token, operand: Expr) -> Expr:
        return ast.Dereference(cover(op, operand), operand)

    def unary(self, op: Token, operand: Expr) -> Expr:
        return ast.Unary(cover(op, operand), op.text, operand)

    def size_of_expression(self, op: Token, operand: Expr) -> Expr:
        if isinstance(operand, ast.Cast) and not operand.parenthesized:
            text = "'sizeof (type)' is complete, so an operator must come before this"
            help = "perhaps a '*' is missing"
            self.remarks.append(Diagnostic("error", operand.operand.span, text, help))
        return ast.SizeOf(cover(op, operand), op.text, operand)

    def size_of_type(self, op: Token, _: Token, type_name: ast.TypeName, closing: Token) -> Expr:
        return ast.SizeOf(cover(op, closing), op.text, type_name)

    def cast(self, opening: Token, type_name: ast.TypeName, _: Token, operand: Expr) -> Expr:
        return ast.Cast(cover(opening, operand), type_name, operand)

    def compound_literal(
        self, opening: Token, type_name: ast.TypeName, _: Token, values: ast.InitializerList
    ) -> Expr:
        return ast.CompoundLiteral(cover(opening, values), type_name, values)

    def binary(self, left: Expr, op: Token, right: Expr) -> Expr:
        return ast.Binary((left.span[0], right.span[1]), op.text, (op.start, op.end), left, right)

    def logical(self, left: Expr, op: Token, right: Expr) -> Expr:
        return ast.Logical((left.span[0], right.span[1]), op.text, left, right)

    def conditional(self, condition: Expr, _: Token, then: Expr, __: Token, other: Expr) -> Expr:
        return ast.Conditional(cover(condition, other), condition, then, other)

    def assign(self, target: Expr, op: Token, source: Expr) -> Expr:
        span = target.span[0], source.span[1]
        return ast.Assign(span, op.text, (op.start, op.end), target, source)

    def comma(self, left: Expr, _: Token, right: Expr) -> Expr:
        return ast.Comma(cover(left, right), left, right)

    def generic(self, *parts: Any) -> Expr:
        keyword, _, control, _, associations, closing = parts
        return ast.Generic(cover(keyword, closing), control, associations)

    def association(self, key: ast.TypeName | Token, _: Token, result: Expr) -> ast.Association:
        return ast.Association(cover(key, result), None if isinstance(key, Token) else key, result)

    def built_in(self, name: Token, _: Token, arguments: list[Expr], closing: Token) -> Expr:
        return ast.BuiltIn(cover(name, closing), name.text.removeprefix("__builtin_"), arguments)

    def va_arg(self, *parts: Any) -> Expr:
        name, _, argument_list, _, type_name, closing = parts
        return ast.BuiltIn(cover(name, closing), "va_arg", [argument_list], type_name)

    def offset_of(self, *parts: Any) -> Expr:
        name, _, type_name, _, path, closing = parts
        return ast.OffsetOf(cover(name, closing), type_name, path)

    def member_path(self, name: Token) -> list[ast.Designator]:
        return [ast.Designator(name.span, name.text, None)]

    # ---- Statements

    def scoped_block(self, opening: Token, items: list[Stmt], closing: Token) -> Stmt:
        self.typedefs.close_scope()
        return ast.Block((opening.start, closing.end), items)

    def empty_statement(self, semicolon: Token) -> Stmt:
        return ast.ExpressionStatement(semicolon.span, None)

    def expression_statement(self, expression: Expr, semicolon: Token) -> Stmt:
        return ast.ExpressionStatement((expression.span[0], semicolon.end), expression)

    def _scoped(self, statement: Stmt) -> Stmt:
        """Such a statement is a scope, which shows only in `if (sizeof(enum {A}))`."""
        return ast.Block(statement.span, [statement]) if self.typedefs.close_scope() else statement

    def body(self, _: None, statement: Stmt) -> Stmt:
        return self._scoped(statement)

    def if_statement(self, *parts: Any) -> Stmt:
        keyword, _, condition, _, then, *else_part = parts
        otherwise = else_part[1] if else_part else None
        return self._scoped(ast.If(cover(keyword, otherwise or then), condition, then, otherwise))

    def switch_statement(
        self, keyword: Token, _: Token, subject: Expr, __: Token, body: Stmt
    ) -> Stmt:
        return self._scoped(ast.Switch(cover(keyword, body), subject, body))

    def while_statement(self, keyword: Token, _: Token, test: Expr, __: Token, body: Stmt) -> Stmt:
        return self._scoped(ast.While(cover(keyword, body), test, body))

    def do_statement(self, *parts: Any) -> Stmt:
        keyword, body, _, _, condition, _, semicolon = parts
        return self._scoped(ast.DoWhile(cover(keyword, semicolon), body, condition))

    def for_statement(self, *parts: Any) -> Stmt:
        keyword, _, start, condition, _, step, _, body = parts
        self.typedefs.close_scope()
        return ast.For(cover(keyword, body), start, condition, step, body)

    def goto_statement(self, keyword: Token, name: Token, semicolon: Token) -> Stmt:
        return ast.Goto(cover(keyword, semicolon), name.text)

    def continue_statement(self, keyword: Token, semicolon: Token) -> Stmt:
        return ast.Continue(cover(keyword, semicolon))

    def break_statement(self, keyword: Token, semicolon: Token) -> Stmt:
        return ast.Break(cover(keyword, semicolon))

    def return_statement(self, keyword: Token, result: Expr | None, semicolon: Token) -> Stmt:
        return ast.Return(cover(keyword, semicolon), result)

    def named_label(self, name: Token, _: Token) -> Stmt:
        return ast.Label(name.span, name.text)

    def case_label(self, keyword: Token, constant: Expr, colon: Token) -> Stmt:
        return ast.Case(cover(keyword, colon), constant)

    def default_label(self, keyword: Token, colon: Token) -> Stmt:
        return ast.Case(cover(keyword, colon), None)

    def labelled_statement(self, label: Stmt, statement: Stmt) -> Stmt:
        return ast.Block(cover(label, statement), [label, statement])

    # ---- The rules of fragment.y that c.y has no twin for

    def block(self, opening: Token, *parts: Any) -> ast.Block:
        *lists, closing = parts  # of declarations and of statements, if it has them
        return ast.Block(cover(opening, closing), [item for items in lists for item in items])

    def fragment_program(
        self, void: Token, main: Token, opening: Token, closing: Token, body: ast.Block
    ) -> ast.TranslationUnit:
        parameters = self.unspecified_parameters(opening, closing)
        declarator = self.suffixed_declarator(self.declared_name(main), parameters)
        span = cover(void, body)
        definition = ast.FunctionDefinition(span, self.first_specifier(void), declarator, body)
        return self.translation_unit([definition])

    def fragment_declaration(self, word: Token, names: list[Token], semicolon: Token) -> Stmt:
        declarators = [ast.InitDeclarator(name.span, self.declared_name(name)) for name in names]
        return ast.Declaration(cover(word, semicolon), self.first_specifier(word), declarators)
