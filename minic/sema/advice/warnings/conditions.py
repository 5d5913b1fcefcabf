"""Warnings about a test whose outcome is always the same."""

from __future__ import annotations

from minic.common.arithmetic import Number, integer_range, is_finite
from minic.common.operators import BINARY, COMPARISONS
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema.advice.warnings.restraint import is_from_macro, warn_if_written, warnings_in
from minic.sema.advice.warnings.shapes import (
    LONGEST,
    is_boolean,
    is_comparison,
    is_same_object,
    operands,
)
from minic.sema.attributes import Context, equation
from minic.sema.constants import convert_number, value_of
from minic.sema.symbols import Address
from minic.sema.types import Integer

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_TRUTH = ("false", "true")


class _Test:
    """`subject op constant`, whichever way round it is written."""

    def __init__(self, subject: Expr, op: str, constant: Expr, value: Number) -> None:
        self.subject = subject
        self.op = op
        self.constant = constant
        self.value = value  # of the constant, after its conversion

    def holds_for(self, number: Number) -> bool:
        return bool(BINARY[self.op].compute(number, self.value))


def _as_test(expr: Expr) -> _Test | None:
    if not is_comparison(expr) or (expr.left.value is None) == (expr.right.value is None):
        return None
    subject, op, constant = expr.left, expr.op, expr.right
    if constant.value is None:
        subject, op, constant = constant, _MIRRORED.get(op, op), subject
    value = value_of(constant) if subject.type.is_arithmetic else None
    if value is None or isinstance(value, Address) or not is_finite(value):
        return None
    return _Test(subject, op, constant, value)


def range_of(expr: Expr) -> tuple[int, int] | None:
    """The least and greatest value that an integer can have. An enum's are the compiler's whim."""
    integer = expr.type
    if is_boolean(expr):
        return 0, 1
    return integer_range(integer.bits, integer.signed) if type(integer) is Integer else None


def tested_address(cx: Context, expr: Expr) -> None:
    """`if (ready)` for a function, and `name != NULL` for an array."""
    if expr.type.is_function and type(expr) is ast.Name:
        text = f"'{expr.name}' is not called here, and a function's address is always true"
        help = f"to call the function, add parentheses: {expr.name}()"
    elif expr.type.is_array and type(expr) in (ast.Name, ast.Member, ast.Index):
        text = f"{cx.quote(expr)} is an array, so it is never null and is always true"
        help = "test one of its elements; a string is empty if its [0] is '\\0'"
    elif type(expr) is ast.AddressOf and type(expr.operand) is ast.Name:
        text, help = "a variable's address is never null, so it is always true", "remove the '&'"
    else:
        return
    warn_if_written(cx, expr, "address", text, help)


@equation(
    ast.If,
    ast.While,
    ast.DoWhile,
    ast.For,
    ast.Conditional,
    reads="condition.*.type,value,converted",
)
def fixed_condition(cx: Context, node: ast.Node) -> None:
    condition = node.condition
    if condition is None or condition.span[1] - condition.span[0] > LONGEST:
        return
    tested_address(cx, condition)
    parts = operands(condition, "&&", "||")
    for part in parts:
        test = _as_test(part)
        found = test and _fixed_outcome(cx, test)
        if test and found and not _is_half_of_range(cx, test, parts):
            name, outcome, reason, help = found
            text = f"this comparison is always {_TRUTH[outcome]}: {reason}"
            if not warnings_in(cx, part.span):
                warn_if_written(cx, part, name, text, help, part.at)


def _is_half_of_range(cx: Context, test: _Test, parts: list[Expr]) -> bool:
    """The `i < 0` of `i < 0 || i >= n` is harmless for an unsigned `i`."""
    text = cx.reporter.sources.text
    sides = [text(side.span) for p in parts if is_comparison(p) for side in (p.left, p.right)]
    return test.op in _MIRRORED and sides.count(text(test.subject.span)) > 1


