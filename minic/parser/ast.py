"""The abstract syntax tree.

A node's fields are its syntax, with children in the order in which they are checked. The checker
then sets attributes on the nodes; `sema/attributes.py` declares them. nodes.py has `Node` and
`@node`, and gnu_ast.py the expressions and the type specifier that GNU C adds.
"""

from __future__ import annotations

from collections.abc import Iterator

from minic.common.source import Span
from minic.lexer.tokens import Token
from minic.parser.nodes import KINDS as KINDS
from minic.parser.nodes import Node as Node
from minic.parser.nodes import child_fields as child_fields
from minic.parser.nodes import fields as fields
from minic.parser.nodes import node


class Expr(Node):
    parenthesized = False


class Stmt(Node):
    """A statement, or anything else that can stand in a block."""


class Declarator(Node):
    """Wraps the declared name, from the outside in: `*a[3]` is PointerTo(ArrayOf(a))."""


class TypeSpecifier(Node):
    """A struct, union or enum type, or a typedef name."""


# ---- Expressions. `at` is the position of the operator or the member's name.


@node
class Name(Expr):
    name: str
    called: bool = False


@node
class Number(Expr):
    text: str


@node
class Character(Expr):
    text: str


@node
class String(Expr):
    pieces: list[str]


@node
class Unary(Expr):
    op: str
    operand: Expr


@node
class AddressOf(Expr):
    operand: Expr


@node
class Dereference(Expr):
    operand: Expr


@node
class Increment(Expr):
    op: str
    postfix: bool
    operand: Expr


@node
class Binary(Expr):
    op: str
    at: Span
    left: Expr
    right: Expr


@node
class Logical(Expr):
    op: str
    left: Expr
    right: Expr


@node
class Assign(Expr):
    op: str
    at: Span
    target: Expr
    source: Expr


@node
class Conditional(Expr):
    condition: Expr
    then: Expr
    otherwise: Expr


@node
class Comma(Expr):
    left: Expr
    right: Expr


@node
class Call(Expr):
    callee: Expr
    arguments: list[Expr]


@node
class Index(Expr):
    array: Expr
    index: Expr


@node
class Member(Expr):
    operand: Expr
    op: str
    name: str
    at: Span


@node
class Cast(Expr):
    type_name: TypeName
    operand: Expr


@node
class SizeOf(Expr):
    op: str  # sizeof or _Alignof
    operand: Expr | TypeName


@node
class CompoundLiteral(Expr):
    type_name: TypeName
    initializer: InitializerList


@node
class Generic(Expr):
    control: Expr
    associations: list[Association]


@node
class Association(Node):
    type_name: TypeName | None
    result: Expr


@node
class BuiltIn(Expr):
    name: str  # va_start, va_arg, va_end, va_copy, inff or nanf
    arguments: list[Expr]
    type_name: TypeName | None = None


@node
class OffsetOf(Expr):
    type_name: TypeName
    path: list[Designator]


# ---- Statements


@node
class Block(Stmt):
    items: list[Stmt]


@node
class ExpressionStatement(Stmt):
    expression: Expr | None


@node
class If(Stmt):
    condition: Expr
    then: Stmt
    otherwise: Stmt | None


@node
class Switch(Stmt):
    subject: Expr
    body: Stmt


@node
class While(Stmt):
    condition: Expr
    body: Stmt


@node
class DoWhile(Stmt):
    body: Stmt
    condition: Expr


@node
class For(Stmt):
    start: Stmt
    condition: Expr | None
    step: Expr | None
    body: Stmt


@node
class Label(Stmt):
    name: str


@node
class Case(Stmt):
    constant: Expr | None  # None for `default`
    last: Expr | None = None  # of GNU C's range, `case 1 ... 5:`


@node
class Goto(Stmt):
    name: str


@node
class Break(Stmt):
    pass


@node
class Continue(Stmt):
    pass


