"""An exercise's blocks -> a function of minic's own three-address code, for its analyses to read.

An instruction's span starts at the number of its statement, counted from 1.
"""

from collections.abc import Sequence

from minic.common.source import NOWHERE
from minic.ir import tac
from minic.ir.analysis.liveness import LiveVariables
from minic.ir.operands import Access, Address, Constant, Global, Operand, Variable
from minic.lab.code.blocks import Partition, Statement
from minic.lab.code.names import Names
from minic.lab.code.quads import Quad, number
from minic.sema.types import DOUBLE, LONG, VOID, Array, Function, Type

_SIGNS = {"minus": "-", "not": "!", "~": "~", "^": "**", "&&": "and", "||": "or"}


class Exit(tac.Return):
    def right_side(self) -> str:
        return "exit"


class Transfer(tac.Primitive):
    """`param`, `read` or `print`: it must run, but changes nothing in memory."""

    writes_memory = False


class Builder:
    """The code as it is written, with one instruction for each quadruple.

    The analyses leave out a temporary that stays in its block. With `every_name`, there is none.
    Here every value is an integer; a subclass may override the methods on types.
    """

    def __init__(
        self, partition: Partition, names: Names, live_out: Sequence[str], every_name: bool = False
    ) -> None:
        self.names, self.partition = names, partition
        self.temporaries = set() if every_name else names.temporaries - set(live_out)
        self.variables: dict[str, Variable] = {}
        symbol = Global("exercise", "", Function(VOID, [], False), NOWHERE)
        taken = frozenset([*names.scalars, *names.arrays])
        self.function = function = tac.Function(symbol, tac.Signature(VOID, ()), NOWHERE, taken)
        self.blocks = [tac.Block(partition.name(n)) for n in range(partition.exit + 1)]
        for n in range(partition.exit):
            self._fill(n)
        entry, end = tac.Block("ENTRY"), self.blocks.pop()
        entry.instructions = [tac.Jump(NOWHERE, self.blocks[0])]
        end.instructions = [Exit(NOWHERE, [])]
        function.blocks = [entry, *self.blocks]
        if any(end in block.successors for block in self.blocks):
            function.blocks.append(end)
        function.live_at_exit = [self.variable(name) for name in live_out]
        if not every_name:  # what it reads before it sets it comes from outside, as parameters do
            live = LiveVariables(function)
            function.parameters = [v for v in live.items(live.ins[entry]) if not v.aliased]
            for variable in function.parameters:
                variable.kind = "parameter"

    def _fill(self, block: int) -> None:
        self.code = self.blocks[block].instructions
        following = self.blocks[block + 1]
        for index in self.partition.blocks[block]:
            self.span = index + 1, index + 2
            self._statement(self.partition.statements[index], following)
        if not self.code or not isinstance(self.code[-1], tac.Terminator):
            self.code.append(tac.Jump(NOWHERE, following))

    def type_of(self, name: str) -> Type:
        return LONG

    def variable(self, name: str) -> Variable:
        if name not in self.variables:
            is_array = name in self.names.arrays or name[0] in "'\""
            type = Array(LONG, None) if is_array else self.type_of(name)
            aliased = is_array or name in self.names.addressed
            kind = "temporary" if name in self.temporaries else "local"
            self.variables[name] = Variable(name, type, kind, NOWHERE, aliased)
        return self.variables[name]

    def operand(self, text: str) -> Operand:
        if (value := number(text)) is not None:
            return Constant(value, DOUBLE if isinstance(value, float) else LONG)
        variable = self.variable(text.removeprefix("&"))
        return Address(variable) if text[0] == "&" or variable.type.is_array else variable

    def converted(self, operand: Operand, type: Type) -> Operand:
        return operand

    def emit(self, instruction: tac.Instruction, type: Type = LONG) -> None:
        """`type` is that of the value which it computes."""
        self.code.append(instruction)

    def binary(self, dest: Variable, op: str, left: Operand, right: Operand) -> None:
        self.emit(tac.Binary(self.span, dest, op, left, right))

    def unary(self, dest: Variable, op: str, operand: Operand) -> None:
        self.emit(tac.Unary(self.span, dest, op, operand))

    def alike(self, left: Operand, right: Operand) -> tuple[Operand, Operand]:
        type = DOUBLE if DOUBLE in (left.type, right.type) else LONG
        return self.converted(left, type), self.converted(right, type)

    def _statement(self, statement: Statement, following: tac.Block) -> None:
        targets = [self.blocks[self.partition.block_at[each]] for each in statement.targets]
        for quad in statement.quads:
            if quad.op == "goto":
                self.code.append(tac.Jump(self.span, targets[0]))
            elif quad.is_jump:
                then, otherwise = [*targets, following][:2]
                if quad.op.startswith("ifFalse"):
                    then, otherwise = otherwise, then
                left, right = self.alike(self.operand(quad.arg1), self.operand(quad.arg2 or "0"))
                op = quad.relation or "!="
                self.code.append(tac.Branch(self.span, op, left, right, then, otherwise))
            elif "[]" in quad.op or quad.op in ("=*", "*="):
                self._memory(quad)
            else:
                self._instruction(quad)

    def _memory(self, quad: Quad) -> None:
        type, span = self.type_of(self.names.element(quad)), self.span
        access = Access(type, "[]" if quad.arg2 else "", punned=True)
        first, *others = map(self.operand, quad.operands)
        if quad.is_store:  # its operands are the value, any offset, and the base
            self.emit(tac.Store(span, None, [self.converted(first, type), *others[::-1]], access))
        elif quad.op == "&[]":
            self.emit(tac.AddressOf(span, self.variable(quad.result), [first, *others], access))
        else:
            self.emit(tac.Load(span, self.variable(quad.result), [first, *others], access), type)

    def _instruction(self, quad: Quad) -> None:
        op, span, args = quad.op, self.span, list(map(self.operand, quad.operands))
        dest = self.variable(quad.result) if quad.result else None
        if op in ("return", "exit"):
            self.code.append((Exit if op == "exit" else tac.Return)(span, args))
        elif op == "call":
            callee = Global(quad.arg1, "", Function(LONG, None, False), NOWHERE)
            args = [Address(callee), self.operand(quad.arg2)] if quad.arg2 else [Address(callee)]
            self.code.append(tac.Primitive(span, dest, op, args))
        elif op in ("param", "read", "print") or not dest:
            self.code.append(Transfer(span, dest, op, args))
        elif op == "=":
            self.code.append(tac.Copy(span, dest, [self.converted(args[0], dest.type)]))
        elif len(args) == 2:
            self.binary(dest, _SIGNS.get(op, op), args[0], args[1])
        else:
            self.unary(dest, _SIGNS.get(op, op), args[0])
