"""The shape of three-address code: jumps, the blocks that they end, functions and the whole unit.

The instructions within a block are in instructions.py. They are passed on from here (`Copy as
Copy`), so that every class is reached in one way, as `tac.Copy` or `tac.Jump`.
"""

from __future__ import annotations

from typing import Self

from minic.common.link_names import CONSTRUCTOR_PREFIX
from minic.common.source import Span
from minic.common.tuples import NamedTuple
from minic.ir.check_instructions import Check as Check
from minic.ir.check_instructions import Hook as Hook
from minic.ir.check_instructions import Read as Read
from minic.ir.check_instructions import Unset as Unset
from minic.ir.check_instructions import placeholder as placeholder
from minic.ir.instructions import AddressOf as AddressOf
from minic.ir.instructions import Binary as Binary
from minic.ir.instructions import Call as Call
from minic.ir.instructions import Clear as Clear
from minic.ir.instructions import Convert as Convert
from minic.ir.instructions import Copy as Copy
from minic.ir.instructions import CopyBytes as CopyBytes
from minic.ir.instructions import Instruction as Instruction
from minic.ir.instructions import Load as Load
from minic.ir.instructions import MemoryInstruction as MemoryInstruction
from minic.ir.instructions import Primitive as Primitive
from minic.ir.instructions import Signature as Signature
from minic.ir.instructions import Store as Store
from minic.ir.instructions import Unary as Unary
from minic.ir.instructions import shallow_copy
from minic.ir.operands import Access as Access
from minic.ir.operands import Address, Global, Operand, Variable
from minic.sema.types import Bound, Type


class Terminator(Instruction):
    """The last instruction of a block, and the only one that jumps."""

    has_effect = True

    def __init__(self, span: Span, args: list[Operand], targets: list[Block]) -> None:
        self.span, self.dest, self.args, self.targets = span, None, args, targets

    def clone(self) -> Self:
        twin = super().clone()
        twin.targets = self.targets.copy()
        return twin


class Jump(Terminator):
    """`goto L`"""

    def __init__(self, span: Span, target: Block) -> None:
        super().__init__(span, [], [target])

    def right_side(self) -> str:
        return f"goto {self.targets[0].label}"


class Branch(Terminator):
    """`if y op z goto L1 else L2`"""

    is_optional = False  # L2 is always right too; L1 pays only if y turns out to be a constant

    def __init__(
        self, span: Span, op: str, left: Operand, right: Operand, then: Block, otherwise: Block
    ) -> None:
        super().__init__(span, [left, right], [then, otherwise])
        self.op = op

    def right_side(self) -> str:
        (left, right), (then, otherwise) = self.args, self.targets
        return f"if {left} {self.op} {right} goto {then.label} else {otherwise.label}"


class Switch(Terminator):
    """Goes to `targets[i]` if its arg is `cases[i]`, and otherwise to the last target."""

    def __init__(
        self, span: Span, subject: Operand, cases: list[int], targets: list[Block]
    ) -> None:
        super().__init__(span, [subject], targets)
        self.cases = cases

    def right_side(self) -> str:
        cases = zip([*self.cases, "default"], self.targets, strict=True)
        return f"switch {self.args[0]} [{', '.join(f'{case}: {to.label}' for case, to in cases)}]"


class Return(Terminator):
    """`return x`. A struct is given by its address. With no arg, a result is zero."""

    reads_memory = True

    def __init__(self, span: Span, args: list[Operand], implicit: bool = False) -> None:
        super().__init__(span, args, [])
        self.implicit = implicit  # control reaches the function's closing brace


class Unreachable(Terminator):
    """Follows a call that does not return."""

    def __init__(self, span: Span) -> None:
        super().__init__(span, [], [])


