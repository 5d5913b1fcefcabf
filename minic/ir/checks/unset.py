"""Checks that no value is used which came from memory that was never set.

Such memory is filled with a pattern, which travels with every copy of its bytes. So a load need
only compare what it got (runtime/checks/unset.c has the rest of the story). Copying the result is
harmless, so a variable `x` that may hold one gets a companion `x.unset`: the place of the guilty
load, or null. Any other use of `x` tests that. A mask, as in `flags |= 1`, may set just the bits
that matter, so its result counts as set unless it is used on the spot.
"""

from __future__ import annotations

from collections.abc import Iterator

from minic.common.source import Sources
from minic.ir import tac
from minic.ir.analysis.uses import is_temporary
from minic.ir.checks import library
from minic.ir.checks.memory import NULL, MemoryChecks, is_always_set, number, title
from minic.ir.operands import Address, Constant, Global, Operand, Variable
from minic.ir.tac import Hook, Instruction
from minic.sema import types
from minic.sema.types import Pointer, Record, Type

NEVER_SET = "is uninitialized: it is read here, but was never set"
NO_RESULT = "ends here without a 'return', but its result is used"
_WORD = 4  # a shorter value looks like the pattern too often to be judged without its object
_SEEN = 8  # the bytes of a value that the support code is given


def name_of(access: tac.MemoryInstruction, sources: Sources) -> str:
    name = sources.quote(access.span)
    return f"'{access.place()}'" if "=" in name else name  # the source is itself code


def lacking_results(program: tac.Program) -> set[Global]:
    """The functions that can reach their closing brace, though they should return a number."""
    return {
        function.symbol
        for function in program.functions
        if function.signature.result.is_scalar
        for last in (block.terminator for block in function.blocks)
        if isinstance(last, tac.Return) and last.implicit and not last.args
    }


def _is_in_memory(operand: Operand | None) -> bool:
    return isinstance(operand, Variable) and operand.aliased and not isinstance(operand, Global)


def _handed_on(instruction: Instruction) -> Operand | None:
    """The arg that an instruction only copies, or scrambles as in `bytes[i] ^= key`."""
    scrambles = isinstance(instruction, tac.Binary) and instruction.op == "^"
    copies = scrambles or isinstance(instruction, tac.Copy | tac.Convert | tac.Store)
    return instruction.args[0] if copies and not isinstance(instruction.dest, Global) else None


def _used(instruction: Instruction) -> list[Operand]:
    """The args that must be set, whatever becomes of the result."""
    match instruction:
        case Hook() | tac.Primitive(name="show") | tac.Binary(op="&" | "|"):
            return []
    return instruction.args[1:] if _handed_on(instruction) else instruction.args


def _suspects(function: tac.Function, lacking: set[Global]) -> set[Operand]:
    """The variables that may hold an unset value."""
    copies: dict[Operand | None, list[Variable]] = {}
    pending = list(filter(_is_in_memory, function.variables()))
    for each in function.instructions():
        if not each.dest or isinstance(each.dest, Global):
            continue
        if isinstance(each, tac.Load) or (isinstance(each, tac.Call) and each.callee in lacking):
            pending.append(each.dest)
        elif source := _handed_on(each):
            copies.setdefault(source, []).append(each.dest)
    for variable in pending:  # it grows
        pending += copies.pop(variable, ())
    return set(pending)


def _surely_used(block: tac.Block) -> set[Operand]:
    """The temporaries whose values the block uses."""
    used: set[Operand] = set()
    for each in reversed(block.instructions):
        used.update(filter(is_temporary, each.args if each.dest in used else _used(each)))
    return used


def add_uses_for_interpreter(function: tac.Function, lacking: set[Global]) -> None:
    """It finds the other uses by itself, but would let a call or a global variable take a copy."""
    suspects = _suspects(function, lacking)
    for block in function.blocks:
        code: list[Instruction] = []
        for each in block.instructions:
            if isinstance(each, tac.Call | tac.Return) or isinstance(each.dest, Global):
                code += [Hook(each.span, None, "use", [a]) for a in _used(each) if a in suspects]
            code.append(each)
        block.instructions = code


