"""The tokens after `#if` in, true or false out, by precedence climbing."""

from collections.abc import Callable
from typing import NoReturn

from minic.common import arithmetic, limits
from minic.common.operators import BINARY, LOGICAL_PRECEDENCE, UNARY
from minic.common.pedantic import name_extension
from minic.common.targets import Target
from minic.common.tuples import NamedTuple
from minic.lexer import literals
from minic.lexer.definitions import BadDirective
from minic.lexer.macros import Macros
from minic.lexer.tokens import NAMES, Token, spell

_PRECEDENCE = {symbol: each.precedence for symbol, each in BINARY.items()} | LOGICAL_PRECEDENCE


class _Value(NamedTuple):
    """In `#if`, every integer is a 64-bit one."""

    number: int
    signed: bool = True


HasHeader = Callable[[str], bool]  # takes a name with its quotes or angle brackets


def holds(
    directive: Token, tokens: list[Token], macros: Macros, target: Target, has_header: HasHeader
) -> bool:
    def resolved(tokens: list[Token]) -> list[Token]:
        return _resolve_headers(_resolve_defined(tokens, macros), macros, has_header)

    # The operand of `defined` must not be expanded, and an expansion may bring another `defined`.
    tokens = resolved(macros.expand(resolved(tokens)))
    return _Evaluator(directive, tokens, macros, target).whole() != 0


def is_defined(name: Token, macros: Macros) -> bool:
    """glibc is not told of `__has_include`, or it would read the kernel's headers, made for gcc."""
    is_operator = name.text == "__has_include" and macros.reporter.sources.is_users(name.span)
    return is_operator or name.text in macros.defined


def _resolve_headers(tokens: list[Token], macros: Macros, has_header: HasHeader) -> list[Token]:
    """Replaces `__has_include(<name>)` by 0 or 1."""
    output = []
    rest = iter(tokens)
    for token in rest:
        if token.text == "__has_include" and token.text not in macros.defined:
            name_extension(macros.reporter, token.span, "'__has_include'")
            operand = []
            for each in rest:
                operand.append(each)
                if each.text == ")":
                    break
            inside = operand[1:-1]
            name = spell(macros.expand(inside) if inside and inside[0].kind in NAMES else inside)
            is_closed = inside and (operand[0].text, operand[-1].text) == ("(", ")")
            if not is_closed or name[:1] + name[-1:] not in ("<>", '""'):
                text = "'__has_include' needs a header, as in __has_include(<stdio.h>)"
                raise BadDirective(token.span, text)
            token = Token("number", str(int(has_header(name))), *token.span)
        output.append(token)
    return output


def _resolve_defined(tokens: list[Token], macros: Macros) -> list[Token]:
    """Replaces `defined X` and `defined(X)` by 0 or 1."""
    output = []
    i = 0
    while i < len(tokens):
        token = tokens[i]
        i += 1
        if token.text == "defined":
            bracketed = [t.text for t in tokens[i : i + 3 : 2]] == ["(", ")"]
            brackets = 1 if bracketed else 0
            i += brackets
            if i == len(tokens) or tokens[i].kind not in NAMES:
                raise BadDirective(token.span, "'defined' needs a name, as in defined(DEBUG)")
            token = Token("number", str(int(is_defined(tokens[i], macros))), *token.span)
            i += 1 + brackets
        output.append(token)
    return output


class _Evaluator:
    """`live` is false in an operand that is skipped, where a division by zero does no harm."""

    def __init__(
        self, directive: Token, tokens: list[Token], macros: Macros, target: Target
    ) -> None:
        self.directive = directive
        self.reporter = macros.reporter
        self.target = target
        self.pending = [Token("end", "", *(tokens or [directive])[-1].span), *reversed(tokens)]

    def whole(self) -> int:
        if len(self.pending) > limits.NESTING:
            text = f"this condition is longer than the limit of {limits.NESTING:,} tokens"
            self.reporter.fatal(self.directive.span, text)
        value = self.conditional(True)
        self.expect("")
        return value.number

    def conditional(self, live: bool) -> _Value:
        condition = self.binary(1, live)
        if self.pending[-1].text != "?":
            return condition
        self.pending.pop()
        then = self.conditional(live and condition.number != 0)
        self.expect(":")
        otherwise = self.conditional(live and condition.number == 0)
        signed = then.signed and otherwise.signed
        chosen = then if condition.number else otherwise
        return _Value(arithmetic.wrap(chosen.number, 64, signed), signed)

    def binary(self, lowest: int, live: bool) -> _Value:
        left = self.operand(live)
        while (level := _PRECEDENCE.get(self.pending[-1].text, 0)) >= lowest:
            op = self.pending.pop()
            if op.text in LOGICAL_PRECEDENCE:
                decided = bool(left.number) == (op.text == "||")
                right = self.binary(level + 1, live and not decided)
                left = _Value(int(bool(left.number if decided else right.number)))
                continue
            operator, right = BINARY[op.text], self.binary(level + 1, live)
            signed = left.signed and (right.signed or operator.shifts)
            a, b = (arithmetic.wrap(value.number, 64, signed) for value in (left, right))
            result = arithmetic.integer_binary(op.text, a, b, 64, signed)
            if result is None and live:
                problem = "shifts too far" if operator.shifts else "has no value"
                problem = "divides by zero" if operator.divides else problem
                raise BadDirective(op.span, f"this condition {problem}")
            left = _Value(result or 0, signed or operator.compares)
        return left

    def operand(self, live: bool) -> _Value:
        token = self.pending.pop()
        if token.text == "(":
            value = self.conditional(live)
            self.expect(")")
            return value
        if operator := UNARY.get(token.text):
            value = self.operand(live)
            number = arithmetic.wrap(operator.compute(value.number), 64, value.signed)
            return _Value(number, value.signed or operator.compares)
        if token.kind in NAMES:
            return _Value(0)  # a name that is no macro
        try:
            if token.kind == "character":
                return _Value(literals.read_character(token.text, self.target.char_is_signed))
            if token.kind == "number" and not literals.is_real(token.text):
                literal = literals.read_integer(token.text)
                return _Value(literal.value, not literal.unsigned and literal.value < 2**63)
        except literals.BadLiteral as bad:
            raise BadDirective(token.span, bad.text, bad.help) from None
        self.fail(token, "an integer")

    def expect(self, text: str) -> None:
        token = self.pending.pop()
        if token.text != text or (not text and token.kind != "end"):
            self.fail(token, f"'{text}'" if text else "an operator")

    def fail(self, token: Token, wanted: str) -> NoReturn:
        place = f"where '{token.text}' is" if token.text else "at its end"
        help = "compare with '=='" if token.text == "=" else ""
        text = f"this '#{self.directive.text}' needs {wanted} {place}"
        raise BadDirective(token.span, text, help)
