"""A few statements, in C's style or in Pascal's or in neither -> their syntax trees.

This is recursive descent. A semicolon is never needed, and a body is one statement, unless it is
in braces or between `begin` and `end`, or the text closes its bodies with words such as `endif`.
"""

import re
from collections.abc import Collection

from minic.lab.code.expressions import ASSIGNMENTS
from minic.lab.code.tokens import Token
from minic.lab.code.trees import Node, infix
from minic.lab.notation.doubts import Doubts
from minic.lab.translation.declarations import DeclarationParser

_ELSE_IF = ("elif", "elseif", "elsif")
_IF_ENDS = ("endif", "fi", "end")
_LOOP_ENDS = ("endwhile", "endfor", "od", "done", "wend", "end")
_TRANSFERS = {"print": "print", "write": "print", "read": "read"}
_ENDS = ("", "}", "else", "until", "case", "default", *_ELSE_IF, *_IF_ENDS, *_LOOP_ENDS)
_ITEM = re.compile(r"\d+|[a-h]|[ivx]+")  # what numbers the lines or the parts of a question
_VALUES = ("name", "constant", "unary", "binary", "index", "choice")


def is_value(node: Node) -> bool:
    """Whether it is an expression that is there for its value alone."""
    return node.kind in _VALUES


class Source(DeclarationParser):
    """`tree` is the one statement, or a block of them."""

    def __init__(self, text: str, doubts: Doubts) -> None:
        super().__init__(text, doubts)
        self._closers = self._find_closers()
        self._starts_loop: dict[int, bool] = {}  # by the position of a `do`
        self.tree = self._block(self._statements(), self.tokens[0])
        if self.peek().kind != "end":
            raise self.peek().fault(f"{self.peek()} has nothing to close or to go with")
        if self.tree.kind == "block" and not self.tree.children:
            raise self.tokens[0].fault("there is no statement")
        for node in self.tree.preorder():
            if node.label == "deref" and node.children[0].kind in ("step", "binary"):
                self.doubt(node.token, "a pointer counts in bytes here; for an element write p[i]")

    def _find_closers(self) -> set[str]:
        """Those of the words like `endif` that the text closes its bodies with."""
        closers = set()
        while self.peek().kind != "end":
            if self.keyword() in _IF_ENDS + _LOOP_ENDS and self._stands_alone():
                closers.add(self.keyword())
            self.take()
        self.position = 0
        if len(closers) > 1 or any(token.word == "begin" for token in self.tokens):
            closers.discard("end")
        return closers

    def _stands_alone(self) -> bool:
        """`done` may be a variable too."""
        before, after = self.peek(-1), self.peek(1)
        is_operand = before.kind == "sign" and before.text not in (";", ")", "]", "}", "++", "--")
        is_operand |= before.word in ("if", "while", "until", "not", "and", "or", "to", "downto")
        return not is_operand and (after.kind != "sign" or after.text in ";}")

    def _at_end(self) -> bool:
        """Whether what is next ends a list of statements."""
        word = self.keyword()
        if not word or (word in _IF_ENDS + _LOOP_ENDS and word != "end"):
            return self.peek().kind == "end" or word in self._closers
        return word in _ENDS

    def _statements(self) -> list[Node]:
        found = []
        while not self._at_end():
            if not self.accept(";"):
                found.append(self._statement())
        return [node for node in found if node.kind != "block" or node.children]

    def _block(self, statements: list[Node], token: Token) -> Node:
        return statements[0] if len(statements) == 1 else Node("block", ";", statements, token)

    def _statement(self) -> Node:
        self._skip_item()
        with self.nested():
            node = self._bare_statement()
        self.accept(";")
        return node

    def _skip_item(self) -> None:
        """Takes the `1.`, `a)` or `(ii)` at the start of a line."""
        first = self.peek()
        opens = first.text == "("
        length = 3 if opens else 2
        item, closer = self.peek(length - 2), self.peek(length - 1).text
        if not (first.starts_line and _ITEM.fullmatch(item.word) and closer in (")", ".")):
            return
        if not opens or self.starts_operand(3):
            self.position += length
        elif self.peek(3).text == "-":
            self.doubt(first, f"({item.text}) is read as an operand; if it is a number, omit it")

    def _bare_statement(self) -> Node:
        token, word = self.peek(), self.keyword()
        if word == ";":
            return self._block([], token)
        if word in ("{", "begin"):
            self.take()
            statements = self._statements()
            self.expect("}" if word == "{" else "end")
            return self._block(statements, token)
        if self.function_head():
            return self._bare_statement()
        if self.at_declaration():
            return self._block(self.declaration(), token)
        if word == "goto" or (self.peek(1).text == ":" and token.kind in ("name", "number")):
            raise token.fault("labels and goto are for lab tac, which reads three-address code")
        if word in ("if", "while", "do", "repeat", "for", "switch"):
            self.take()
            parse = {"if": self._if, "while": self._while, "for": self._for, "switch": self._switch}
            return parse.get(word, self._tested_last)(token)
        if word in ("break", "continue", "return"):
            self.take()
            has_value = word == "return" and not (self.peek().starts_line or self._at_end())
            values = [self.expression()] if has_value and self.peek().text != ";" else []
            return Node(word, word, values, token)
        if word in _TRANSFERS and self.starts_operand(1):
            self.take()
            return Node(_TRANSFERS[word], _TRANSFERS[word], self.arguments(), token)
        return self._simple()

    def _simple(self) -> Node:
        """Expressions with commas between them. Another may follow with no semicolon."""
        token, nodes = self.peek(), [self.expression()]
        while self.accept(","):
            nodes.append(self.expression())
            if is_value(nodes[-1]) and not is_value(nodes[0]):
                self.doubt(token, "',' is read as the end of a statement")
        line_goes_on = self.starts_operand() and not self._at_end()
        if line_goes_on and (is_value(nodes[-1]) or not self._at_simple_statement()):
            raise self.expected("an operator")
        return self._block(nodes, token)

    def _at_simple_statement(self) -> bool:
        """Tells the second statement of `x = 1 y = 2` from the missing operator of `x = a b[i]`."""
        if self.peek().kind == "name" and self.peek(1).text in (*ASSIGNMENTS, "[", "++", "--"):
            start = self.position
            node = self.expression()
            self.position = start
            return not is_value(node)
        return self.keyword() in ("break", "continue", "return", "begin", *_TRANSFERS)

    def _body(self, head: Token, closers: Collection[str]) -> Node:
        if self._closers.intersection(closers):
            return self._block(self._statements(), head)
        if self._at_end():
            raise self.expected("a statement")
        first, body = self.peek(), self._statement()
        after = self.peek()
        is_single = first.word not in ("{", "begin") and not self._at_end()
        margin = self._margin(head) if first.starts_line else head.column
        if is_single and after.starts_line and after.column > margin:
            message = f"this line is read as outside the {head} of line {head.line}"
            self.doubt(after, f"{message}; put braces round a body of several statements")
        return body

    def _margin(self, token: Token) -> int:
        return next(each.column for each in self.tokens if each.line == token.line)

    def _close(self, closers: Collection[str]) -> None:
        if (used := sorted(self._closers.intersection(closers))) and not self.accept(*used):
            raise self.expected(f"'{used[0]}'")

    def _if(self, token: Token) -> Node:
        children = [self.condition()]
        self.accept(",")
        self.accept("then", ":")
        children.append(self._body(token, _IF_ENDS))
        other = self.peek()
        if self.accept(*_ELSE_IF) or self._accept_else_if():
            with self.nested():
                children.append(self._if(other))
        else:
            if self.accept("else"):
                self.accept(":")
                self._doubt_else(token, other)
                children.append(self._body(other, _IF_ENDS))
            self._close(_IF_ENDS)
        if len(children) == 3 and all(map(is_value, children[1:])):
            return Node("choice", "?:", children, token)
        return Node("if", "if-else" if children[2:] else "if", children, token)

    def _accept_else_if(self) -> bool:
        """`else if` is `elseif` in a text that has too few `endif`s for each `if` to have one."""
        words = [token.word for token in self.tokens]
        opened = ("if", "while", "for") if "end" in self._closers else ("if",)
        closed = self._closers.intersection(_IF_ENDS)
        is_chained = 0 < sum(map(words.count, closed)) < sum(map(words.count, opened))
        if not is_chained or self.peek(1).word != "if" or self.peek(1).starts_line:
            return False
        return self.accept("else") and self.accept("if")

    def _doubt_else(self, own: Token, other: Token) -> None:
        """An `else` that is set out under an earlier `if` still goes with the nearest."""
        is_closed = self._closers.intersection(_IF_ENDS)
        if other.starts_line and other.column < self._margin(own) and not is_closed:
            outer = (t for t in self.tokens if t.line < own.line and t.column == other.column)
            if any(t.word == "if" for t in outer):
                message = f"this 'else' goes with the nearest 'if', on line {own.line}"
                self.doubt(other, f"{message}; put that in braces to give it to another")

    def _loop_body(self, token: Token) -> Node:
        if self.peek().starts_line:
            self._own_do()
        else:
            self.accept("do", ":")
        body = self._body(token, _LOOP_ENDS)
        self._close(_LOOP_ENDS)
        return body

    def _own_do(self) -> None:
        """Takes a `do` on the next line, unless it starts a do-while loop."""
        start, known = self.position, len(self.doubts)
        if not self.accept("do"):
            return
        if start not in self._starts_loop:  # remembered, or nesting would take exponential time
            self._statement()
            has_test = self.accept("while") and bool(self.condition())
            self._starts_loop[start] = has_test and (self.peek().text == ";" or self._at_end())
            del self.doubts[known:]
        self.position = start if self._starts_loop[start] else start + 1

    def _while(self, token: Token) -> Node:
        return Node("while", "while", [self.condition(), self._loop_body(token)], token)

    def _tested_last(self, token: Token) -> Node:
        """`do ... while` or `repeat ... until`."""
        statements = [self._statement()]
        while not (self._at_end() or (token.word == "do" and self.keyword() == "while")):
            statements.append(self._statement())
        closer = self.keyword()
        if not self.accept("while", "until"):
            raise self.expected("'while'" if token.word == "do" else "'until'")
        children = [self._block(statements, token), self.condition()]
        return Node("do", f"{token.word}-{closer}", children, token)

    def _for(self, token: Token) -> Node:
        head = self._c_head(token) if self.accept("(") else self._counting_head(token)
        return Node("for", "for", [*head, self._loop_body(token)], token)

    def _c_head(self, token: Token) -> list[Node]:
        nothing, always = self._block([], token), Node("constant", "true", [], token)
        first = nothing if self.accept(";") else self._statement()
        test = always if self.peek().text == ";" else self.condition()
        self.expect(";")
        step = nothing if self.peek().text == ")" else self._simple()
        self.expect(")")
        return [first, test, step]

    def _counting_head(self, token: Token) -> list[Node]:
        """`i = 1 to n`, as the three parts of C's head."""
        first, way = self.expression(), self.peek().word
        if first.label != "=" or not self.accept("to", "downto"):
            raise self.expected("'for (...; ...; ...)' or 'for i = 1 to n'")
        counter, bound = first.children[0], self.expression()
        has_step = self.keyword() in ("step", "by") and self.accept("step", "by")
        stride = self.expression() if has_step else Node("constant", "1", [], token)
        falls = way == "downto" or stride.label == "minus"
        test = Node("binary", ">=" if falls else "<=", [counter, bound], token)
        sign = "-" if falls and stride.label != "minus" else "+"
        step = Node("assign", "=", [counter, Node("binary", sign, [counter, stride], token)], token)
        return [first, test, step]

    def _switch(self, token: Token) -> Node:
        children, seen = [self.expression()], set[str]()
        closer = "end" if self.accept("begin") else "}"
        if closer == "}":
            self.expect("{")
        while (case := self.peek()).word in ("case", "default"):
            self.take()
            value = [self.expression()] if case.word == "case" else []
            if value and infix(value[0]) in seen:
                raise case.fault(f"the switch has a case {infix(value[0])} already")
            seen.update(map(infix, value))
            self.expect(":")
            body = self._block(self._statements(), case)
            children.append(Node(case.word, case.word, [*value, body], case))
        self.expect(closer)
        switch = Node("switch", "switch", children, token)
        if children[2:] and not any(n.kind in ("break", "return") for n in switch.preorder()):
            self.doubt(token, "each case runs on into the next, as in C; end it with break if not")
        return switch