class Block:
    """A basic block. Its last instruction is its one terminator."""

    def __init__(self, label: str = "") -> None:
        self.label = label
        self.instructions: list[Instruction] = []

    @property
    def terminator(self) -> Terminator:
        last = self.instructions[-1]
        assert isinstance(last, Terminator)
        return last

    @property
    def successors(self) -> list[Block]:
        return self.terminator.targets

    def __str__(self) -> str:
        lines = [line for instruction in self.instructions for line in instruction.lines()]
        return "\n    ".join([f"{self.label}:", *lines])

    def __repr__(self) -> str:
        return self.label


class Declared(NamedTuple):
    """A variable as the source has it, for a debugger."""

    name: str
    type: Type
    variable: Variable
    block: Span | None  # unless its scope is the whole function
    position: int = 0  # of a parameter, from 1


class Function:
    """The first block is the entry, and no jump leads to it."""

    def __init__(
        self, symbol: Global, signature: Signature, span: Span, taken: frozenset[str]
    ) -> None:
        self.symbol = symbol
        self.signature = signature
        self.span = span
        self.parameters: list[Variable] = []
        self.live_at_exit: list[Variable] = []  # for a fragment of code; a C function has none
        self.blocks: list[Block] = []
        self.calls_setjmp = False  # control can come back to a call, by an edge that no block shows
        self.keeps_order = False  # its steps are watched or counted, so no nest may be reordered
        self.inlining = ""  # "always", "never", or "cold" if it seldom runs
        self.declared: list[Declared] = []  # only under -g
        self.lengths: dict[Bound, Variable] = {}  # likewise; those of variable-length arrays
        self._taken = taken  # the program's own names that look like t1 or L1
        self._counts = {"t": 0, "L": 0}

    @property
    def name(self) -> str:
        return self.symbol.name

    @property
    def is_constructor(self) -> bool:
        return self.symbol.label.startswith(CONSTRUCTOR_PREFIX)

    def instructions(self) -> list[Instruction]:
        return [instruction for block in self.blocks for instruction in block.instructions]

    def variables(self) -> list[Variable]:
        """Its parameters, and then the locals and temporaries that its code names."""
        found = dict.fromkeys(self.parameters)
        for instruction in self.instructions():
            for operand in (*instruction.args, instruction.dest):
                named = operand.variable if isinstance(operand, Address) else operand
                if isinstance(named, Variable) and not isinstance(named, Global):
                    found[named] = None
        return list(found)

    def new_name(self, prefix: str) -> str:
        """The next free temporary's name for "t", or label for "L"."""
        while True:
            number = self._counts[prefix] = self._counts[prefix] + 1
            if (name := f"{prefix}{number}") not in self._taken:
                return name

    def new_temporary(self, type: Type, span: Span) -> Variable:
        return Variable(self.new_name("t"), type, "temporary", span, not type.is_scalar)

    def new_block(self) -> Block:
        """An empty block with a fresh label. The caller gives it its place in `blocks`."""
        return Block(self.new_name("L"))

    def release_temporary(self, unused: Operand) -> None:
        """Takes back the newest temporary, so that the numbers have no gap."""
        if str(unused) == f"t{self._counts['t']}":
            self._counts["t"] -= 1

    def clone(self) -> Function:
        """A copy with its own blocks and instructions. Variables are shared."""
        twin = shallow_copy(self)
        twin._counts = self._counts.copy()
        blocks = {block: Block(block.label) for block in self.blocks}
        for old, new in blocks.items():
            new.instructions = [instruction.clone() for instruction in old.instructions]
            new.terminator.targets = [blocks[target] for target in old.successors]
        twin.blocks = list(blocks.values())
        return twin

    @property
    def heading(self) -> str:
        return f"function {self.name}({', '.join(map(str, self.parameters))})"

    def __str__(self) -> str:
        """With every label and jump. listing.py leaves out those that a reader does not need."""
        return "\n".join([self.heading, *map(str, self.blocks)])

    def __repr__(self) -> str:
        return f"<{self.heading}>"


class Program(NamedTuple):
    """One translation unit. `globals` holds all that it defines or refers to."""

    globals: list[Global]
    functions: list[Function]

    def clone(self) -> Program:
        return Program(self.globals, [function.clone() for function in self.functions])
