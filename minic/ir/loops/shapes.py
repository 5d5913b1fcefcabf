"""A loop of the flow graph in; its parts out, if it has the shape of a nest of `for` loops.

Each loop must test at its top and have no other way out. Its body must be a row of inner loops and
of the stretches of code between them.
"""

from __future__ import annotations

from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.analysis import cfg
from minic.ir.analysis.uses import is_temporary
from minic.ir.loops.nests import Refusal
from minic.ir.tac import Block

_LARGEST, _MOST_LOOPS, _DEEPEST = 800, 12, 6  # instructions and loops; more would take seconds
_PLAIN = (tac.Copy, tac.Convert, tac.Unary, tac.Binary, tac.AddressOf, tac.Terminator)
# None of these has an effect, but that some set errno. That is always to EDOM, in any order.
_PURE = {"abs", "labs", "llabs"} | {
    name + suffix
    for name in ("sqrt", "sin", "cos", "fabs", "floor", "ceil", "round", "fmin", "fmax")
    for suffix in ("", "f")
}


class Stretch(NamedTuple):
    blocks: list[Block]  # each comes after those that jump to it
    always: set[Block]  # those that are on every way through
    exit: Block


class Shape(NamedTuple):
    loop: cfg.Loop
    test: tac.Branch
    start: Block  # of the body
    exit: Block
    parts: list[Shape | Stretch]


def shape_of(loop: cfg.Loop, graph: cfg.FlowGraph) -> Shape:
    blocks = sorted(loop.blocks, key=graph.rank.__getitem__)
    for block in blocks:
        for instruction in block.instructions:
            _check(instruction)
    loops = {each.header: each for each in graph.loops if each.header in loop.blocks}
    if sum(len(block.instructions) for block in blocks) > _LARGEST or len(loops) > _MOST_LOOPS:
        raise Refusal("it is too large")
    return _shape(loop, loops, graph, 1)


def _check(instruction: tac.Instruction) -> None:
    span = instruction.span
    if isinstance(instruction, tac.Call):
        callee = instruction.callee
        if not (callee and callee.in_library and not callee.defined and callee.name in _PURE):
            name = f"'{callee.name}'" if callee else "through a pointer"
            raise Refusal(f"it calls {name}, and calls must keep their order", span)
    elif isinstance(instruction, tac.Load | tac.Store):
        if instruction.access.volatile or instruction.access.width:
            what = "bit-field" if instruction.access.width else "volatile"
            raise Refusal(f"it uses a {what}", span)
    elif not isinstance(instruction, _PLAIN):
        raise Refusal("it declares or copies a whole array or struct", span)


def _shape(loop: cfg.Loop, loops: dict[Block, cfg.Loop], graph: cfg.FlowGraph, depth: int) -> Shape:
    header, test = loop.header, loop.header.terminator
    if depth > _DEEPEST:
        raise Refusal(f"it is more than {_DEEPEST} loops deep")
    ways_out = [b for b in loop.blocks - {header} if not loop.blocks.issuperset(b.successors)]
    if ways_out:
        reason = "a loop can be left other than by one test at its top"
        raise Refusal(reason, min(block.terminator.span for block in ways_out))
    is_plain = all(is_temporary(each.dest) for each in header.instructions[:-1])
    goes_on = [to in loop.blocks for to in test.targets] == [True, False]
    if not (isinstance(test, tac.Branch) and is_plain and goes_on and len(loop.latches) == 1):
        raise Refusal("a loop is not of the form for (i = first; i < bound; i++)", test.span)
    start, exit = test.targets
    parts: list[Shape | Stretch] = []
    block = start
    while block is not header:
        inner = loops.get(block)
        if inner and not inner.blocks < loop.blocks:
            raise Refusal("a jump leads into a loop", block.terminator.span)
        parts.append(
            _shape(inner, loops, graph, depth + 1) if inner else _stretch(block, loops, graph)
        )
        block = parts[-1].exit
    return Shape(loop, test, start, exit, parts)


def _stretch(entry: Block, headers: dict[Block, cfg.Loop], graph: cfg.FlowGraph) -> Stretch:
    blocks = cfg.postorder(entry, lambda b: [to for to in b.successors if to not in headers])
    blocks.sort(key=graph.rank.__getitem__)
    edges = [(block, to) for block in blocks for to in block.successors]
    exits = {to for _, to in edges if to in headers}
    if len(exits) != 1:
        inner = max(exits, key=graph.rank.__getitem__, default=entry)
        raise Refusal("an inner loop runs only under a condition", inner.terminator.span)
    for block, to in edges:
        if to not in exits and graph.rank[to] <= graph.rank[block]:
            raise Refusal("a goto in it jumps backward", block.terminator.span)
    last = [block for block, to in edges if to in exits]
    always = {block for block in blocks if all(graph.dominates(block, end) for end in last)}
    return Stretch(blocks, always, exits.pop())
