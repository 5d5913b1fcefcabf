"""The function under construction: its current block, its variables and its jump targets."""

from __future__ import annotations

from minic.common.source import Sources, Span
from minic.ir import tac
from minic.ir.lowering.statics import Statics
from minic.ir.operands import Address, Constant, Operand, Variable
from minic.ir.tac import Block, Instruction, Terminator
from minic.parser import ast
from minic.sema import types
from minic.sema.symbols import Scope, Symbol
from minic.sema.types import Array, Bound, Floating, Type


def constant(value: int, type: Type) -> Constant:
    return Constant(float(value) if isinstance(type, Floating) else value, type)


class Builder:
    def __init__(self, function: tac.Function, statics: Statics, checked: Sources | None) -> None:
        self.function = function
        self.checked = checked  # under --checked, what messages quote the source from
        self.statics = statics
        self.marks_lifetimes = False  # for LLVM's optimiser, or for the checks
        self.squares_inline = False  # pow(x, 2) need not be called
        self.describes = False  # variables are listed for a debugger
        self.shown: list[Symbol] | None = None  # what --show-vars prints when this function ends
        self.main_scope: object = None
        # Where control goes for a label, a case, or the `break` or `continue` of a statement.
        self.targets: dict[tuple[str, ast.Stmt], Block] = {}
        self.vlas_at: dict[ast.Stmt, tuple[Symbol, ...]] = {}
        self.vlas: tuple[Symbol, ...] = ()  # the variable-length arrays now on the stack
        self.mortal: list[Symbol] = []  # the variables that end with the blocks that are open
        self.mortal_at: dict[ast.Stmt, int] = {}  # how many there are outside a statement
        self.stack_marks: dict[Symbol, Variable] = {}  # the stack's top before each of them
        self.maybe_unset: set[Variable] = set()  # --checked tests each read of these
        self.labels_ahead: set[Block] = set()  # a goto or a switch above leads to these
        self._code: list[Instruction] | None = None  # of the current block; None after a jump
        self._reached: set[Block] = set()
        self._variables: dict[Symbol | Bound, Variable] = {}
        self._names: dict[str, int] = {}
        self.start(Block(), function.span)

    # ---- Blocks

    def start(self, block: Block, span: Span) -> None:
        """Continues in `block`, falling into it from the current one."""
        self.jump(block, span)
        block.label = block.label or self.function.new_name("L")
        self.function.blocks.append(block)
        self.labels_ahead.discard(block)
        self._code = block.instructions

    def join(self, block: Block, span: Span) -> None:
        """Continues in a block that is reached only from above, if it is reached at all."""
        if block in self._reached:
            self.start(block, span)

    def emit(self, instruction: Instruction) -> None:
        if self._code is None:
            self.start(Block(), instruction.span)  # unreachable code still gets lowered
        assert self._code is not None
        self._code.append(instruction)

    def end(self, terminator: Terminator) -> None:
        self.emit(terminator)
        self._reached.update(terminator.targets)
        self._code = None

    def jump(self, target: Block, span: Span) -> None:
        if self._code is not None:
            self.end(tac.Jump(span, target))

    @property
    def is_open(self) -> bool:
        return self._code is not None

    def target(self, role: str, node: ast.Stmt) -> Block:
        if (role, node) not in self.targets:
            self.targets[role, node] = Block(node.name if isinstance(node, ast.Label) else "")
            if role in ("label", "case"):
                self.labels_ahead.add(self.targets[role, node])
        return self.targets[role, node]

    def is_missing(self, role: str, node: ast.Stmt) -> bool:
        """Whether there is a jump to this target, but it has not been started."""
        block = self.targets.get((role, node))
        return block is not None and block in self._reached and not block.label

    # ---- Variables

    def variable(self, symbol: Symbol, use: Span) -> Variable:
        """A variable-length array's variable is a pointer to its elements."""
        variable = self._variables.get(symbol)
        if variable:
            return variable
        if symbol.static:
            variable = self.statics.of(symbol, use)
            self._names.setdefault(variable.name, 1)
        else:
            variable = self._local(symbol)
        self._variables[symbol] = variable
        return variable

    def length_variable(self, bound: Bound) -> Variable:
        if bound not in self._variables:
            name = f"{bound.name.strip('*') or 'array'}.length"
            self._variables[bound] = self.named(name, types.LONG, "local", bound.span)
            if self.describes:
                self.function.lengths[bound] = self._variables[bound]
        return self._variables[bound]

    def describe(self, symbol: Symbol, scope: Scope, position: int = 0) -> None:
        if self.describes:
            variable = self.variable(symbol, symbol.span)
            block = None if scope.kind == "function" else scope.span
            self.function.declared.append(
                tac.Declared(symbol.name, symbol.type, variable, block, position)
            )

    def _local(self, symbol: Symbol) -> Variable:
        name, type = symbol.name, symbol.type
        in_memory = symbol.address_taken or not type.is_scalar or "volatile" in type.qualifiers
        if type.variable_size:
            type, in_memory = type.decayed, False
        kind = "parameter" if symbol.kind == "parameter" else "local"
        variable = self.named(name, type, kind, symbol.span, in_memory)
        variable.align = symbol.align
        return variable

    def named(
        self, name: str, type: Type, kind: str, span: Span, aliased: bool = False
    ) -> Variable:
        """A new variable. One that shadows another is told apart as `x.2`."""
        number = self._names[name] = self._names.get(name, 0) + 1
        return Variable(f"{name}.{number}" if number > 1 else name, type, kind, span, aliased)

    # ---- Instructions that give a value

    def binary(self, span: Span, op: str, left: Operand, right: Operand, type: Type) -> Variable:
        result = self.function.new_temporary(type, span)
        self.emit(tac.Binary(span, result, op, left, right))
        return result

    def copy(self, span: Span, value: Operand) -> Variable:
        result = self.function.new_temporary(value.type.bare, span)
        self.emit(tac.Copy(span, result, [value]))
        return result

    def convert(self, span: Span, value: Operand, type: Type) -> Operand:
        if value.type.machine == type.machine or not type.is_scalar:
            return value
        result = self.function.new_temporary(type.bare, span)
        self.emit(tac.Convert(span, result, [value]))
        return result

    def size_of(self, span: Span, type: Type) -> Operand:
        """In bytes, as a long."""
        if not (isinstance(type, Array) and type.variable_size):
            return Constant(type.step, types.LONG)
        length, element = self.length_of(span, type), self.size_of(span, type.element)
        return self.binary(span, "*", length, element, types.LONG)

    def length_of(self, span: Span, type: Array) -> Operand:
        if type.bound:
            return self.length_variable(type.bound)
        return Constant(type.length or 0, types.LONG)

    def bytes_for(self, span: Span, index: Operand, element: Type) -> Operand:
        """How far element number `index` is from the first."""
        if element.step == 1:
            return index
        return self.binary(span, "scale", index, self.size_of(span, element), types.LONG)

    def address_of(self, symbol: Symbol, use: Span) -> Operand:
        variable = self.variable(symbol, use)
        return variable if symbol.type.variable_size else Address(variable)
