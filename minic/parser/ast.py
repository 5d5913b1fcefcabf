"""The abstract syntax tree.

A node's fields are its syntax, with children in the order in which they are checked. The checker
then sets attributes on the nodes; `sema/attributes.py` declares them.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, TypeVar, dataclass_transform

from minic.common.source import Span
from minic.lexer.tokens import Token

_Class = TypeVar("_Class", bound=type)
KINDS: list[type[Node]] = []


@dataclass_transform(eq_default=False)
def node(cls: _Class) -> _Class:
    """Makes a class a kind of node, with an `__init__` that takes its fields, as a dataclass has.

    Importing `dataclasses` would slow every start by a tenth. A small program uses few kinds, so
    the `__init__` is written only for the first node of the kind.
    """

    def first_init(self: object, *args: object, **keywords: object) -> None:
        names = list(fields(cls))
        optional = {name for kind in cls.__mro__ if kind in KINDS for name in vars(kind)}
        parameters = [f"{name}=kind.{name}" if name in optional else name for name in names]
        body = "; ".join(f"self.{name} = {name}" for name in names)
        scope: dict[str, Any] = {"kind": cls}
        exec(f"def __init__(self, {', '.join(parameters)}): {body}", scope)
        scope["__init__"].__qualname__ = f"{cls.__name__}.__init__"
        cls.__init__ = scope["__init__"]  # type: ignore[misc]
        scope["__init__"](self, *args, **keywords)

    cls.__init__ = first_init  # type: ignore[misc]
    if cls.__base__ is not object:
        KINDS.append(cls)
    return cls


@node
class Node:
    span: Span

    if TYPE_CHECKING:  # an attribute may have any name

        def __getattr__(self, attribute: str) -> Any: ...
        def __setattr__(self, attribute: str, value: Any) -> None: ...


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


# ---- GNU C


@node
class StatementExpression(Expr):
    """`({ int t = f(); t * t; })`. The last statement's expression is moved to `result`."""

    body: Block
    result: Expr | None


@node
class Fallback(Expr):
    """`left ?: right`"""

    left: Expr
    right: Expr


@node
class GnuBuiltIn(Expr):
    name: str
    arguments: list[Expr | TypeName]


@node
class TypeOf(TypeSpecifier):
    operand: Expr | TypeName


@node
class GnuAttribute(Node):
    name: str  # "pack" stands for `#pragma pack`, and "asm" for `__asm__("name")`
    arguments: list[Expr]


def fields(kind: type) -> dict[str, object]:
    """A kind's fields in their order, each with its annotation."""
    own = [getattr(base, "__annotations__", {}) for base in reversed(kind.__mro__)]
    return {name: annotation for each in own for name, annotation in each.items()}


def child_fields(kind: Any) -> dict[str, tuple[type[Node], ...]]:
    """The fields of a kind that hold nodes, each with the classes that it can hold."""
    children = {}
    for name, annotation in fields(kind).items():
        names = str(annotation).replace("list[", "").replace("]", "").split(" | ")
        classes = [globals().get(each) for each in names]
        if held := tuple(c for c in classes if isinstance(c, type) and issubclass(c, Node)):
            children[name] = held
    return children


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
