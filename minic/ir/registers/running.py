"""A program and K in; the same program out, keeping its values where the allocation put them.

A variable of three-address code has one type, and a register holds values of many. So each register
becomes one cell of memory. An instruction fetches its operands from their cells and stores its
result in one, and nothing else lasts from one instruction to the next but the frame. If two live
values had been given one register, the second would overwrite the first.
"""

from __future__ import annotations

from minic.ir import tac
from minic.ir.operands import Access, Address, Variable
from minic.ir.registers.allocation import Allocation, Register
from minic.ir.verifier import verify
from minic.sema.types import UCHAR, Array

_WIDEST = 16  # bytes, for a long double


def with_registers(program: tac.Program, k: int, verifying: bool = False) -> tac.Program:
    functions = [runnable(Allocation(function, k).function) for function in program.functions]
    if verifying:
        for function in functions:
            verify(function, "register allocation", with_registers)
    return tac.Program(program.globals, functions)


def runnable(function: tac.Function) -> tac.Function:
    """Each call has cells of its own, which is how the caller's registers are kept."""
    function = function.clone()
    cells: dict[int, Variable] = {}

    def place(register: Register) -> tuple[Address, Access]:
        if register.number not in cells:
            cell = Variable(f"{register}.cell", Array(UCHAR, _WIDEST), "local", function.span, True)
            cell.align = _WIDEST
            cells[register.number] = cell
        return Address(cells[register.number]), Access(register.type, punned=True)

    for block in function.blocks:
        code: list[tac.Instruction] = []
        for each in block.instructions:
            for n, arg in enumerate(each.args):
                if isinstance(arg, Register):
                    address, access = place(arg)
                    each.args[n] = fetched = function.new_temporary(arg.type, each.span)
                    code.append(tac.Load(each.span, fetched, [address], access))
            code.append(each)
            if isinstance(each.dest, Register):
                address, access = place(each.dest)
                each.dest = function.new_temporary(access.type, each.span)
                code.append(tac.Store(each.span, None, [each.dest, address], access))
        block.instructions = code
    return function
