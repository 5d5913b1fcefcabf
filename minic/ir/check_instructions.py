"""The instructions that only --checked makes. `checks/` puts them in the code."""

from __future__ import annotations

from minic.common.operators import COMPARISONS
from minic.common.source import Span
from minic.ir.instructions import Instruction, operation
from minic.ir.operands import Operand, Variable
from minic.sema.types import Integer

NO_RETURN = "this was declared never to return, but it did"
_READING = frozenset("object_of check_string copied trust_targets observe".split())
_WRITING = frozenset("declare track local untrack lifetime_start lifetime_end".split())


class Check(Instruction):
    """`check y op z` stops the program unless it holds. `message` is a format for y and z.

    `op` is a comparison; or `in` for 0 <= y < z; or `up to` for 0 <= y <= z; or an arithmetic
    operator, whose result must fit the type.
    """

    has_effect = True

    def __init__(self, span: Span, op: str, left: Operand, right: Operand, message: str) -> None:
        super().__init__(span, None, [left, right])
        self.op = op
        self.message = message

    def right_side(self) -> str:
        left, right = self.args
        if self.op in ("in", "up to"):
            return f"check 0 <= {left} {'<' if self.op == 'in' else '<='} {right}"
        test = f"check {left} {self.op} {right}"
        return test if self.op in COMPARISONS else f"{test} fits"


def placeholder(operand: Operand) -> str:
    """How a Check's message prints an integer operand."""
    return "%lld" if isinstance(operand.type, Integer) and operand.type.signed else "%llu"


class Hook(Instruction):
    """Calls the support code of --checked, which changes no value that the program has set.

    Before the args it gets its place in the source if it has a `message`, or else any `label`.
    """

    def __init__(
        self,
        span: Span,
        dest: Variable | None,
        name: str,
        args: list[Operand],
        message: str | None = None,
        label: str = "",
    ) -> None:
        super().__init__(span, dest, args)
        self.name = name
        self.message = message
        self.label = label
        self.has_effect = name not in ("object_of", "untracked", "unset")
        self.reads_memory = name in _READING
        self.writes_memory = name in _WRITING

    def right_side(self) -> str:
        return operation(self.name, self.args)


class Unset(Instruction):
    """Marks a declaration without a value, until --checked replaces it with its own code."""

    def __init__(self, span: Span, variable: Variable) -> None:
        super().__init__(span, None, [])
        self.variable = variable


class Read(Instruction):
    """Marks where the source reads a variable that may be unset, until --checked replaces it."""

    def __init__(self, span: Span, variable: Variable) -> None:
        super().__init__(span, None, [])
        self.variable = variable
