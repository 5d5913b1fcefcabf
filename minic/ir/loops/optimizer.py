"""A function in; the same function out, with a faster form of each loop nest that has one.

    shapes.py        the flow graph's loops are held against the shape of a nest of `for` loops
    recognition.py   they become nests.py's tree, with affine bounds and subscripts
    planning.py      the tree is transformed, where dependences.py allows and costs.py advises
    guard.py         code that tests what the tree took for granted, such as that arrays are apart
    emission.py      code for the new tree

The old nest stays, for when a test fails. If a nest is not understood, those inside it are tried.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence

from minic.common.link_names import AFTER_NEST, NEST
from minic.common.source import Span
from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.analysis import cfg
from minic.ir.analysis.liveness import LiveVariables
from minic.ir.loops import costs, inequalities
from minic.ir.loops.emission import Emitter
from minic.ir.loops.guard import Guard, largest_parameter
from minic.ir.loops.nests import Refusal
from minic.ir.loops.overlaps import Pair, pairs_to_test
from minic.ir.loops.planning import Plan
from minic.ir.loops.polynomials import number
from minic.ir.loops.recognition import Nest, recognise
from minic.ir.loops.shapes import Shape, shape_of
from minic.ir.loops.writer import Writer


class Outcome(NamedTuple):
    loop: cfg.Loop
    nest: Nest | None = None
    plan: Plan | None = None
    refusal: Refusal | None = None
    pairs: Sequence[Pair] = ()  # of arrays that the guard must find apart
    limit: int = 0  # on the parameters, so that the guard does not overflow

    @property
    def is_transformed(self) -> bool:
        return bool(self.plan and self.plan.improved and not self.refusal)

    @property
    def span(self) -> Span:
        return self.loop.header.terminator.span


def run(
    function: tac.Function,
    explain: Callable[[tac.Instruction, str], None],
    allowed: Collection[str],
) -> bool:
    graph = cfg.FlowGraph(function)
    chosen = [each for each in outcomes(function, graph, allowed) if each.is_transformed]
    for outcome in chosen:
        assert outcome.plan
        for note in outcome.plan.notes:
            if note.done:
                explain(outcome.loop.header.terminator, note.text)
        _replace(function, outcome, "replace" in allowed)
    return bool(chosen)


def outcomes(
    function: tac.Function, graph: cfg.FlowGraph, allowed: Collection[str]
) -> Iterator[Outcome]:
    """What would become of each nest, outer ones first. This changes nothing."""
    live: LiveVariables | None = None
    headers = {loop.header for loop in graph.loops}
    settled: set[tac.Block] = set()
    for loop in reversed(graph.loops):
        if loop.header in settled or len(headers & loop.blocks) < 2:
            continue
        try:
            shape = shape_of(loop, graph)
            live = live or LiveVariables(function)
            outcome = _consider(shape, recognise(shape, graph, live), allowed)
        except Refusal as refusal:
            outcome = Outcome(loop, refusal=refusal)
        if not outcome.refusal:
            settled |= loop.blocks
        yield outcome


def _consider(shape: Shape, nest: Nest, allowed: Collection[str]) -> Outcome:
    plan = Plan(nest.root, allowed)
    outcome = Outcome(shape.loop, nest, plan)
    if not plan.improved:
        return outcome
    try:
        pairs = pairs_to_test(nest)
        _require_long_loops(nest, plan)
        return outcome._replace(pairs=pairs, limit=largest_parameter(nest, pairs))
    except Refusal as refusal:
        return outcome._replace(refusal=refusal)


def _require_long_loops(nest: Nest, plan: Plan) -> None:
    """On a small nest, the tests would cost more than is won."""
    too_small = Refusal("it is too small to gain anything")
    for *outer, last in plan.improved:
        around = sum((each.trips for each in outer), number(0))
        least = costs.least_trips((*outer, last), is_reordered=bool(plan.overtaken))
        nest.conditions.require(last.trips - least, (), too_small)
        nest.conditions.require(around - costs.LONG_LOOP // 2, (), too_small)
    if not inequalities.may_hold(nest.conditions.tests):  # no long loop fits in `int a[10][10]`
        raise too_small


def _replace(function: tac.Function, outcome: Outcome, replaces_scalars: bool) -> None:
    loop, nest, plan = outcome[:3]
    assert nest and plan
    w = Writer(function, outcome.span)
    Guard(w, nest, outcome.limit, loop.header).write(plan.overtaken, outcome.pairs)
    w.fall_into(tac.Block(NEST + function.new_name("L")))
    emitter = Emitter(w, replaces_scalars)
    emitter.nodes(plan.loops, ())
    if nest.counters_are_read:
        emitter.final_counters(nest.root)
    w.fall_into(tac.Block(AFTER_NEST + function.new_name("L")))
    w.emit(tac.Jump(outcome.span, nest.exit))

    for block in function.blocks:
        if block not in loop.blocks:
            jump = block.terminator
            jump.targets = [w.blocks[0] if to is loop.header else to for to in jump.targets]
    at = function.blocks.index(loop.header)
    function.blocks[at:at] = w.blocks
