"""The grammar's actions for declarations. They also keep the typedef names up to date."""

from __future__ import annotations

from typing import Any

from minic.common.diagnostics import Diagnostic
from minic.common.source import NOWHERE, Span
from minic.lexer.tokens import Token
from minic.parser import ast
from minic.parser.ast import Declaration, Declarator, Expr, Specifiers, Stmt
from minic.parser.typedefs import TypedefNames

Head = tuple[Specifiers, Declarator]
Specifier = Token | ast.TypeSpecifier | Expr | ast.TypeName  # the last two come from _Alignas


def cover(first: Token | ast.Node, last: Token | ast.Node) -> Span:
    return first.span[0], last.span[1]


def _nameless(after: Token | ast.Node) -> ast.Declared:
    return ast.Declared(after.span, "")


class DeclarationActions:
    def __init__(self) -> None:
        self.remarks: list[Diagnostic] = []  # reported only if this parse is the one that is kept
        self.typedefs = TypedefNames()
        # What each parameter list declares, for the body that may follow it.
        self._declared_in: dict[ast.FunctionOf, dict[str, bool]] = {}

    def open_scope(self, bracket: Token | None = None) -> Token | None:
        self.typedefs.open_scope()
        return bracket

    def translation_unit(self, items: list[Stmt]) -> ast.TranslationUnit:
        return ast.TranslationUnit(cover(items[0], items[-1]) if items else NOWHERE, items)

    def stray_semicolon(self, items: list[Stmt], semicolon: Token) -> list[Stmt]:
        text = "this ';' is not needed outside a function"
        self.remarks.append(
            Diagnostic("warning", semicolon.span, text, "remove it", name="extra-semi")
        )
        return items

    # ---- Functions

    def function_head(self, specifiers: Specifiers, declarator: Declarator) -> Head:
        self.typedefs.declare(ast.declared(declarator).name, False)
        self.typedefs.open_scope()
        function = ast.own_parameters(declarator)
        if function:  # the body goes on in the scope of its parameters, enumerators and all
            names = [ast.declared(parameter.declarator).name for parameter in function.parameters]
            for name in (*names, *self._declared_in.get(function, ())):
                self.typedefs.declare(name, False)
        return specifiers, declarator

    def untyped_function_head(self, name: Token, parameters: ast.FunctionOf) -> Head:
        declarator = self.suffixed_declarator(self.declared_name(name), parameters)
        return self.function_head(Specifiers(name.span, [], []), declarator)

    def old_declarator(
        self, inner: Declarator, _: Token, names: list[Token], end: Token
    ) -> Declarator:
        parameters = [
            ast.Parameter(name.span, Specifiers(name.span, [], []), self.declared_name(name))
            for name in names
        ]
        return ast.FunctionOf(cover(inner, end), "old", parameters, inner)

    def old_function_head(
        self, specifiers: Specifiers, declarator: Declarator, declarations: list[Stmt]
    ) -> Head:
        """Moves the types of `f(a, b) int a, b;` into the parameter list."""
        function = ast.own_parameters(declarator)
        parameters = function.parameters if function else []
        untyped = {ast.declared(parameter.declarator).name: parameter for parameter in parameters}
        for declaration in declarations:
            for item in declaration.declarators if isinstance(declaration, Declaration) else ():
                name = ast.declared(item.declarator)
                if name.name in untyped and not item.initializer:
                    parameter = untyped.pop(name.name)
                    parameter.specifiers = declaration.specifiers
                    parameter.declarator = item.declarator
                else:
                    text = f"'{name.name}' is declared before the function's '{{'"
                    help = "only parameters can be declared here"
                    self.remarks.append(Diagnostic("error", name.span, text, help))
        return self.function_head(specifiers, declarator)

    def function_definition(
        self, head: Head, opening: Token, items: list[Stmt], end: Token
    ) -> Stmt:
        self.typedefs.close_scope()
        body = ast.Block(cover(opening, end), items)
        return ast.FunctionDefinition(cover(head[0], end), *head, body)

    # ---- Declarations

    def tag_declaration(self, specifiers: Specifiers, semicolon: Token) -> Stmt:
        if isinstance(specifiers.named, ast.RecordSpecifier):
            specifiers.named.alone = True
        return Declaration(cover(specifiers, semicolon), specifiers, [])

    def first_declarator(self, specifiers: Specifiers, declarator: Declarator) -> Declaration:
        return self.next_declarator(Declaration(specifiers.span, specifiers, []), None, declarator)

    def next_declarator(
        self, declaration: Declaration, _: Token | None, declarator: Declarator
    ) -> Declaration:
        is_type = "typedef" in [word.text for word in declaration.specifiers.words]
        self.typedefs.declare(ast.declared(declarator).name, is_type)
        declaration.declarators.append(ast.InitDeclarator(declarator.span, declarator))
        return declaration

    def initialized(
        self, declaration: Declaration, _: Token, value: Expr | ast.InitializerList
    ) -> Declaration:
        last = declaration.declarators[-1]
        last.span, last.initializer = cover(last, value), value
        return declaration

    def declaration(self, declaration: Declaration, semicolon: Token) -> Stmt:
        declaration.span = cover(declaration, semicolon)
        return declaration

    def static_assertion(self, *parts: Any) -> Stmt:
        keyword, _, condition, _, message, _, semicolon = parts
        return ast.StaticAssertion(cover(keyword, semicolon), condition, message)

    def first_specifier(self, specifier: Specifier) -> Specifiers:
        return self.next_specifier(Specifiers(specifier.span, [], []), specifier)

    def next_specifier(self, specifiers: Specifiers, specifier: Specifier) -> Specifiers:
        specifiers.span = cover(specifiers, specifier)
        if isinstance(specifier, Token):
            specifiers.words.append(specifier)
        elif isinstance(specifier, ast.TypeSpecifier):
            specifiers.named = specifier
        else:
            specifiers.alignments.append(specifier)
        return specifiers

    def alignment(self, _: Token, __: Token, operand: Expr | ast.TypeName, ___: Token) -> Specifier:
        return operand

    def typedef_name(self, name: Token) -> Specifier:
        return ast.TypedefName(name.span, name.text)

    # ---- Structs, unions and enums

    def record_reference(self, keyword: Token, tag: Token) -> Specifier:
        return ast.RecordSpecifier(cover(keyword, tag), keyword.text, tag.text, None)

    def record_definition(self, *parts: Any) -> Specifier:
        keyword, tag, _, members, closing = parts
        # A tag is no ordinary name, but the scope that defines one must not seem empty.
        self.typedefs.declare("(a tag)", False)
        name = tag.text if tag else ""
        return ast.RecordSpecifier(cover(keyword, closing), keyword.text, name, members)

    def member_declaration(
        self, members: list[ast.Node], specifiers: Specifiers, fields: list[ast.Field], end: Token
    ) -> list[ast.Node]:
        members.append(ast.MemberDeclaration(cover(specifiers, end), specifiers, fields))
        return members

    def anonymous_member(
        self, members: list[ast.Node], specifiers: Specifiers, end: Token
    ) -> list[ast.Node]:
        field = self.field(_nameless(specifiers))
        return self.member_declaration(members, specifiers, [field], end)

    def field(
        self, declarator: Declarator, _: Token | None = None, width: Expr | None = None
    ) -> ast.Field:
        return ast.Field(cover(declarator, width or declarator), declarator, width)

    def padding_field(self, colon: Token, width: Expr) -> ast.Field:
        return self.field(_nameless(colon), colon, width)

    def enum_reference(self, keyword: Token, tag: Token) -> Specifier:
        return ast.EnumSpecifier(cover(keyword, tag), tag.text, None)

    def enum_definition(self, *parts: Any) -> Specifier:
        keyword, tag, _, enumerators, *_, closing = parts
        return ast.EnumSpecifier(cover(keyword, closing), tag.text if tag else "", enumerators)

    def enumerator(
        self, name: Token, _: Token | None = None, value: Expr | None = None
    ) -> ast.Enumerator:
        self.typedefs.declare(name.text, False)
        return ast.Enumerator(cover(name, value or name), name.text, value)

    # ---- Initializers

    def empty_initializer_list(self, opening: Token, closing: Token) -> ast.InitializerList:
        return ast.InitializerList(cover(opening, closing), [])

    def initializer_list(
        self, opening: Token, items: list[Any], *rest: Token
    ) -> ast.InitializerList:
        return ast.InitializerList(cover(opening, rest[-1]), items)

    def designated(
        self, designators: list[ast.Designator], _: Token, value: Expr | ast.InitializerList
    ) -> ast.Designated:
        return ast.Designated(cover(designators[0], value), designators, value)

    def index_designator(self, opening: Token, index: Expr, closing: Token) -> ast.Designator:
        return ast.Designator(cover(opening, closing), "", index)

    def member_designator(self, dot: Token, name: Token) -> ast.Designator:
        return ast.Designator(cover(dot, name), name.text, None)

    # ---- Declarators

    def declared_name(self, name: Token) -> Declarator:
        return ast.Declared(name.span, name.text)

    def pointer_declarator(
        self, star: Token, words: list[Token], inner: Declarator | None = None
    ) -> Declarator:
        inner = inner or _nameless(star)
        return ast.PointerTo(cover(star, inner), words, inner)

    def grouped_declarator(self, _: Token, inner: Declarator, __: Token) -> Declarator:
        return inner

    def suffixed_declarator(
        self, inner: Declarator, suffix: ast.ArrayOf | ast.FunctionOf
    ) -> Declarator:
        suffix.span, suffix.inner = cover(inner, suffix), inner
        return suffix

    def array_suffix(self, opening: Token, words: list[Token], *rest: Any) -> ast.ArrayOf:
        *length, closing = rest
        if length and isinstance(length[0], Token):  # [*]
            words.append(length.pop())
        span = cover(opening, closing)
        return ast.ArrayOf(span, words, length[0] if length else None, _nameless(opening))

    def unspecified_parameters(self, opening: Token, closing: Token) -> ast.FunctionOf:
        return ast.FunctionOf(cover(opening, closing), "unspecified", [], _nameless(opening))

    def parameter_suffix(
        self, opening: Token, _: None, parameters: list[ast.Parameter], *rest: Token
    ) -> ast.FunctionOf:
        style = "variadic" if len(rest) > 1 else "prototype"
        function = ast.FunctionOf(cover(opening, rest[-1]), style, parameters, _nameless(opening))
        self._declared_in[function] = self.typedefs.close_scope()
        return function

    def parameter(
        self, specifiers: Specifiers, declarator: Declarator | None = None
    ) -> ast.Parameter:
        declarator = declarator or _nameless(specifiers)
        self.typedefs.declare(ast.declared(declarator).name, False)
        return ast.Parameter(cover(specifiers, declarator), specifiers, declarator)

    def type_name(
        self, specifiers: Specifiers, declarator: Declarator | None = None
    ) -> ast.TypeName:
        declarator = declarator or _nameless(specifiers)
        return ast.TypeName(cover(specifiers, declarator), specifiers, declarator)
