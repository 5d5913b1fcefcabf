"""A function's listing in; its quadruples and its triples out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container

from minic.common.source import Span
from minic.common.tuples import NamedTuple
from minic.ir import listing, tac


class Quadruple(NamedTuple):
    label: str
    op: str
    arg1: str
    arg2: str
    result: str
    span: Span


class Triple(NamedTuple):
    op: str
    arg1: str
    arg2: str
    span: Span


def _memory(instruction: tac.MemoryInstruction) -> tuple[str, str]:
    """A place as a base and an offset in bytes. The offset is empty for `*p`."""
    base, *index = map(str, instruction.location)
    offset = instruction.access.offset
    if offset or (instruction.access.path and not index):
        index.append(str(offset))
    return base, "+".join(index)


def _fields(text: str, instruction: tac.Instruction) -> list[tuple[str, str, str, str]]:
    """The quadruples of one line of the listing."""
    word, _, rest = text.partition(" ")
    args, dest = [*map(str, instruction.args), "", ""], str(instruction.dest or "")
    match instruction:
        case tac.Jump() | tac.Branch() if word == "goto":
            return [("goto", "", "", rest)]
        case tac.Branch(op=op):
            return [(word + op, args[0], args[1], rest.rpartition(" ")[2])]
        case tac.Switch(cases=cases, targets=targets):
            tests = zip(cases, targets, strict=False)
            jumps = [("if==", args[0], str(case), target.label) for case, target in tests]
            return [*jumps, ("goto", "", "", targets[-1].label)]
        case tac.Call() if text != str(instruction):
            return [("param", rest, "", "")]
        case tac.Call():
            return [("call", args[0], str(len(instruction.args) - 1), dest)]
        case tac.Copy():
            return [("=", args[0], "", dest)]
        case tac.Binary(sign=sign):
            return [(sign, args[0], args[1], dest)]
        case tac.Unary(op=op):
            return [("minus" if op == "-" else op, args[0], "", dest)]
        case tac.Convert(dest=variable) if variable:
            return [(f"({variable.type.bare})", args[0], "", dest)]
        case tac.Store():
            base, offset = _memory(instruction)
            return [("[]=" if offset else "*=", args[0], offset, base)]
        case tac.MemoryInstruction():
            base, offset = _memory(instruction)
            op = "&[]" if isinstance(instruction, tac.AddressOf) else "=[]" if offset else "=*"
            return [(op, base, offset, dest)]
        case tac.CopyBytes():
            return [("copy", args[1], str(instruction.size), args[0])]
        case tac.Clear():
            return [("clear", args[0], str(instruction.size), "")]
    op, _, operands = instruction.right_side().partition(" ")
    first, _, others = operands.partition(", ")
    return [(op, first, others, dest)]


def quadruples(function: tac.Function) -> list[Quadruple]:
    result, label = [], ""
    for text, block, instruction in listing.listing(function):
        if instruction is None:
            if label:  # the block before has no lines of its own
                result.append(Quadruple(label, "nop", "", "", "", block.instructions[0].span))
            label = block.label
            continue
        for fields in _fields(text, instruction):
            result.append(Quadruple(label, *fields, instruction.span))
            label = ""
    if label:
        result.append(Quadruple(label, "nop", "", "", "", function.blocks[-1].terminator.span))
    return result


def triples(function: tac.Function) -> list[Triple]:
    written = [i.dest for i in function.instructions() if i.dest]
    counts = Counter(v.name for v in written if v.kind == "temporary" and not v.aliased)
    return triples_of(quadruples(function), {name for name in counts if counts[name] == 1})


def triples_of(rows: list[Quadruple], set_once: Container[str]) -> list[Triple]:
    """A temporary that is set once becomes the number of its triple, and so does a label."""
    result: list[Triple] = []
    numbers: dict[str, str] = {}

    def add(op: str, arg1: str, arg2: str) -> str:
        result.append(Triple(op, arg1, arg2, span))
        return f"({len(result) - 1})"

    for label, op, arg1, arg2, target, span in rows:  # noqa: B007
        if label:
            numbers[label] = f"({len(result)})"
        if op == "goto":
            add(op, target, "")
        elif op.startswith("if"):
            keyword = "ifFalse" if op.startswith("ifFalse") else "if"
            relation = op.removeprefix(keyword)
            add(keyword, add(relation, arg1, arg2) if relation else arg1, target)
        elif op in ("[]=", "*=", "copy"):
            add("=", add(op, target, arg2), arg1)
        elif op == "=":
            add(op, target, arg1)
        elif target in set_once:
            numbers[target] = add(op, arg1, arg2)
        elif target:
            add("=", target, add(op, arg1, arg2))
        else:
            add(op, arg1, arg2)

    def numbered(operand: str) -> str:
        return "+".join(numbers.get(part, part) for part in operand.split("+"))

    return [Triple(t.op, numbered(t.arg1), numbered(t.arg2), t.span) for t in result]
