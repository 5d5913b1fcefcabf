"""An allocated function in; its code for the textbook's two-address machine out.

`OP source, destination` sets the destination to `destination OP source`. An operand is a register
`R1`, a constant `#60`, a name in memory, or a place such as `a(R1)`, `8(R1)` or `*R1`. Each
three-address instruction is translated by itself (Aho, Sethi and Ullman, 1986, section 9.2).
"""

from __future__ import annotations

import re

from minic.common.operators import COMMUTATIVE, COMPARISONS
from minic.common.source import NOWHERE, Span
from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.instructions import operation
from minic.ir.listing import next_blocks
from minic.ir.operands import Address, Constant, Operand, Variable, pointee
from minic.ir.registers.allocation import Register, same_register

SCRATCH = ".scratch"  # a slot of the frame
# Only the exercises of `lab tac` have `**` and `!`.
_BINARY = {
    "+": "ADD", "-": "SUB", "*": "MUL", "/": "DIV", "%": "MOD", "<<": "SHL", ">>": "SHR",
    "&": "AND", "|": "OR", "^": "XOR", "scale": "MUL", "unscale": "DIV", "**": "POW",
}  # fmt: skip
_UNARY = {"-": "NEG", "~": "COM", "!": "NOT"}
_OPPOSITE = {"<": ">=", ">=": "<", ">": "<=", "<=": ">", "==": "!=", "!=": "=="}


class TargetLine(NamedTuple):
    """An instruction, or a label with its colon if it has no `origin`."""

    text: str
    origin: tac.Instruction | None = None

    @property
    def span(self) -> Span:
        return self.origin.span if self.origin else NOWHERE


def target_code(function: tac.Function) -> list[TargetLine]:
    """Only the labels that a jump names are written."""
    code = {block: _block(block, following) for block, following in next_blocks(function).items()}
    texts = (line.text for lines in code.values() for line in lines)
    named = {text.split()[-1] for text in texts if text.startswith(("GOTO", "CJ"))}
    result = []
    for block, lines in code.items():
        if block.label in named:
            result.append(TargetLine(f"{block.label}:"))
        result += lines
    return result


def _block(block: tac.Block, following: tac.Block | None) -> list[TargetLine]:
    """With the textbook's first peephole rule: after `MOV R1, a`, `MOV a, R1` is not needed."""
    lines, needless = [], ""
    for each in block.instructions:
        for text in _translate(each, following):
            if text != needless or isinstance(each, tac.MemoryInstruction):
                lines.append(TargetLine(text, each))
            needless = ""
        if type(each) is tac.Copy and each.dest:
            needless = f"MOV {_operand(each.dest)}, {_operand(each.args[0])}"
    return lines


def needs_scratch(instruction: tac.Instruction) -> bool:
    """In `R1 = y - R1`, moving y to R1 would lose the other operand."""
    if not isinstance(instruction, tac.Binary) or instruction.op in COMMUTATIVE | COMPARISONS:
        return False
    dest, (left, right) = instruction.dest, instruction.args
    return same_register(dest, right) and not same_register(dest, left)


def memory_name(variable: Variable) -> str:
    """A program's own `R1` must not be taken for the register."""
    return f"_{variable.name}" if re.fullmatch(r"_*R\d+", variable.name) else variable.name


def _operand(operand: Operand) -> str:
    if isinstance(operand, Register):
        return operand.name
    if isinstance(operand, Variable):
        return memory_name(operand)
    if isinstance(operand, Constant):
        return f"#{operand}"
    return f"#{_plus(memory_name(operand.variable), operand.offset)}"


def _plus(name: str, offset: int) -> str:
    """`a+8`, `a`, `8`, or nothing."""
    if not offset:
        return name
    return f"{name}{offset:+}" if name else str(offset)


