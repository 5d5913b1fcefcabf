"""Checks that each access through a pointer stays inside the object that the pointer came from.

Each pointer variable `p` gets a companion `p.object`. Arithmetic hands the companion on, so a
pointer that strays into a neighbour is still judged by its own object. A pointer that arrives
from memory or from another function is looked up by its address (Jones and Kelly, 1997).
"""

from __future__ import annotations

from collections import Counter

from minic.common.diagnostics import count
from minic.common.source import Span
from minic.ir import tac
from minic.ir.operands import Address, Constant, Global, Operand, Variable
from minic.ir.tac import Hook, Instruction
from minic.sema import types
from minic.sema.types import Function, Pointer, Type

_POINTER = types.VOID.pointer
NULL = Constant(0, _POINTER)
_COUNTED = 256  # a local of this many bytes is tracked, so that it counts towards the stack's limit


def number(value: int) -> Constant:
    return Constant(value, types.LONG)


def title(variable: Variable) -> str:
    """What a report calls a variable."""
    if isinstance(variable, Global) and variable.is_literal:
        return "a string literal"
    name = [part for part in variable.name.split(".") if not part.isdigit()][-1]
    return "a temporary value" if variable.kind == "temporary" else f"'{name}'"


def writable_size(variable: Variable) -> int:
    is_const = "const" in types.innermost(variable.type).qualifiers
    is_read_only = isinstance(variable, Global) and (variable.is_literal or is_const)
    return 0 if is_read_only else variable.type.size


def is_always_set(variable: Variable) -> bool:
    """Whatever is copied to a global counts as set, unless it is a part of a struct."""
    if not isinstance(variable, Global):
        return False
    holds_structs = types.innermost(variable.type).is_record
    return not holds_structs or bool(variable.data) or types.is_read_only(variable.type)


def is_lifetime(instruction: Instruction) -> bool:
    return isinstance(instruction, tac.Primitive) and instruction.name.startswith("lifetime")


def single_definitions(function: tac.Function) -> dict[Operand, Instruction]:
    """The temporaries that are set just once, each with the instruction that sets it."""
    code = function.instructions()
    times = Counter(each.dest for each in code)
    return {i.dest: i for i in code if i.dest and i.dest.kind == "temporary" and times[i.dest] == 1}


def element_size(
    location: list[Operand], access: tac.Access, definitions: dict[Operand, Instruction]
) -> int:
    """What a report counts in: the outermost thing indexed, so rows for `m[i][j]`."""
    whole = access.within[0] if access.within else access.type
    return _outermost_scale(location, definitions) or whole.size


def _outermost_scale(location: list[Operand], definitions: dict[Operand, Instruction]) -> int:
    base, *index = location
    row = definitions.get(base)
    if isinstance(row, tac.AddressOf) and (scale := _outermost_scale(row.location, definitions)):
        return scale
    match definitions.get(index[0]) if index else None:
        case tac.Binary(op="scale", args=[_, Constant(value=int(size))]):
            return size
    return 0


def _base(instruction: Instruction) -> Operand | None:
    """The pointer that an instruction's result is derived from."""
    if isinstance(instruction, tac.AddressOf | tac.Copy | tac.Binary) and instruction.dest:
        return instruction.args[0] if isinstance(instruction.dest.type, Pointer) else None
    return None


def _arguments(call: tac.Call) -> list[tuple[Operand, Type]]:
    return list(zip(call.args[1:], call.signature.parameters, strict=True))


def _has_companion(variable: Variable) -> bool:
    return isinstance(variable.type, Pointer) and not variable.aliased


