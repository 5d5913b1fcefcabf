"""A unit's three-address code in; the lines of a .tac file that reads back as the same out."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from minic.common.link_names import CONSTRUCTOR_PREFIX, priority_of
from minic.common.source import InputError
from minic.common.targets import Target
from minic.ir import tac
from minic.ir.listing import next_blocks
from minic.ir.operands import Access, Address, Constant, Global, Operand, Variable
from minic.ir.text import conventions
from minic.ir.text.spelling import Names, Types, alignment, attributes, string, word
from minic.sema import types
from minic.sema.types import Array, Function, Member, Pointer, Record, Type

_WIDTH = 96  # a list in braces goes on to a new line at about this column
_NAMES_PER_LINE = 12
_STACK_ALIGN = 16  # bytes; what `allocate` gives without being asked


def print_unit(
    variables: Sequence[Global], functions: Sequence[tac.Function], target: Target
) -> list[str]:
    """A function that is not among `functions` is only declared."""
    printer = _Printer(variables, target)
    defined = {function.symbol for function in functions}
    declared = [v for v in variables if v not in defined and not _text_of(v)]
    groups = [[line for variable in declared for line in printer.declaration(variable)]]
    groups += [list(printer.function(function)) for function in functions]
    lines = [f'tac {conventions.VERSION} "{target.name}"']
    for group in (*printer.records(), *groups):
        if group:
            lines += ["", *group]
    return lines


def _text_of(variable: Variable) -> str:
    """An ordinary string literal is written where it is used, and has no declaration."""
    if not (isinstance(variable, Global) and variable.is_literal and variable.name[0] == '"'):
        return ""
    data = variable.data[0].value
    return string(data[:-1]) if isinstance(data, bytes) and variable.type.align == 1 else ""


def _filled(first: str, items: Sequence[str]) -> list[str]:
    """A list in braces, in as many lines as it needs."""
    lines = [first + "{"]
    for n, item in enumerate(items):
        if len(lines[-1]) + len(item) > _WIDTH:
            lines.append(" " * 8)
        elif n > 0:
            lines[-1] += " "
        lines[-1] += f"{item}," if n < len(items) - 1 else item
    return [*lines[:-1], lines[-1] + "}"]


class _Printer:
    def __init__(self, variables: Sequence[Global], target: Target) -> None:
        self.types, self.globals = Types(target), Names()
        self.spell = self.types.spell
        for variable in sorted(variables, key=lambda each: each.linkage == "internal"):
            if not _text_of(variable):
                self.globals.add(variable, "text" if variable.name[0] == '"' else variable.name)
        self.locals, self.labels = Names(), Names()

    # ---- Declarations

    def records(self) -> list[list[str]]:
        """Each comes after those that it holds. Spelling its members may name further ones."""
        done: dict[Record, list[str]] = {}

        def declare(record: Record) -> None:
            lines = [self.spell(record)]
            if record.complete:
                lines[0] += f" size {record.size} align {record.align}"
            for member in record.members:
                lines.append(f"    {self._member(member)}")
                inner = types.innermost(member.type).bare
                if isinstance(inner, Record) and inner not in done:
                    declare(inner)
            done[record] = lines

        while waiting := [r for r in self.types.tags if isinstance(r, Record) and r not in done]:
            for record in waiting:
                if record not in done:
                    declare(record)
        return list(done.values())

    def _member(self, member: Member) -> str:
        text = f"{word(member.name)}: {self.spell(member.type)} at {member.offset}"
        if member.width is not None:
            text += f" bits {member.width}"
        is_usual = member.align == types.innermost(member.type).bare.align
        return text + attributes(shift=member.shift, align=0 if is_usual else member.align)

    def _attributes_of(self, variable: Global) -> str:
        if variable.label.startswith(CONSTRUCTOR_PREFIX):
            return f" constructor {priority_of(variable.label)}"
        usual_label = self.globals[variable].rstrip("$")
        is_renamed = variable.linkage != "internal" and variable.label != usual_label
        return attributes(
            label=is_renamed and string(variable.label.encode()),
            align=alignment(variable.type, variable.align),
            literal=variable.is_literal,
            noreturn=variable.noreturn,
            library=variable.in_library and not variable.defined,
        )

    def declaration(self, variable: Global) -> list[str]:
        storage = "static" if variable.linkage == "internal" else "global"
        if not variable.defined or variable.type.is_function:
            storage = "extern"
        head = f"{storage} {self.globals[variable]}: {self.spell(variable.type)}"
        head += self._attributes_of(variable)
        pieces = []
        for offset, value, width, shift in variable.data:
            usual = conventions.type_at(variable.type, offset)
            text = string(value) if isinstance(value, bytes) else self._datum(value, usual)
            pieces.append(f"{offset}: {text}{attributes(bits=width, shift=shift)}")
        if not pieces:
            return [head]
        first = variable.data[0]
        needs_no_braces = variable.type.is_scalar or isinstance(first.value, bytes)
        if len(pieces) == 1 and first.offset == 0 and needs_no_braces:
            return [f"{head} = {pieces[0].removeprefix('0: ')}"]
        return _filled(f"{head} = ", pieces)

    def _datum(self, value: Constant | Address, usual: Type | None) -> str:
        """Where no pointer is expected, a string would stand for its bytes."""
        text = self._operand(value, usual)
        return f"&({text} + 0)" if text[0] == '"' and not (usual and usual.is_pointer) else text

    def function(self, function: tac.Function) -> Iterator[str]:
        self.locals, self.labels = Names(frozenset(self.globals.taken)), Names()
        variables = function.variables()
        for variable in variables:
            self.locals.add(variable, variable.name)
        for block in function.blocks:
            self.labels.add(block, block.label)
        yield self._heading(function)
        yield from self._variables(variables[len(function.parameters) :])
        for block, following in next_blocks(function).items():
            yield f"{self.labels[block]}:"
            for each in block.instructions:
                if not (isinstance(each, tac.Jump) and each.targets == [following]):
                    dest = f"{self._name(each.dest)} = " if each.dest else ""
                    text = self._instruction(each, function.signature.result)
                    yield from f"    {dest}{text}".split("\n")

    def _heading(self, function: tac.Function) -> str:
        symbol, result = function.symbol, function.signature.result.bare
        parameters = [f"{self.locals[p]}: {self.spell(p.type)}" for p in function.parameters]
        if function.signature.fixed is not None:
            parameters.append("...")
        linkage = {"internal": "static ", "inline": "inline "}.get(symbol.linkage, "")
        text = f"{linkage}function {self.globals[symbol]}({', '.join(parameters)})"
        if result is not types.VOID:
            text += f" -> {self.spell(result)}"
        return text + self._attributes_of(symbol)

    def _variables(self, variables: list[Variable]) -> Iterator[str]:
        """Those of one kind and type share a line."""

        def declaration(v: Variable) -> tuple[str, str]:
            kind = "temporary" if v.kind == "temporary" else "local"
            return kind, self.spell(v.type) + attributes(align=alignment(v.type, v.align))

        for (kind, type), group in groupby(sorted(variables, key=declaration), declaration):
            names = [self.locals[variable] for variable in group]
            for start in range(0, len(names), _NAMES_PER_LINE):
                yield f"    {kind} {', '.join(names[start : start + _NAMES_PER_LINE])}: {type}"

    # ---- Operands

    def _name(self, variable: Variable) -> str:
        return self.locals.get(variable) or self.globals.get(variable) or _text_of(variable)

    def _operand(self, operand: Operand, usual: Type | None = None) -> str:
        if isinstance(operand, Constant):
            return self.types.constant(operand, usual)
        if isinstance(operand, Variable):
            return self._name(operand)
        name = self._name(operand.variable)
        if operand.offset:
            return f"&({name} + {operand.offset})"
        return name if isinstance(operand.variable.type, Array | Function) else f"&{name}"

    def _base(self, base: Operand) -> str:
        if isinstance(base, Address) and not base.offset and not base.variable.type.is_scalar:
            return self._name(base.variable)
        return self._name(base) if isinstance(base, Variable) else f"({self._operand(base)})"

    def _place(self, instruction: tac.MemoryInstruction) -> str:
        """`*p`, `a[t]` or `p->next`"""
        base, *index = instruction.location
        steps = re.sub(r"[^.\[\]]+", lambda member: word(member[0]), _path_of(instruction))
        steps = steps.replace("[]", f"[{self._operand(index[0], types.LONG) if index else 0}]")
        if steps.startswith(".") and not isinstance(base, Address):
            steps = f"->{steps[1:]}"
        return self._base(base) + steps if steps else f"*{self._base(base)}"

    # ---- Instructions

    def _instruction(self, instruction: tac.Instruction, result: Type) -> str:
        """What follows `dest =`."""
        args = [
            self._operand(arg, conventions.usual_type(instruction, n, result))
            for n, arg in enumerate(instruction.args)
        ]
        labels = [self.labels[each] for each in getattr(instruction, "targets", ())]
        match instruction:
            case tac.Copy():
                return args[0]
            case tac.Convert(dest=Variable(type=type)):
                return f"({self.spell(type.bare)}) {args[0]}"
            case tac.Unary(op=op):  # `- 5` would read as a negative number
                return f"{op} {args[0]}" if instruction.uses() else f"{op}({args[0]})"
            case tac.Binary(sign=sign):
                return f"{args[0]} {sign} {args[1]}"
            case tac.AddressOf():
                return f"&{self._place(instruction)}{_access_attributes(instruction)}"
            case tac.Load():
                return f"{self._place(instruction)}{_access_attributes(instruction)}"
            case tac.Store():
                return f"{self._place(instruction)} = {args[0]}{_access_attributes(instruction)}"
            case tac.CopyBytes(size=size, volatile=volatile):
                return f"copy({args[0]}, {args[1]}, {size}){attributes(volatile=volatile)}"
            case tac.Clear(size=size):
                return f"clear({args[0]}, {size})"
            case tac.Call():
                return self._call(instruction, args[1:])
            case tac.Primitive():
                return self._primitive(instruction, args)
            case tac.Jump():
                return f"goto {labels[0]}"
            case tac.Branch(op=op):
                return f"if {args[0]} {op} {args[1]} goto {labels[0]} else {labels[1]}"
            case tac.Switch(cases=cases):
                arms = [f"{c}: {to}" for c, to in zip([*cases, "default"], labels, strict=True)]
                return "\n".join(_filled(f"switch {args[0]} ", arms))
            case tac.Return():
                return f"return {args[0]}" if args else "return"
            case tac.Unreachable():
                return "unreachable"
        text = f"'{instruction}' has no typed form; --checked can be given when it is read"
        raise InputError(text)

    def _call(self, call: tac.Call, args: list[str]) -> str:
        result, passed, fixed = call.signature
        usual_result, usual_fixed = conventions.usual_signature(call)
        for n, type in enumerate(passed):
            if not type.is_scalar:
                args[n] = f"{args[n].partition(':')[0]}:{self.spell(type.bare)}"
        if fixed is not None and fixed != usual_fixed:
            args.insert(fixed, "...")
        text = f"call {self._base(call.args[0])}({', '.join(args)})"
        if not conventions.alike(result, usual_result):
            text += f" -> {self.spell(result.bare)}"
        return text + attributes(cast=conventions.is_cast(call))

    def _primitive(self, primitive: tac.Primitive, args: list[str]) -> str:
        subject, more = primitive.subject, ""
        if subject and primitive.name == "show":
            args.insert(0, string(subject.name.encode()))
            more = f" -> {self.spell(subject.type.bare)}"
        elif subject and isinstance(subject.type, Pointer):
            align = max(subject.align, subject.type.target.align)
            more = attributes(align=align if align > _STACK_ALIGN else 0)
        return f"{primitive.name}({', '.join(args)}){more}"


def _path_of(instruction: tac.MemoryInstruction) -> str:
    """Its access's path, with just one `[]` if it has any or there is an index."""
    before, brackets, after = instruction.access.path.partition("[]")
    if brackets or len(instruction.location) > 1:
        return f"{before}[]{after.replace('[]', '')}"
    return before


def _access_attributes(instruction: tac.MemoryInstruction) -> str:
    """What the end of the line must say, since the type of the base does not."""
    access = instruction.access
    usual = conventions.usual_access(instruction.location[0], _path_of(instruction))
    text = "" if usual and usual.offset == access.offset else f" at {access.offset}"
    usual = usual or Access(access.type)
    if (usual.width, usual.shift) != (access.width, access.shift):
        text += f" bits {access.width} shift {access.shift}"
    if not isinstance(instruction, tac.AddressOf):
        is_punned = access.punned or access.type.align < access.type.size
        text += attributes(punned=is_punned and not usual.punned, volatile=access.volatile)
    return text