def _fixed_outcome(cx: Context, test: _Test) -> tuple[str, bool, str, str] | None:
    """The warning's name, the outcome, its reason and the help."""
    subject, op, constant, value = test.subject, test.op, test.constant, test.value
    if constant.type.is_floating:
        if op in _MIRRORED or convert_number(value, subject.type) == value:
            return None
        reason = f"no '{subject.type.bare}' is exactly {cx.quote(constant)}"
        help = "use 'double', and test whether the difference is small: fabs(a - b) < 1e-9"
        return "literal-range", op == "!=", reason, help
    if type(subject) is ast.Binary and subject.op == "&" and op not in _MIRRORED:
        mask = subject.right.value
        if type(mask) is int and type(value) is int and value & ~mask:
            reason, help = f"'& {mask}' cannot give {value}", "to test the bits, write '!= 0'"
            return "tautological-compare", op == "!=", reason, help
    if not (limits := range_of(subject)) or not constant.type.is_integer:
        return None
    low, high = limits
    outcome = test.holds_for(low)
    nearest = min(max(value, low), high)
    if outcome != test.holds_for(high) or outcome != test.holds_for(nearest):
        return None
    if is_boolean(subject):
        reason = f"{cx.quote(subject)} is only ever 0 or 1"
        return "bool-compare", outcome, reason, "compare the value itself, or keep it in an 'int'"
    is_made_unsigned = low < 0 and not (constant.converted or constant.type).signed
    # A wide type against a named limit may matter on another system.
    if is_made_unsigned or (value > 0 and is_from_macro(cx, constant) and subject.type.size > 2):
        return None
    holder = subject.target if type(subject) is ast.Assign else subject
    has_type = f"{cx.quote(holder)} has type '{subject.type.bare}'"
    reason, help = f"{has_type}, which holds {low} to {high}", "use a wider type"
    if low == 0 and constant.value <= 0:
        reason, help = f"{has_type}, which is never negative", "use a signed type, such as 'int'"
    return "type-limits", outcome, reason, help


@equation(ast.Logical, reads="left.*.type,value,converted right.*.type,value,converted")
def overlapping_tests(cx: Context, node: ast.Logical) -> None:
    """`c != 'y' || c != 'n'` and `n < 1 && n > 9`"""
    left = node.left
    tested_address(cx, left)
    tested_address(cx, node.right)
    if type(left) is ast.Logical and left.op == node.op:
        left = left.right
    a, b = _as_test(left), _as_test(node.right)
    if not a or not b or not is_same_object(a.subject, b.subject):
        return
    if a.subject.type.is_floating and a.value == b.value:
        return  # `x < 0 || x >= 0` is false for NaN
    # Each test changes its outcome only at its constant, so these numbers stand for all.
    samples = [int(test.value) + step for test in (a, b) for step in (-1, 0, 1)]
    reals = [a.value, b.value, (a.value + b.value) / 2] if a.subject.type.is_floating else []
    is_or = node.op == "||"
    if all(is_or in (a.holds_for(n), b.holds_for(n)) for n in (*samples, *reals)):
        why = "passes one of these tests" if is_or else "fails one of these tests"
        text = f"this is always {_TRUTH[is_or]}: every value of {cx.quote(a.subject)} {why}"
        help = f"did you mean '{'&&' if is_or else '||'}' in place of '{node.op}'?"
        name, both = "tautological-overlap-compare", (left.span[0], node.right.span[1])
        if name not in warnings_in(cx, node.span):  # a chain has one wrong idea
            warn_if_written(cx, node, name, text, help, both)


@equation(ast.Unary, reads="operand.type")
def negated_operand(cx: Context, node: ast.Unary) -> None:
    if node.op == "!":
        tested_address(cx, node.operand)
    elif node.op == "~" and is_boolean(node.operand):
        text = "'~' flips every bit, so it makes both 0 and 1 true"
        warn_if_written(cx, node, "bool-operation", text, "'not' is written '!'")


@equation(ast.Binary, reads="left.type,value")
def compared_with_itself(cx: Context, node: ast.Binary) -> None:
    """`a[i] > a[i]`. A real `x != x` is the test for NaN."""
    left = node.left
    if node.op not in COMPARISONS or not is_same_object(left, node.right):
        return
    if left.value is None and not left.type.is_floating and not is_from_macro(cx, left):
        outcome = _TRUTH[BINARY[node.op].compute(0, 0)]
        text = f"this compares {cx.quote(left)} with itself, so it is always {outcome}"
        help = "one side should probably name something else"
        warn_if_written(cx, node.right, "tautological-compare", text, help, node.at)


@equation(ast.Binary, reads="left.type,value,converted right.type,value,converted")
def negative_made_unsigned(cx: Context, node: ast.Binary) -> None:
    """`strlen(s) > -1`. The idiom `u == -1` means the greatest value, and passes."""
    if node.op not in _MIRRORED:
        return
    for constant, other in ((node.left, node.right), (node.right, node.left)):
        value = constant.value
        is_negative = type(value) is int and value < 0
        if is_negative and other.type.is_integer and (made := value_of(constant)) != value:
            text = f"{cx.quote(other)} is unsigned, so {value} is compared as {made}"
            help = "use a signed type, such as 'int', or cast to one"
            warn_if_written(cx, node, "sign-compare", text, help, node.at)
