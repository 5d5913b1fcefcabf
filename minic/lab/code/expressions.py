"""Tokens -> the syntax tree of an expression, by precedence climbing.

The precedences are C's, with a power above the unary operators and the word `not` below the
comparisons. Statements need no semicolons, so an expression must also know where to stop.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise

from minic.common.operators import COMPARISONS
from minic.formal.errors import LimitError, NotationError
from minic.lab.code.tokens import Token, tokenize
from minic.lab.code.trees import MAX_DEPTH, Node, infix
from minic.lab.notation.doubts import Doubts, doubt_once

# From the loosest to the tightest.
_LEVELS = "||; &&; not; |; xor; &; == !=; < <= > >=; << >>; + -; * / %; unary; ^".split("; ")
_PRECEDENCE = {op: n for n, level in enumerate(_LEVELS) for op in level.split()}
_BINARY_SPELLINGS = {"or": "||", "and": "&&", "mod": "%", "div": "/", "**": "^"}
_UNARY = {"-": "minus", "!": "!", "~": "~", "*": "deref", "&": "address", "+": ""}
_UNARY_WORDS = {"minus": "minus", "uminus": "minus", "not": "!", "addr": "address"}
TO_REAL = ("inttofloat", "inttoreal", "(float)", "(double)")
PLAIN_ASSIGNMENTS = ("=", ":=", "<-")
ASSIGNMENTS = (*PLAIN_ASSIGNMENTS, "+=", "-=", "*=", "/=", "%=", "&=", "|=", "<<=", ">>=")
_RESERVED = frozenset(
    "if then else elif elseif elsif while do for until goto and or endif endwhile endfor".split()
)
_CLOSERS = {"(": ")", "[": "]"}


class ExpressionParser:
    one_line = False  # no expression goes on to another line

    def __init__(self, text: str, doubts: Doubts) -> None:
        self.tokens, self.position, self.doubts = tokenize(text, doubts), 0, doubts
        self._equals_compares = False
        self._is_like_c = not any(t.word in (":=", "then", "until") for t in self.tokens)
        self._brackets = self._depth = 0
        texts = {token.text for token in self.tokens}
        for token in self.tokens:
            whole = token.text.partition(".")[0]
            if token.kind == "name" and whole and whole != token.text and whole in texts:
                self.doubt(token, f"{token} is read as a name of its own, and no part of {whole}")

    # ---- Tokens

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[min(self.position + ahead, len(self.tokens) - 1)]

    def take(self) -> Token:
        token = self.peek()
        self.position += 1
        return token

    def accept(self, *words: str) -> bool:
        found = self.peek().word in words
        if found:
            self.position += 1
        return found

    def expect(self, word: str) -> None:
        if not self.accept(word):
            raise self.expected(f"'{word}'")

    def expected(self, what: str) -> NotationError:
        """What is missing at a line's end belongs to that line."""
        token = self.peek()
        if token.starts_line and self.position:
            last = self.peek(-1)
            return last.fault(f"expected {what} after {last}")
        return token.fault(f"expected {what}, not {token}")

    def keyword(self) -> str:
        """The next word, unless it is being assigned, as a variable called `step` might be."""
        is_assigned = self.peek(1).text in (*ASSIGNMENTS, "[") and self.peek().kind == "name"
        return "" if is_assigned and self.peek().word not in _RESERVED else self.peek().word

    def starts_operand(self, ahead: int = 0) -> bool:
        token = self.peek(ahead)
        is_word = token.kind in ("name", "number", "text") and token.word not in _RESERVED
        return not token.starts_line and (is_word or token.text == "(")

    def doubt(self, token: Token, message: str) -> None:
        doubt_once(self.doubts, message, token.line)

    @contextmanager
    def nested(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise LimitError(f"the code is nested more than {MAX_DEPTH} deep", self.peek().line)
        yield
        self._depth -= 1

    # ---- Expressions

    def condition(self) -> Node:
        """An expression in which `=` compares."""
        outer, self._equals_compares = self._equals_compares, True
        node = self.expression()
        self._equals_compares = outer
        return _without_arrow(node)

    def expression(self) -> Node:
        start, left = self.position, self._binary(0)
        token = self.peek()
        if self.accept("?"):
            with self.nested():
                then = self.expression()
                self.expect(":")
                return Node("choice", "?:", [left, then, self.expression()], token)
        if token.text not in ASSIGNMENTS:
            return left
        if token.text == "=" and left.is_condition:  # in a < b or c = d, it compares
            self.position = start
            return self.condition()
        if not left.is_place:
            advice = "; a subscript goes in [ ]" if left.kind == "call" else ""
            raise token.fault(f"'{infix(left)}' cannot be assigned{advice}")
        self.take()
        with self.nested():
            right = self.condition() if token.text == ":=" else self.expression()
        label = "=" if token.text in PLAIN_ASSIGNMENTS else token.text
        return Node("assign", label, [left, _without_arrow(right)], token)

    def arguments(self) -> list[Node]:
        """What `print` or `read` takes: a list, in parentheses or not."""
        start = self.position
        if self.peek().starts_line:
            raise self.expected("an operand")
        if self.peek().text == "(":
            items = self._bracketed(may_be_empty=True)
            if not self._operator():
                return items
            self.position = start
        items = [self.expression()]
        while not self.peek(1).starts_line and self.accept(","):
            items.append(self.expression())
        return items

    def _binary(self, lowest: int) -> Node:
        with self.nested():
            left = self._unary()
            while (op := self._operator()) and _PRECEDENCE[op] >= lowest:
                token = self.take()
                groups_right = op == "^"
                right = self._binary(_PRECEDENCE[op] if groups_right else _PRECEDENCE[op] + 1)
                self._doubt_operator(token, op, left)
                left = Node("binary", op, [left, right], token)
        return left

    def _operator(self) -> str:
        """The binary operator that is next, if the expression goes on."""
        token = self.peek()
        op = _BINARY_SPELLINGS.get(self.keyword(), self.keyword())
        if token.starts_line and self.one_line:
            return ""
        if op == "*" and not self._brackets and self._starts_store():
            return ""
        if op == "x" and not token.starts_line and self.starts_operand(1):
            return "*"
        if op == "=" and self._equals_compares:
            return "=="
        return op if op in _PRECEDENCE and op not in ("not", "unary") else ""

    def _starts_store(self) -> bool:
        """Whether a `*` begins `*p = ...`, on a line of its own or after `if (...)`."""
        if not self.peek().starts_line:
            is_body = self._equals_compares and self.peek(-1).text == ")"
            return is_body and self.peek(2).text in (*ASSIGNMENTS, "++", "--")
        line = self.peek().line
        return any(t.line == line and t.text in ASSIGNMENTS for t in self.tokens[self.position :])

    def _doubt_operator(self, token: Token, op: str, left: Node) -> None:
        if token.word == "x":
            self.doubt(token, f"{token} between two operands is read as *; write * to be sure")
        elif token.text == "^":
            self.doubt(token, "'^' is read as a power; write ** to be sure, or xor for C's ^")
        elif token.text == "=" and self._is_like_c and not self.one_line:
            self.doubt(token, "'=' in a condition is read as ==; assign in a statement of its own")
        if op in COMPARISONS and left.label in COMPARISONS and not left.parenthesised:
            self.doubt(token, f"'{op}' compares the 0 or 1 of '{infix(left)}'; for both, write &&")

    def _unary(self) -> Node:
        token = self.peek()
        if token.starts_line and self.one_line and self._depth > 1:
            raise self.expected("an operand")
        if token.text in ("++", "--"):
            self.take()
            return self._step("pre", token, self._binary(_PRECEDENCE["unary"]))
        label = self._prefix()
        if label is None:
            return self._postfix(self._primary())
        operand = self._binary(_PRECEDENCE["not" if token.word == "not" else "unary"])
        if label == "address" and not operand.is_place:
            raise token.fault(f"'{infix(operand)}' has no address")
        return Node("unary", label, [operand], token) if label else operand

    def _prefix(self) -> str | None:
        """Takes a unary operator, and gives its label."""
        word, cast = self.peek().word, "".join(self.peek(n).word for n in range(3))
        if cast in (*TO_REAL, "(int)"):
            self.position += 3
            return cast
        has_operand = self.starts_operand(1) or (
            word == "not" and self.peek(1).text in (*_UNARY, "[")
        )
        if word in _UNARY or (word in (*_UNARY_WORDS, *TO_REAL) and has_operand):
            self.take()
            return (_UNARY | _UNARY_WORDS).get(word, word)
        return None

    def _primary(self) -> Node:
        token = self.peek()
        if token.text in _CLOSERS:
            first, *others = self._bracketed()
            if others:
                raise token.fault("there is a list where one value is expected")
            first.parenthesised = True
            return first
        if token.kind in ("sign", "end") or token.word in _RESERVED:
            raise self.expected("an operand")
        self.take()
        if token.word in ("true", "false"):
            return Node("constant", token.word, [], token)
        return Node("name" if token.kind == "name" else "constant", token.text, [], token)

    def _bracketed(self, may_be_empty: bool = False) -> list[Node]:
        closer = _CLOSERS[self.take().text]
        if may_be_empty and self.accept(closer):
            return []
        self._brackets += 1
        with self.nested():
            items = [self.expression()]
            while self.accept(","):
                items.append(self.expression())
        if self.starts_operand():
            raise self.expected(f"an operator or '{closer}'")
        self.expect(closer)
        self._brackets -= 1
        return items

    def _postfix(self, node: Node) -> Node:
        while not (token := self.peek()).starts_line:
            if token.text == "[" and node.kind in ("name", "index") and not node.parenthesised:
                so_far = node.children or [node]
                node = Node("index", "[]", [*so_far, *self._bracketed()], token)
            elif token.text == "(" and node.kind == "name" and not node.parenthesised:
                if self.at_number():
                    break
                is_announced = self.peek(-2).word == "call"
                node = Node("call", "call", [node, *self._bracketed(may_be_empty=True)], token)
                if not is_announced:
                    self._doubt_call(node)
            elif token.text == "->" or (token.text == "." and self._is_member(node)):
                raise token.fault("members are not read here; write a name in place of each")
            elif token.text in ("++", "--") and not (node.parenthesised and self.starts_operand(1)):
                node = self._step("post", self.take(), node)
            else:
                break
        return node

    def _is_member(self, node: Node) -> bool:
        """`a[i].f`, where the dot ends no statement."""
        dot, name = self.peek(), self.peek(1)
        is_joined = (name.line, name.column) == (dot.line, dot.column + 1)
        return node.is_place and name.kind == "name" and is_joined

    def at_number(self) -> bool:
        """Whether the `(7)` that is next numbers a further statement on this line."""
        return False

    def _step(self, when: str, token: Token, operand: Node) -> Node:
        if not operand.is_place:
            raise token.fault(f"{token} needs a variable, not '{infix(operand)}'")
        return Node("step", when + token.text, [operand], token)

    def _doubt_call(self, call: Node) -> None:
        name = call.children[0].label
        uses = pairwise(self.tokens)
        is_variable = any(token.text == name and after.text != "(" for token, after in uses)
        if len(call.children) == 2 and (is_variable or (len(name) == 1 and name not in "fghFGH")):
            self.doubt(
                call.token,
                f"{name}(...) is read as a call; write {name} * (...) for a product, "
                f"or {name}[...] for an element",
            )


def _without_arrow(value: Node) -> Node:
    """Inside a value, `a <- 1` is as likely to mean a < -1."""
    for node in value.preorder():
        if node.token.text == "<-":
            raise node.token.fault("'<-' assigns only as a statement; to compare, write '< -'")
    return value
