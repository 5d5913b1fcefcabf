"""One statement of three-address code, as exams print it -> its text and its quadruples."""

from itertools import pairwise

from minic.common.operators import COMPARISONS
from minic.lab.code.expressions import ASSIGNMENTS, PLAIN_ASSIGNMENTS, ExpressionParser
from minic.lab.code.quads import Quad
from minic.lab.code.tokens import Token
from minic.lab.code.trees import Node, infix
from minic.lab.code.values import Values
from minic.lab.notation.doubts import Doubts

GOTO = ("goto", "jump", "jmp")
# Each with whether it jumps when its condition holds.
_IF = dict.fromkeys(("if", "iftrue", "if_true", "ifnz"), True)
_IF |= dict.fromkeys(("iffalse", "if_false", "ifz", "ifnot", "unless"), False)
_TRANSFERS = {"param": "param", "pushparam": "param", "arg": "param", "push": "param"}
_TRANSFERS |= dict.fromkeys(("print", "write", "output"), "print")
_TRANSFERS |= dict.fromkeys(("read", "input", "receive"), "read")
_STOPS = ("exit", "halt", "stop", "end", "endfunc", "funcend")
_IDLE = ("nop", "noop", "skip", "begin", "start", "entry", "...")
_CALLS = ("call", "lcall")
_FRAME = ("beginfunc", "funcbegin", "popparams")  # each may have a size or a name after it
KEYWORDS = (*GOTO, *_IF, *_TRANSFERS, *_STOPS, *_IDLE, *_CALLS, *_FRAME, "return", "ret")
BEFORE_NUMBER = ("step", "line", "statement")  # as in `goto step 3`


class StatementParser(ExpressionParser):
    one_line = True

    def __init__(self, text: str, doubts: Doubts) -> None:
        super().__init__(text, doubts)
        taken = [token.text for token in self.tokens]
        self.values = Values(taken, doubts, width=1, shapes={}, direct=True)

    def statement(self, jumps: list[Token]) -> str:
        """Gives its text. Its quadruples are left in `values`, and its targets in `jumps`."""
        token, word, quads = self.peek(), self.keyword(), self.values.quads
        if word in _IF or word in GOTO:
            return self._jump(jumps)
        if word in ("while", "for", "do", "else", "switch", "{", "}"):
            raise token.fault(f"{token} is not three-address code; lab translate takes it")
        if word in (*_IDLE, *_FRAME, *_STOPS):
            self.take()
            if word in (*_FRAME, "funcend") and self.starts_operand():
                self.take()
            if word in _STOPS:
                quads.append(Quad("exit"))
            return token.text
        if word in ("return", "ret"):
            self.take()
            is_bare = self.peek().starts_line or self.peek().text == ";" or self.at_number()
            node = None if is_bare else self.expression()
            quads.append(Quad("return", self.values.value(node) if node else ""))
            return f"return {infix(node)}" if node else "return"
        if word in _TRANSFERS:
            return self._transfer(_TRANSFERS[word])
        if word in _CALLS or (self.peek(1).text in PLAIN_ASSIGNMENTS and self._is_call(2)):
            return self._call()
        node = self.expression()
        if node.kind not in ("assign", "step", "call"):
            raise node.token.fault(f"'{infix(node)}' is no statement: it neither assigns nor jumps")
        if node.label == "=" and self._is_input(node.children[1]):
            self.values.transfer("read", node.children[0])
        else:
            self.values.effect(node)
        return infix(node)

    def _is_input(self, value: Node) -> bool:
        """`x = read`, unless the code has a variable of that name."""
        if value.kind != "name" or value.token.word != "read":
            return False
        return not any(
            a.text == value.label and b.text in ASSIGNMENTS for a, b in pairwise(self.tokens)
        )

    def _is_call(self, ahead: int) -> bool:
        return self.peek(ahead).word in _CALLS and self.starts_operand(ahead + 1)

    def _call(self) -> str:
        result = ""
        if not self._is_call(0) and self.peek(1).text in ASSIGNMENTS:
            result = self._name().text
            self.take()
        self.take()
        if self.peek(1).text == "(" and not self.peek(1).starts_line:
            node = self.expression()
            if node.kind != "call":
                raise node.token.fault("a call is a statement of its own")
            self.values.call(node, result)
            return f"{result} = call {infix(node)}" if result else f"call {infix(node)}"
        function, count = self._name().text, ""
        if self.peek().text == "," and not self.peek(1).starts_line:
            self.take()
            if self.peek().kind not in ("name", "number"):
                raise self.expected("the number of parameters")
            count = self.take().text
        self.values.quads.append(Quad("call", function, count, result))
        return str(self.values.quads[-1])

    def _name(self) -> Token:
        if self.peek().kind != "name":
            raise self.expected("a name")
        return self.take()

    def _transfer(self, op: str) -> str:
        word = self.take().text
        items = self.arguments()
        for item in items:
            self.values.transfer(op, item)
        return f"{word} {', '.join(map(infix, items))}"

    def _jump(self, jumps: list[Token]) -> str:
        if self.accept(*GOTO):
            self.values.quads.append(Quad("goto", result=self._target(jumps)))
            return str(self.values.quads[-1])
        sense = _IF[self.take().word]
        if self.peek().word == "false" and self.starts_operand(1):
            self.take()
            sense = False
        test = self.condition()
        text = f"{'if' if sense else 'ifFalse'} {infix(test)}"
        has_both = self.accept("then") and self.peek(1).word == "else"  # `then L1 else L2`
        if not (self.accept(*GOTO) or has_both):
            raise self.expected("'goto'")
        text += f" goto {self._target(jumps)}"
        self._branch(test, sense)
        if self.accept("else"):
            self.accept(*GOTO)
            text += f" else goto {self._target(jumps)}"
        return text

    def _branch(self, test: Node, sense: bool) -> None:
        while (test.kind, test.label) == ("unary", "!"):
            test, sense = test.children[0], not sense
        relation = test.label if test.label in COMPARISONS else ""
        operands = [self.values.value(each) for each in (test.children if relation else [test])]
        self.values.quads.append(Quad(("if" if sense else "ifFalse") + relation, *operands))

    def _target(self, jumps: list[Token]) -> str:
        if self.peek(1).kind == "number" and not self.peek(1).starts_line:
            self.accept(*BEFORE_NUMBER)
        closer = "" if self.peek().starts_line else {"(": ")", "[": "]"}.get(self.peek().text, "")
        if closer:
            self.take()
        token = self.peek()
        if token.starts_line or not (token.kind == "name" or token.text.isdecimal()):
            raise self.expected("a label or a statement's number")
        jumps.append(self.take())
        if closer:
            self.expect(closer)
        return f"({token.text})" if token.kind == "number" else token.text
