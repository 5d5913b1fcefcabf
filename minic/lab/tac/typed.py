"""An exercise's blocks -> a function for the optimiser, with integers, reals and conversions."""

from minic.common.operators import BINARY, COMPARISONS
from minic.common.source import Span
from minic.ir import tac
from minic.ir.operands import Constant, Operand, Variable
from minic.lab.code.expressions import TO_REAL
from minic.lab.code.function import Builder
from minic.sema.types import DOUBLE, LONG, Type


class Opaque(tac.Instruction):
    """An operator that C lacks, and that the optimiser therefore cannot compute."""

    def __init__(self, span: Span, dest: Variable, op: str, args: list[Operand]) -> None:
        super().__init__(span, dest, args)
        self.op = op

    def right_side(self) -> str:
        return f" {self.op} ".join(map(str, self.args))


class TypedBuilder(Builder):
    def type_of(self, name: str) -> Type:
        return DOUBLE if name in self.names.reals else LONG

    def converted(self, operand: Operand, type: Type) -> Operand:
        if type is not DOUBLE or operand.type is DOUBLE:
            return operand
        if isinstance(operand, Constant):
            return Constant(float(operand.value), DOUBLE)
        real = self.function.new_temporary(DOUBLE, self.span)
        self.code.append(tac.Convert(self.span, real, [operand]))
        return real

    def emit(self, instruction: tac.Instruction, type: Type = LONG) -> None:
        self.code.append(instruction)
        if (dest := instruction.dest) and dest.type is not type:
            instruction.dest = self.function.new_temporary(type, self.span)
            self.code.append(tac.Convert(self.span, dest, [instruction.dest]))

    def binary(self, dest: Variable, op: str, left: Operand, right: Operand) -> None:
        left, right = self.alike(left, right)
        is_real = left.type is DOUBLE
        if op == "**" and right == Constant(2.0 if is_real else 2, left.type):
            op, right = "*", left
        if op == "*" and not is_real:
            # As a subscript's scaling, `4 * i` is left for the pass `induction`, not made a shift.
            factor, other = (left, right) if isinstance(left, Constant) else (right, left)
            if isinstance(factor, Constant) and factor.value > 2:
                op, left, right = "scale", other, factor
        type = DOUBLE if is_real and op not in (*COMPARISONS, "and", "or") else LONG
        if op == "scale" or (op in BINARY and not (is_real and BINARY[op].integers_only)):
            self.emit(tac.Binary(self.span, dest, op, left, right), type)
        else:
            self.emit(Opaque(self.span, dest, op, [left, right]), type)

    def unary(self, dest: Variable, op: str, operand: Operand) -> None:
        if op == "!":
            self.binary(dest, "==", operand, Constant(0, LONG))
        elif op in (*TO_REAL, "(int)"):
            type = LONG if op == "(int)" else DOUBLE
            self.emit(tac.Convert(self.span, dest, [operand]), type)
        elif op == "~":
            self.binary(dest, "-", Constant(-1, LONG), operand)
        else:
            type = DOUBLE if operand.type is DOUBLE else LONG
            self.emit(tac.Unary(self.span, dest, op, operand), type)