class MemoryChecks:
    def __init__(self, function: tac.Function) -> None:
        self.function = function
        self.escaping: dict[Variable, None] = {}  # variables that a lookup must be able to find
        self._code: list[Instruction] = []
        self._companions: dict[Variable, Variable] = {}
        # A temporary that is set once is its base moved along, so it needs no companion.
        self._definition = single_definitions(function)
        for instruction in function.instructions():
            self._note_escapes(instruction)
        for variable in function.variables():
            if variable.kind == "local" and variable.type.size >= _COUNTED:
                self.escaping[variable] = None

    def add(self) -> None:
        function = self.function
        for block in function.blocks:
            self._code = []
            if block is function.blocks[0]:
                for parameter in function.parameters:
                    if _has_companion(parameter):
                        self._look_up(parameter, parameter.span)
            for instruction in block.instructions:
                self._check(instruction)
                self._follow(instruction)
            block.instructions = self._code
        self._drop_unused_companions()

    def variable_under(self, pointer: Operand) -> Variable | None:
        """The variable that a pointer is known to point into."""
        while isinstance(pointer, Variable) and pointer in self._definition:
            pointer = _base(self._definition[pointer]) or number(0)
        if isinstance(pointer, Address) and not isinstance(pointer.variable.type, Function):
            return pointer.variable
        return None

    def _note_escapes(self, instruction: Instruction) -> None:
        for arg in self._handed_on(instruction):
            if variable := self.variable_under(arg):
                self.escaping[variable] = None

    def _handed_on(self, instruction: Instruction) -> list[Operand]:
        """The args that go where `variable_under` cannot follow them."""
        if isinstance(instruction, tac.Load | tac.CopyBytes | tac.Clear | tac.Branch | Hook):
            return []
        if is_lifetime(instruction):
            return []
        if _base(instruction) and instruction.dest in self._definition:
            return []
        if isinstance(instruction, tac.Store):
            return instruction.args[:1]
        if isinstance(instruction, tac.Call):  # a struct is passed by its address, but as a copy
            return [arg for arg, type in _arguments(instruction) if type.is_scalar]
        if isinstance(instruction, tac.Return) and not self.function.signature.result.is_scalar:
            return []
        return instruction.args

    def _companion(self, pointer: Variable) -> Variable:
        if pointer not in self._companions:
            self._companions[pointer] = Variable(
                f"{pointer.name}.object", _POINTER, "local", pointer.span
            )
        return self._companions[pointer]

    def _object_of(self, span: Span, pointer: Operand, dest: Variable | None = None) -> Variable:
        """A variable that holds the object of a pointer, as things are now."""
        if isinstance(pointer, Variable) and not pointer.aliased:
            if dest and dest is not self._companion(pointer):
                self._code.append(tac.Copy(span, dest, [self._companion(pointer)]))
            return self._companion(pointer)
        dest = dest or self.function.new_temporary(_POINTER, span)
        self._code.append(Hook(span, dest, "object_of", [pointer]))
        return dest

    def _follow(self, instruction: Instruction) -> None:
        """Emits an instruction, and keeps its result's companion up to date."""
        dest, base = instruction.dest, _base(instruction)
        if isinstance(instruction, Hook) and instruction.name == "object_of":  # unset.py asks
            self._object_of(instruction.span, instruction.args[0], dest)
            return
        followed = dest if dest and _has_companion(dest) else None
        if followed and base:
            self._object_of(instruction.span, base, self._companion(followed))
        self._code.append(instruction)
        if followed and not base:
            self._look_up(followed, instruction.span)

    def _look_up(self, pointer: Variable, span: Span) -> None:
        self._code.append(Hook(span, self._companion(pointer), "object_of", [pointer]))

    def _check(self, instruction: Instruction) -> None:
        span, result = instruction.span, self.function.signature.result
        if isinstance(instruction, tac.Load | tac.Store):
            writing = isinstance(instruction, tac.Store)
            self._check_access(span, instruction.location, instruction.access, writing)
        elif isinstance(instruction, tac.CopyBytes):
            to, source = instruction.args
            whole = tac.Access(types.Array(types.UCHAR, instruction.size))
            self._check_access(span, [source], whole, writing=False)
            self._check_access(span, [to], whole, writing=True)
        elif isinstance(instruction, tac.Return) and instruction.args and not result.is_scalar:
            self._check_access(span, instruction.args, tac.Access(result), writing=False)
        elif isinstance(instruction, tac.Call):
            for arg, type in _arguments(instruction):
                if not type.is_scalar:
                    self._check_access(span, [arg], tac.Access(type), writing=False)
            if not instruction.callee:
                pointer, text = instruction.args[0], "this calls a null function pointer"
                self._code.append(tac.Check(span, "!=", pointer, NULL, text))

    def _check_access(
        self, span: Span, location: list[Operand], access: tac.Access, writing: bool
    ) -> None:
        base, size = location[0], access.type.size
        if not size:
            return  # an empty struct
        variable = self.variable_under(base)
        room = 0
        if variable:
            room = writable_size(variable) if writing else variable.type.size
        index = location[1] if len(location) > 1 else number(0)
        last = room - access.offset - size  # the highest index that fits
        if isinstance(base, Address) and isinstance(index, Constant) and 0 <= index.value <= last:
            return
        address = base
        if len(location) > 1 or access.offset:
            address = self.function.new_temporary(_POINTER, span)
            self._code.append(tac.AddressOf(span, address, location.copy(), access))
        unit = element_size(location, access, self._definition)
        extent = [address, number(size), number(unit)]
        if variable and variable.type.size:
            elements = count(room // unit, "element")
            text = f"index %lld is outside {title(variable)}, which has {elements}"
            if not room:
                text = f"this writes to {title(variable)}, which is read-only"
            self._code.append(
                Hook(span, None, "check_inside", [Address(variable), number(room), *extent], text)
            )
        else:
            name = "check_write" if writing else "check_read"
            self._code.append(Hook(span, None, name, [self._object_of(span, base), *extent], ""))

    def _drop_unused_companions(self) -> None:
        """Most pointers are never used for an access, and their bookkeeping would be clutter."""
        companions = set(self._companions.values())
        sources: dict[Variable, list[Variable]] = {}
        pending = []
        for block in self.function.blocks:
            for instruction in block.instructions:
                used = [variable for variable in instruction.uses() if variable in companions]
                if instruction.dest and instruction.dest in companions:
                    sources.setdefault(instruction.dest, []).extend(used)
                else:
                    pending += used
        while pending:
            if (needed := pending.pop()) in companions:
                companions.remove(needed)
                pending += sources.get(needed, ())
        for block in self.function.blocks:
            block.instructions = [i for i in block.instructions if i.dest not in companions]
