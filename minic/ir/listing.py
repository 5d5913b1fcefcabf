"""A function in; the lines of its textbook listing out.

A jump to the next block is not written, and `--count` does not count it.
"""

from __future__ import annotations

from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.tac import Block, Instruction


class Line(NamedTuple):
    """An instruction's line, or the label of `block` if there is no instruction."""

    text: str
    block: Block
    instruction: Instruction | None


def next_blocks(function: tac.Function) -> dict[Block, Block | None]:
    """Each block, with the one that is written after it."""
    blocks = function.blocks
    return dict(zip(blocks, [*blocks[1:], None], strict=True))


def listing(function: tac.Function) -> list[Line]:
    """The lines of a function. Only the labels that a written jump names are shown."""
    following = next_blocks(function)
    named = {target for block in following for target in _named_by(block, following[block])}
    result = []
    for block in function.blocks:
        if block in named:
            result.append(Line(f"{block.label}:", block, None))
        for instruction in block.instructions:
            for text in lines(instruction, following[block]):
                result.append(Line(text, block, instruction))
    return result


def _named_by(block: Block, following: Block | None) -> list[Block]:
    """A switch names all its targets, and a branch at least one."""
    if isinstance(block.terminator, tac.Switch) or block.successors == [following, following]:
        return block.successors
    return [target for target in block.successors if target is not following]


def lines(instruction: Instruction, following: Block | None = None) -> list[str]:
    """An instruction as it is written when `following` is the next block."""
    match instruction:
        case tac.Jump(targets=[target]) if target is following:
            return []
        case tac.Branch(args=[left, right], targets=[then, otherwise]):
            test = f"{left} {instruction.op} {right}"
            if then is following:
                return [f"ifFalse {test} goto {otherwise.label}"]
            if otherwise is following:
                return [f"if {test} goto {then.label}"]
            return [f"if {test} goto {then.label}", f"goto {otherwise.label}"]
        case tac.Unreachable():
            return []
    return instruction.lines()


def counts(block: Block, following: Block | None) -> dict[Instruction, int]:
    """For --count: how many lines of the listing run from each instruction up to the next call.

    A call may never come back, so what follows it is counted only afterwards.
    """
    sizes: dict[Instruction, int] = {}
    first = None
    for instruction in block.instructions:
        first = first or instruction
        if isinstance(instruction, tac.Branch):
            size = 1
        elif isinstance(instruction, tac.Primitive) and instruction.name == "show":
            size = 0  # --show-vars is no part of the program
        else:
            size = len(lines(instruction, following))
        sizes[first] = sizes.get(first, 0) + size
        if isinstance(instruction, tac.Call):
            first = None
    return sizes