@node
class Return(Stmt):
    result: Expr | None


# ---- Declarations


@node
class TranslationUnit(Node):
    items: list[Stmt]


@node
class FunctionDefinition(Stmt):
    specifiers: Specifiers
    declarator: Declarator
    body: Block
    gnu_attributes: list[GnuAttribute] | None = None


@node
class Declaration(Stmt):
    specifiers: Specifiers
    declarators: list[InitDeclarator]


@node
class InitDeclarator(Node):
    declarator: Declarator
    initializer: Expr | InitializerList | None = None
    gnu_attributes: list[GnuAttribute] | None = None


@node
class StaticAssertion(Stmt):
    condition: Expr
    message: String


@node
class Specifiers(Node):
    words: list[Token]
    alignments: list[Expr | TypeName]
    named: TypeSpecifier | None = None

    @property
    def is_empty(self) -> bool:
        """As before the name in the old `main() { ... }`."""
        return not self.words and not self.named


@node
class TypedefName(TypeSpecifier):
    name: str


@node
class RecordSpecifier(TypeSpecifier):
    keyword: str
    tag: str
    members: list[MemberDeclaration | StaticAssertion] | None
    alone: bool = False  # `struct node;` declares the tag afresh
    gnu_attributes: list[GnuAttribute] | None = None


@node
class MemberDeclaration(Node):
    specifiers: Specifiers
    fields: list[Field]


@node
class Field(Node):
    declarator: Declarator
    width: Expr | None
    gnu_attributes: list[GnuAttribute] | None = None


@node
class EnumSpecifier(TypeSpecifier):
    tag: str
    enumerators: list[Enumerator] | None
    gnu_attributes: list[GnuAttribute] | None = None


@node
class Enumerator(Node):
    name: str
    constant: Expr | None


@node
class Declared(Declarator):
    name: str  # empty where a declarator has none, as in a cast


@node
class PointerTo(Declarator):
    words: list[Token]
    inner: Declarator


@node
class ArrayOf(Declarator):
    words: list[Token]
    length: Expr | None
    inner: Declarator


@node
class FunctionOf(Declarator):
    style: str  # "prototype", "variadic", "unspecified" for (), or "old" for (a, b) int a, b;
    parameters: list[Parameter]
    inner: Declarator


@node
class Parameter(Node):
    specifiers: Specifiers
    declarator: Declarator


@node
class TypeName(Node):
    specifiers: Specifiers
    declarator: Declarator


@node
class InitializerList(Node):
    items: list[Expr | InitializerList | Designated]


@node
class Designated(Node):
    designators: list[Designator]
    initializer: Expr | InitializerList


@node
class Designator(Node):
    member: str
    index: Expr | None
    last: Expr | None = None  # of GNU C's range, `[1 ... 5]`


@node
class GnuAttribute(Node):
    name: str  # "pack" stands for `#pragma pack`, and "asm" for `__asm__("name")`
    arguments: list[Expr]


# ---- Finding a declaration's name


def declared(declarator: Declarator) -> Declared:
    """The name at the heart of a declarator."""
    while not isinstance(declarator, Declared):
        declarator = declarator.inner
    return declarator


def own_parameters(declarator: Declarator) -> FunctionOf | None:
    """The parameter list next to the name: `(int a)` in `int (*f(int a))(char b)`."""
    while not isinstance(declarator, Declared):
        if isinstance(declarator.inner, Declared):
            return declarator if isinstance(declarator, FunctionOf) else None
        declarator = declarator.inner
    return None


def declarations_of(name: str, items: list[Stmt]) -> Iterator[Span]:
    """Where these items declare a name, not counting the blocks inside them."""
    for item in items:
        if isinstance(item, Declaration | FunctionDefinition):
            for part in item.declarators if isinstance(item, Declaration) else [item]:
                if (found := declared(part.declarator)).name == name:
                    yield found.span
