"""Declarations in C's style -> the shapes of their arrays, and their initial values.

An exercise needs none, so a type says only how wide an element is.
"""

from minic.lab.code.expressions import ExpressionParser
from minic.lab.code.tokens import Token
from minic.lab.code.trees import Node
from minic.lab.code.values import Shape
from minic.lab.notation.doubts import Doubts

_INT, _POINTER = 4, 8  # bytes
_REALS = {"float": 4, "double": 8, "real": 8}
_WIDTHS = {"char": 1, "bool": 1, "void": 1, "short": 2, "long": 8} | _REALS
_TYPE_WORDS = (*_WIDTHS, "int", "integer", "signed", "unsigned", "const", "static", "register")


class DeclarationParser(ExpressionParser):
    """`shapes` has the arrays and the pointers that have been declared."""

    def __init__(self, text: str, doubts: Doubts) -> None:
        super().__init__(text, doubts)
        self.shapes: dict[str, Shape] = {}

    def at_declaration(self) -> bool:
        return self.keyword() in _TYPE_WORDS and (self.starts_operand(1) or self._at_stars(1))

    def _at_stars(self, ahead: int = 0) -> bool:
        return self.peek(ahead).text in ("*", "**")

    def function_head(self) -> bool:
        """Takes `main()` or `int f(int a[], int n)`, if one is next."""
        start = self.position
        is_head = self.keyword() == "main" or self.at_declaration()
        while self.keyword() in _TYPE_WORDS or self._at_stars():
            self.take()
        if not (is_head and self.take().kind == "name" and self.accept("(")):
            self.position = start
            return False
        while not self.accept(")"):
            width = self._type()
            if self.peek().text not in (",", ")"):
                self._declarator(width)
            if self.peek().text != ")":
                self.expect(",")
        return True

    def declaration(self) -> list[Node]:
        """Gives an assignment for each initial value."""
        width, assignments = self._type(), []
        while True:
            name, token = self._declarator(width), self.peek()
            if self.accept("=", ":="):
                if self.peek().text == "{":
                    raise token.fault("a list of values is not read here; leave it out")
                variable = Node("name", name.text, [], name)
                assignments.append(Node("assign", "=", [variable, self.expression()], token))
            if not self.accept(","):
                return assignments

    def _type(self) -> int:
        """Gives its width."""
        width = _INT
        while self.keyword() in _TYPE_WORDS:
            token = self.take()
            width = _WIDTHS.get(token.word, width)
            if token.word in _REALS:
                self.doubt(token, "types give only widths here; 'minic show tac' adds conversions")
        return width

    def _declarator(self, width: int) -> Token:
        stars = 0
        while self._at_stars():
            stars += len(self.take().text)
        if self.peek().kind != "name":
            raise self.expected("a name")
        name, lengths = self.take(), list[int]()
        while not self.peek().starts_line and self.accept("["):
            lengths.append(self._length(is_first=not lengths))
            while self.accept(","):
                lengths.append(self._length(is_first=False))
            self.expect("]")
        if lengths or stars:
            holds_pointers = stars > (0 if lengths else 1)
            self.shapes[name.text] = Shape(_POINTER if holds_pointers else width, lengths or [0])
        return name

    def _length(self, is_first: bool) -> int:
        """No offset depends on the first, so it may be a name or be missing, and is then 0."""
        token = self.peek()
        if is_first and (token.text == "]" or token.kind == "name"):
            if token.kind == "name":
                self.take()
            return 0
        if not (token.text.isdecimal() and int(token.text)):
            raise token.fault("an array's length must be a whole number above 0")
        return int(self.take().text)