class UnsetChecks:
    def __init__(
        self, memory: MemoryChecks, lacking: set[Global], defined: set[str], sources: Sources
    ) -> None:
        self.function, self.memory = memory.function, memory
        self.lacking, self.defined, self.sources = lacking, defined, sources
        self._companions = {
            suspect: Variable(f"{suspect}.unset", NULL.type, "local", self.function.span)
            for suspect in _suspects(self.function, lacking)
        }
        self._results: set[Operand | None] = set()  # temporaries that may hold a missing result
        self._sure: set[Operand] = set()  # temporaries that this block uses
        self._tested: set[Operand | None] = set()  # temporaries that were tested where they loaded
        self._code: list[Instruction] = []
        self._span = self.function.span
        for each in self.function.instructions():
            match each:
                case Hook(name="declare", args=[Address(variable), _]) if _has_bytes(variable.type):
                    memory.escaping[variable] = None
                case tac.Call() if each.dest and self._gives_foreign_struct(each):
                    memory.escaping[each.dest] = None

    def add(self) -> None:
        function = self.function
        self._code = [
            tac.Copy(parameter.span, self._companions[parameter], [NULL])
            for parameter in function.parameters
            if parameter in self._companions
        ]
        for block in function.blocks:
            self._sure = _surely_used(block)
            for instruction in block.instructions:
                self._span = instruction.span
                self._test_args(instruction)
                self._follow(instruction)
            block.instructions, self._code = self._code, []

    def _hook(self, name: str, *args: Operand, message: str | None = None) -> None:
        self._code.append(Hook(self._span, None, name, list(args), message))

    def _test_args(self, instruction: Instruction) -> None:
        dest, source = instruction.dest, _handed_on(instruction)
        # A missing result is not the pattern, so in memory it would pass for set.
        is_stored = isinstance(instruction, tac.Store) or _is_in_memory(dest)
        uses_all = dest in self._sure or (is_stored and source in self._results)
        used = instruction.args if uses_all else _used(instruction)
        for arg in dict.fromkeys([*used, source]):
            if isinstance(arg, Variable) and _is_in_memory(arg):
                self._probe(arg, Address(arg), title(arg))
            if arg in used and arg in self._companions and arg not in self._tested:
                self._hook("use", self._companions[arg])

    def _follow(self, instruction: Instruction) -> None:
        """Emits an instruction, with what keeps its companion and its objects up to date."""
        dest, source = instruction.dest, _handed_on(instruction)
        self._before(instruction)
        self._code.append(instruction)
        self._after(instruction)
        if not dest or dest not in self._companions:
            return
        companion = self._companions[dest]
        may_lack = isinstance(instruction, tac.Call) and instruction.callee in self.lacking
        if is_temporary(dest) and (may_lack or source in self._results):
            self._results.add(dest)
        if isinstance(instruction, tac.Load) and not instruction.access.width:
            self._probe(dest, instruction.args[0], name_of(instruction, self.sources))
            if dest in self._sure:  # an early test is the cheaper, since nothing need be kept
                self._hook("use", companion)
                self._tested.add(dest)
        elif may_lack:
            self._code.append(Hook(self._span, companion, "result", [], ""))
            if _is_in_memory(dest):
                self._hook("use", companion)
        else:
            self._code.append(tac.Copy(self._span, companion, [self._state(source)]))
        if _is_in_memory(dest) and dest.type.is_scalar:
            self._store(Address(dest), dest, companion)

    def _state(self, value: Operand | None) -> Operand:
        return self._companions.get(value, NULL) if value else NULL

    def _before(self, instruction: Instruction) -> None:
        result = self.function.signature.result
        match instruction:
            case tac.Store(args=[value, base, *_]) if not instruction.access.width:
                is_member = "." in instruction.access.path
                self._store(base, value, self._state(value), is_member)
            case tac.Return(args=[value]) if not result.is_scalar:
                self._copy(None, value, result.size)
            case tac.Return(args=[]) if self.function.symbol in self.lacking:
                self._hook("returning", message=f"'{self.function.name}' {NO_RESULT}")
            case tac.Return() if self.function.symbol in self.lacking:
                self._hook("returning", NULL)
            case tac.Call(args=[_, *args]):
                for arg, type in zip(args, instruction.signature.parameters, strict=True):
                    if not type.is_scalar:
                        self._copy(None, arg, type.size)
                for arg, target in _exposed(instruction, self.defined):
                    self._trust(instruction, arg, target)

    def _after(self, instruction: Instruction) -> None:
        match instruction:
            case tac.CopyBytes(args=[to, source]):
                self._copy(to, source, instruction.size)
            case tac.Store(args=[_, *location]) if instruction.access.width:
                # What matters is the whole unit that the bit-field is now a part of.
                type = instruction.access.type.bare
                access = instruction.access._replace(type=type, width=0, shift=0, punned=True)
                unit = self.function.new_temporary(type, self._span)
                self._code.append(tac.Load(self._span, unit, location, access))
                self._store(location[0], unit, NULL)
            case tac.Call(dest=Variable() as dest) if self._gives_foreign_struct(instruction):
                self._hook("trust", self._object(Address(dest)))
            case tac.Call(dest=Variable() as dest) if not dest.type.is_scalar:
                self._copy(Address(dest), None, dest.type.size)

    def _gives_foreign_struct(self, call: tac.Call) -> bool:
        """Whether it returns one that code without checks may have made, as `div` does."""
        is_foreign = call.callee is not None and call.callee.name not in self.defined
        return is_foreign and call.signature.result.is_record

    # ---- Objects

    def _is_untracked(self, pointer: Operand | None) -> bool:
        """Whether it is a local that no pointer reaches, or, as None, a struct on its way."""
        variable = pointer and self.memory.variable_under(pointer)
        is_local = variable and not isinstance(variable, Global)
        return not pointer or bool(is_local and variable not in self.memory.escaping)

    def _is_always_set(self, pointer: Operand | None) -> bool:
        variable = pointer and self.memory.variable_under(pointer)
        return bool(variable and is_always_set(variable))

    def _object(self, pointer: Operand | None) -> Variable:
        found = self.function.new_temporary(NULL.type, self._span)
        if not pointer or self._is_untracked(pointer):
            self._code.append(Hook(self._span, found, "untracked", []))
            return found
        if variable := self.memory.variable_under(pointer):
            pointer = Address(variable)
            if not is_always_set(variable):
                self.memory.escaping[variable] = None
        self._code.append(Hook(self._span, found, "object_of", [pointer]))
        return found

    def _probe(self, value: Variable, base: Operand, name: str) -> None:
        companion, size = self._companions[value], value.type.size
        if self._is_always_set(base) or (size < _WORD and self._is_untracked(base)):
            return self._code.append(tac.Copy(self._span, companion, [NULL]))
        args: list[Operand] = [value, number(min(size, _SEEN)), self._object(base)]
        text = f"{name.replace('%', '%%')} {NEVER_SET}"
        self._code.append(Hook(self._span, companion, "unset", args, text))

    def _store(
        self, base: Operand, value: Operand, state: Operand, is_member: bool = False
    ) -> None:
        type = value.type
        is_small = isinstance(value, Constant) and type.is_integer and value.value in range(128)
        # A double is the whole pattern only after a memset, which sees to the untracked locals.
        is_local_double = type.is_floating and type.size >= 8 and self._is_untracked(base)
        if not (is_small or is_local_double or self._is_always_set(base)):
            size, holder = number(min(type.size, _SEEN)), self._object(base)
            is_searched = is_member and type.size <= _SEEN
            self._hook("stored", value, size, holder, state, number(int(is_searched)))

    def _copy(self, to: Operand | None, source: Operand | None, size: int) -> None:
        is_hidden = self._is_untracked(source)  # to give its address away would keep it in memory
        if not (self._is_always_set(to) or (is_hidden and self._is_untracked(to))):
            objects = self._object(to), self._object(source)
            start = source if source and not is_hidden else NULL
            self._hook("copied", *objects, start, number(size))

    def _trust(self, call: tac.Call, pointer: Operand, target: Type) -> None:
        """What code without checks may write counts as set, as does what that points to."""
        if not types.is_read_only(target) and not self._is_always_set(pointer):
            self._hook("trust", self._object(pointer))
        if call.callee and not types.innermost(target).is_arithmetic:
            self._hook("trust_targets", pointer, number(target.size))


def _has_bytes(type: Type) -> bool:
    """Whether it has parts that are shorter than a word."""
    type = types.innermost(type)
    if isinstance(type, Record):
        return any(member.width or _has_bytes(member.type) for member in type.members)
    return type.size < _WORD


def _exposed(call: tac.Call, defined: set[str]) -> Iterator[tuple[Operand, Type]]:
    """The pointers that a call may give to code without checks, and what they point to."""
    callee, (_, passed, fixed) = call.callee, call.signature
    if callee and (callee.name in defined or library.is_replaced(callee, defined)):
        return
    only_prints = callee and callee.name.endswith("printf")
    for arg, type in zip(call.args[1:], passed[:fixed] if only_prints else passed, strict=False):
        is_data = isinstance(type, Pointer) and not library.is_stream(call, type)
        if is_data and isinstance(type, Pointer) and not isinstance(arg, Constant):
            yield arg, type.target
