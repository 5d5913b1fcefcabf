"""Tells the run-time support about calls in progress, and about variables that pointers reach."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator

from minic.common.link_names import RETURNS_TWICE
from minic.common.source import Span
from minic.ir import tac
from minic.ir.checks.memory import NULL, is_always_set, is_lifetime, number, title, writable_size
from minic.ir.operands import Address, Global, Operand, Variable
from minic.ir.tac import Hook, Instruction
from minic.sema import types

_POINTER = NULL.type
_BLOCK_ENDED, _FUNCTION_ENDED = number(1), number(2)  # `enum ending` of runtime/checks/checks.c
_POOL = types.Array(_POINTER, 3)  # `struct pool` of runtime/checks/locals.c


def track_global(variable: Global) -> Instruction:
    variable.padded = True
    facts = variable.type.size, writable_size(variable), int(is_always_set(variable))
    args: list[Operand] = [Address(variable), *map(number, facts)]
    return Hook(variable.span, None, "track", args, label=title(variable))


def record_calls(function: tac.Function, matters: Callable[[tac.Call], bool]) -> None:
    """Keeps the chain of calls for reports. A function that calls nothing needs no frame."""

    def is_recorded(instruction: Instruction) -> bool:
        return isinstance(instruction, tac.Call) and matters(instruction)

    if not any(map(is_recorded, function.instructions())):
        return
    frame = Variable("call.frame", _POINTER, "local", function.span)
    for block in function.blocks:
        code: list[Instruction] = []
        if block is function.blocks[0]:
            code.append(Hook(function.symbol.span, frame, "enter", [], ""))
        for instruction in block.instructions:
            span = instruction.span
            if is_recorded(instruction):
                code.append(Hook(span, None, "calling", [frame], ""))
            elif isinstance(instruction, tac.Return):
                code.append(Hook(span, None, "leave", [frame]))
            code.append(instruction)
            if _returns_twice(instruction):
                code.append(Hook(span, None, "resume", [frame]))
        block.instructions = code


def _returns_twice(instruction: Instruction) -> bool:
    return isinstance(instruction, tac.Call) and str(instruction.callee) in RETURNS_TWICE


def copy_parameters(function: tac.Function, tracked: Collection[Variable]) -> None:
    """A parameter that is tracked cannot stay where the caller put it."""
    span, code = function.symbol.span, function.blocks[0].instructions
    for n, variable in enumerate(function.parameters):
        if variable in tracked:
            type = variable.type
            passed = Variable(f"{variable}.given", type.bare, "parameter", span, type.is_record)
            function.parameters[n] = passed
            if type.is_scalar:
                access = tac.Access(type)
                code.insert(0, tac.Store(span, None, [passed, Address(variable)], access))
            else:
                code.insert(0, tac.CopyBytes(span, Address(variable), Address(passed), type.size))


class Lifetimes:
    """Gives each tracked local a place when its function starts, and says when its life ends.

    After a longjmp, those of the abandoned calls end.
    """

    def __init__(self, program: tac.Program, function: tac.Function, tracked: list[Variable]):
        self.program, self.function, self.tracked = program, function, dict.fromkeys(tracked)
        self._marks: dict[object, Variable] = {}

    def add(self) -> None:
        function = self.function
        code: list[Instruction] = []
        if self.tracked or any(_primitive(each) == "allocate" for each in function.instructions()):
            code.append(self._mark(function, function.symbol.span))
        for variable in self.tracked:
            variable.padded = True
            code.append(self._local(variable, variable.type, number(variable.type.size)))
            code[-1].args.append(Address(variable))
        for block in function.blocks:
            code += [new for old in block.instructions for new in self._instead_of(old)]
            block.instructions, code = code, []

    def _mark(self, key: object, span: Span) -> Instruction:
        self._marks[key] = Variable(f"tracked.top{len(self._marks) + 1}", _POINTER, "local", span)
        return Hook(span, self._marks[key], "tracked", [])

    def _local(self, variable: Variable, type: types.Type, size: Operand) -> Instruction:
        name, span = f"{variable.name}.pool", variable.span
        pool = Global(name, f"{name}.{len(self.program.globals)}", _POOL, span)
        pool.defined = True
        self.program.globals.append(pool)
        align = number(max(16, variable.align, type.align, type.bare.align))
        return Hook(span, None, "local", [Address(pool), size, align], title(variable))

    def _instead_of(self, old: Instruction) -> Iterator[Instruction]:
        span, name, marks = old.span, _primitive(old), self._marks
        if is_lifetime(old):
            is_tracked = isinstance(old.args[0], Address) and old.args[0].variable in self.tracked
            if is_tracked and not self.function.calls_setjmp:  # longjmp may enter a block again
                yield Hook(span, None, name, old.args)
        elif name == "allocate" and old.dest and isinstance(old.dest.type, types.Pointer):
            new = self._local(old.dest, old.dest.type.target, old.args[0])
            new.dest = old.dest
            yield from (new, Hook(span, None, "declare", [old.dest, *old.args]))
        elif name == "save_stack":
            yield from (self._mark(old.dest, span), old)
        elif name == "restore_stack":
            yield from (Hook(span, None, "untrack", [marks[old.args[0]], _BLOCK_ENDED]), old)
        elif _returns_twice(old):
            yield from (self._mark(old, span), old)
            yield Hook(span, None, "untrack", [marks[old], _FUNCTION_ENDED])
        elif isinstance(old, tac.Call) and str(old.callee) == "swapcontext":  # to another stack
            yield from (self._mark(old, span), old)
            yield Hook(span, None, "retrack", [marks[old]])
        elif isinstance(old, tac.Return) and self.function in marks:
            yield from (Hook(span, None, "untrack", [marks[self.function], _FUNCTION_ENDED]), old)
        else:
            yield old


def _primitive(instruction: Instruction) -> str:
    return instruction.name if isinstance(instruction, tac.Primitive) else ""
