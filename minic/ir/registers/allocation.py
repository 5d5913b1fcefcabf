"""A function and K in; the function rewritten to use K registers and memory out.

    renumber -> build -> coalesce -> simplify -> select -> rewrite
                  ^                                 |
                  +---------- spill code <----------+

The machine is the textbook's. An operand may be read from memory, as in `ADD i, R1`, but an
operation leaves its result in a register, and an address is made of registers. Any register holds
any scalar, and a call leaves the caller's registers as they were.
"""

from __future__ import annotations

from minic.ir import tac
from minic.ir.operands import Operand, Variable
from minic.ir.registers.colouring import Colouring
from minic.ir.registers.interference import Interference
from minic.ir.registers.live_ranges import renumber

_WRITE_MEMORY = (tac.Copy, tac.Call, tac.Primitive)  # these can put their result anywhere


class Register(Variable):
    """A register, while it holds a value of one type."""

    def __init__(self, number: int, holding: Variable) -> None:
        super().__init__(f"R{number}", holding.type.bare, "register", holding.span)
        self.number = number


def same_register(a: Operand | None, b: Operand | None) -> bool:
    return isinstance(a, Register) and isinstance(b, Register) and a.number == b.number


class Allocation:
    """`rounds` has each attempt at colouring, and the last spills nothing.

    Without `split`, each variable is one live range, as is usual in an exercise.
    """

    def __init__(self, function: tac.Function, k: int, split: bool = True) -> None:
        self.k = k
        self.pinned = _live_across_calls(function) if function.calls_setjmp else []
        self.spilled = dict.fromkeys(self.pinned)
        self.rounds: list[Colouring] = []
        self._carriers: set[Variable] = set()
        if split:
            function = renumber(function, self.spilled)
        while True:
            function = self._with_spill_code(function)
            colouring = Colouring(Interference(function, self.spilled, self._carriers), k)
            self.rounds.append(colouring)
            if len(colouring.register) == len(colouring.graph.neighbours):
                break
            if not colouring.spilled:
                raise ValueError(f"'{function.name}' has an address that needs two registers")
            self.spilled |= dict.fromkeys(colouring.spilled)
        self.register = colouring.register
        self.function = self._rewritten(colouring.graph)

    def _in_memory(self, operand: Operand | None) -> bool:
        return isinstance(operand, Variable) and (operand.aliased or operand in self.spilled)

    def _with_spill_code(self, function: tac.Function) -> tac.Function:
        """Where the machine needs a register for what is in memory, a new temporary carries it."""
        function = function.clone()

        def carrier(operand: Operand, instruction: tac.Instruction) -> Variable:
            temporary = function.new_temporary(operand.type.bare, instruction.span)
            self._carriers.add(temporary)
            return temporary

        for block in function.blocks:
            code: list[tac.Instruction] = []
            for each in block.instructions:
                location = each.location if isinstance(each, tac.MemoryInstruction) else []
                for n, arg in enumerate(location, len(each.args) - len(location)):
                    if self._in_memory(arg):
                        each.args[n] = loaded = carrier(arg, each)
                        code.append(tac.Copy(each.span, loaded, [arg]))
                code.append(each)
                dest = each.dest
                if dest and self._in_memory(dest) and not isinstance(each, _WRITE_MEMORY):
                    each.dest = carrier(dest, each)
                    code.append(tac.Copy(each.span, dest, [each.dest]))
            block.instructions = code
        return function

    def _rewritten(self, graph: Interference) -> tac.Function:
        """Parameters arrive in memory, and what is live at the exit is left there."""
        function = graph.function.clone()
        registers: dict[Variable, Variable] = {v: Register(n, v) for v, n in self.register.items()}
        for block in function.blocks:
            for instruction in block.instructions:
                instruction.rename(registers)
            block.instructions = [
                each
                for each in block.instructions
                if not (type(each) is tac.Copy and same_register(each.dest, each.args[0]))
            ]
        function.blocks[0].instructions[:0] = [
            tac.Copy(v.span, registers[v], [v]) for v in function.parameters if v in graph.on_entry
        ]
        assigned = {each.dest for each in graph.function.instructions()}
        results = [v for v in function.live_at_exit if v in registers and v in assigned]
        for block in function.blocks:
            if isinstance(last := block.terminator, tac.Return):
                stores = [tac.Copy(last.span, v, [registers[v]]) for v in results]
                block.instructions[-1:-1] = stores
        return function


def _live_across_calls(function: tac.Function) -> list[Variable]:
    """A longjmp comes back to setjmp by an edge that liveness does not see.

    By then a register may have gone to another variable, so what must survive stays in the frame.
    """
    graph = Interference(function)
    found: set[Variable] = set()
    for block in function.blocks:
        for instruction, live in graph.live_after(block):
            if isinstance(instruction, tac.Call):
                found |= live - {instruction.dest}
    return [v for v in graph.neighbours if v in found]