def _place(instruction: tac.MemoryInstruction) -> str:
    access = instruction.access
    names, registers, offset = [], [], access.offset
    for part in instruction.location:
        if isinstance(part, Address):
            names.append(memory_name(part.variable))
            offset += part.offset
        elif isinstance(part, Constant) and isinstance(part.value, int):
            offset += part.value
        else:
            registers.append(str(part))
    start = _plus("+".join(names), offset)
    if not registers:
        text = start or "0"
    elif start or len(registers) > 1:
        text = f"{start}({','.join(registers)})"
    else:
        text = f"*{registers[0]}"
    return f"{text}{{{access.shift}:{access.width}}}" if access.width else text


def _translate(instruction: tac.Instruction, following: tac.Block | None) -> list[str]:
    args = list(map(_operand, instruction.args))
    dest = _operand(instruction.dest) if instruction.dest else ""
    result = [dest] if dest else []
    match instruction:
        case tac.Terminator():
            return _jump(instruction, args, following)
        case tac.Copy():
            return _move(args[0], dest)
        case tac.Binary(op=op) if op in COMPARISONS:
            return [operation("CMP", args), f"SET{op} {dest}"]
        case tac.Binary(op=op):
            left, right = args
            saving = []
            if needs_scratch(instruction):
                saving, right = _move(right, SCRATCH), SCRATCH
            elif right == dest:  # the operator commutes, or both operands are there
                left, right = right, left
            return [*saving, *_move(left, dest), f"{_BINARY.get(op, op.upper())} {right}, {dest}"]
        case tac.Unary(op=op):
            return [*_move(args[0], dest), f"{_UNARY.get(op, op.upper())} {dest}"]
        case tac.Convert(dest=Variable(type=new)):
            return [f"CVT({'pointer' if new.is_pointer else new.bare}) {args[0]}, {dest}"]
        case tac.Load():
            return [f"MOV {_place(instruction)}, {dest}"]
        case tac.Store():
            return [f"MOV {args[0]}, {_place(instruction)}"]
        case tac.AddressOf():
            return [f"LEA {_place(instruction)}, {dest}"]
        case tac.CopyBytes(size=size):
            return [f"COPY #{size}, {args[1]}, {args[0]}"]
        case tac.Clear(size=size):
            return [f"CLEAR #{size}, {args[0]}"]
        case tac.Call(signature=signature):
            passed = zip(instruction.args[1:], signature.parameters, strict=True)
            params = [f"PARAM {_operand(a) if t.is_scalar else pointee(a)}" for a, t in passed]
            callee = args[0].removeprefix("#") if instruction.callee else f"*{args[0]}"
            return [*params, operation("CALL", [callee, *result])]
        case tac.Primitive(name="call"):  # an exercise's, whose parameters have gone before
            return [operation("CALL", [args[0].removeprefix("#"), *result])]
        case tac.Check(op=op):
            return [operation(f"CHECK({op})", args)]
    name = getattr(instruction, "name", type(instruction).__name__)
    return [operation(name.upper(), args + result)]


def _move(source: str, destination: str) -> list[str]:
    return [] if source == destination else [f"MOV {source}, {destination}"]


def _jump(jump: tac.Terminator, args: list[str], following: tac.Block | None) -> list[str]:
    def goto(target: tac.Block) -> list[str]:
        return [] if target is following else [f"GOTO {target.label}"]

    match jump:
        case tac.Branch(op=op, targets=[then, otherwise]):
            # With a NaN, both `<` and `>=` are false.
            if then is following and (op in ("==", "!=") or not jump.args[0].type.is_floating):
                op, then, otherwise = _OPPOSITE[op], otherwise, then
            return [operation("CMP", args), f"CJ{op} {then.label}", *goto(otherwise)]
        case tac.Switch(cases=cases, targets=[*targets, default]):
            code = []
            for case, target in zip(cases, targets, strict=True):
                code += [f"CMP {args[0]}, #{case}", f"CJ== {target.label}"]
            return code + goto(default)
        case tac.Jump(targets=[target]):
            return goto(target)
    return [operation("RET", args) if isinstance(jump, tac.Return) else "HALT"]
