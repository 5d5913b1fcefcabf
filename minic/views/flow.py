"""Each function's control-flow graph, and the data-flow sets of its blocks."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from minic.common.source import NOWHERE, InputError, Span
from minic.common.tuples import NamedTuple
from minic.ir import listing, tac
from minic.ir.analysis import cfg
from minic.ir.analysis.catalogue import ANALYSES
from minic.ir.analysis.dataflow import Result
from minic.ir.analysis.liveness import LiveVariables
from minic.ir.analysis.reaching_definitions import Definition
from minic.views.code import Row
from minic.views.columns import aligned, indented, paragraphs, shorten
from minic.views.drawing import Cluster, Graph
from minic.views.selection import Json, Selection, View

_MOST_FACTS = 200  # in one set: all the sets of a huge function grow with the square of its size
_MOST_LINES = 60  # in one node of a picture


def block_rows(block: tac.Block) -> list[Row]:
    """A block stands alone here, so its last line names every successor."""
    *body, last = block.instructions
    rows = [Row(text, each.span) for each in body for text in listing.lines(each)]
    return [*rows, Row(str(last), last.span)]


def edges(block: tac.Block) -> dict[tac.Block, str]:
    """Each successor, and when control goes there."""
    last = block.terminator
    conditions = [""] * len(last.targets)
    if isinstance(last, tac.Branch):
        conditions = ["true", "false"]
    elif isinstance(last, tac.Switch):
        conditions = [*map(str, last.cases), "default"]
    found: dict[tac.Block, list[str]] = {}
    for target, condition in zip(last.targets, conditions, strict=True):
        found.setdefault(target, []).append(condition)
    return {target: ", ".join(each) for target, each in found.items()}


def labels(blocks: Iterable[tac.Block]) -> list[str]:
    return [block.label for block in blocks]


class BlockView(View):
    def __init__(self, selection: Selection, optimized: bool) -> None:
        self.selection = selection
        unit = selection.unit
        self.functions = selection.functions(unit.optimized if optimized else unit.tac)

    def blocks(self, function: tac.Function) -> list[tac.Block]:
        shows = self.selection.shows
        return [b for b in function.blocks if any(shows(each.span) for each in b.instructions)]


class FlowGraph(BlockView):
    def _text(self, function: tac.Function) -> list[str]:
        flow = cfg.FlowGraph(function)
        headers = {loop.header for loop in flow.loops}
        groups = [[function.heading]]
        for block in self.blocks(function):
            notes = ["entry"] * (block is flow.entry) + ["loop header"] * (block in headers)
            notes += ["unreachable"] * (block not in flow.reachable)
            if flow.predecessors[block]:
                notes.append(f"from {', '.join(labels(flow.predecessors[block]))}")
            if block in flow.immediate_dominator:
                notes.append(f"immediate dominator {flow.immediate_dominator[block].label}")
            exits = [f"{to.label} ({why})" if why else to.label for to, why in edges(block).items()]
            code = indented([row.text for row in block_rows(block)], 4)
            groups.append(
                [
                    f"{block.label}:  # {'; '.join(notes)}",
                    *code,
                    f"  → {', '.join(exits) or 'exit'}",
                ]
            )
        loops = [
            f"loop at {loop.header.label}: {{{', '.join(labels(_body(flow, loop)))}}}"
            for loop in flow.loops[::-1]
        ]
        return paragraphs([*groups, loops])

    def text(self) -> list[str]:
        return paragraphs([self._text(function) for function in self.functions])

    def _json(self, function: tac.Function) -> Json:
        flow, place = cfg.FlowGraph(function), self.selection.place
        dominators = {block: idom.label for block, idom in flow.immediate_dominator.items()}
        blocks = [
            {
                "label": block.label,
                "instructions": [{"text": t, **place(span)} for t, span in block_rows(block)],
                "predecessors": labels(flow.predecessors[block]),
                "successors": labels(edges(block)),
                "immediate_dominator": dominators.get(block),
            }
            for block in self.blocks(function)
        ]
        loops = [
            {"header": loop.header.label, "blocks": labels(_body(flow, loop))}
            for loop in flow.loops[::-1]
        ]
        return {"name": function.name, "blocks": blocks, "loops": loops}

    def json(self) -> Json:
        return {"functions": [self._json(function) for function in self.functions]}

    def draw(self, function: tac.Function, graph: Graph, into: Cluster, prefix: str) -> None:
        """Block n has the id `prefix-n`. An edge that closes a loop is blue."""
        flow, blocks = cfg.FlowGraph(function), set(self.blocks(function))
        back_edges = {(latch, loop.header) for loop in flow.loops for latch in loop.latches}

        def end(name: str) -> tuple[tac.Function, str]:
            into.node((function, name), name, classes="muted", fontsize="12")
            return function, name

        if flow.entry in blocks:
            graph.edge(end("entry"), flow.entry)
        for number, block in enumerate(function.blocks):
            if block not in blocks:
                continue
            lines = [shorten(row.text, 48) for row in block_rows(block)]
            if len(lines) > _MOST_LINES:
                lines[_MOST_LINES:] = [f"… and {len(lines) - _MOST_LINES} more"]
            tone = "" if block in flow.reachable else "muted"
            code = "\n".join([f"{block.label}:", *indented(lines)])
            into.node(block, code=code, id=f"{prefix}-{number}", classes=tone, margin="0.2,0.08")
            for target, why in edges(block).items():
                tone = {"true": "good", "false": "bad"}.get(why, "")
                if target in blocks:
                    tone = "accent" if (block, target) in back_edges else tone
                    graph.edge(block, target, shorten(why, 20), classes=tone)
            if isinstance(block.terminator, tac.Return):
                graph.edge(block, end("exit"))

    def graph(self) -> Graph:
        graph = Graph("control-flow graph")
        for function in self.functions:
            self.draw(function, graph, graph.cluster(function.heading), function.name)
        return graph


def _body(flow: cfg.FlowGraph, loop: cfg.Loop) -> list[tac.Block]:
    return sorted(loop.blocks, key=flow.rank.__getitem__)


class Fact(NamedTuple):
    name: str
    meaning: str  # what a definition's number stands for
    span: Span


class Solution:
    """One analysis of one function."""

    def __init__(self, name: str, function: tac.Function) -> None:
        self.name = name
        result: Result[Any] = ANALYSES[name](function)
        self.facts = [_fact(n, fact, result.describe(fact)) for n, fact in enumerate(result.facts)]
        gen, kill = ("use", "def") if isinstance(result, LiveVariables) else ("gen", "kill")
        self.sets = {gen: result.gen, kill: result.kill, "IN": result.ins, "OUT": result.outs}

    def numbers(self, which: str, block: tac.Block) -> tuple[list[int], int]:
        """The first facts of a set, and how many more there are."""
        bits = self.sets[which][block]
        found: list[int] = []
        while bits and len(found) < _MOST_FACTS:
            found.append((bits & -bits).bit_length() - 1)
            bits &= bits - 1
        return found, bits.bit_count()

    def names(self, which: str, block: tac.Block) -> list[str]:
        found, more = self.numbers(which, block)
        return [self.facts[n].name for n in found] + [f"… and {more} more"] * bool(more)


def _fact(number: int, fact: Any, text: str) -> Fact:
    if isinstance(fact, Definition):
        return Fact(f"d{number + 1}", text, (fact.instruction or fact.variable).span)
    return Fact(text, "", getattr(fact, "span", NOWHERE))


def _braced(facts: list[str]) -> list[str]:
    """A set, on as many lines as it needs."""
    lines = ["{"]
    for fact in facts:
        if len(lines[-1]) + len(fact) > 80 and len(lines[-1]) > 1:
            lines.append(" ")
        lines[-1] += f"{fact}, "
    lines[-1] = lines[-1].removesuffix(", ") + "}"
    return lines


class DataFlow(BlockView):
    def __init__(self, selection: Selection, optimized: bool, analysis: str | None) -> None:
        super().__init__(selection, optimized)
        wanted = (analysis or "").replace("-", " ").lower()
        self.analyses = [name for name in ANALYSES if name.startswith(wanted)]
        if not self.analyses:
            known = ", ".join(name.replace(" ", "-") for name in ANALYSES)
            raise InputError(f"there is no analysis '{analysis}'; the analyses are {known}")

    def _text(self, function: tac.Function, solution: Solution) -> list[str]:
        legend = [
            (fact.name, fact.meaning, f"# line {self.selection.position(fact.span, False)}")
            for fact in solution.facts
            if fact.meaning
        ]
        rows = []
        for block in self.blocks(function):
            margin = block.label
            for which in solution.sets:
                for line in _braced(solution.names(which, block)):
                    rows.append((margin, which, line))
                    margin = which = ""
        title = f"{solution.name} in {function.name}"
        return paragraphs([[title], indented(aligned(legend)), indented(aligned(rows))])

    def text(self) -> list[str]:
        groups = []
        for function in self.functions:
            groups.append([function.heading])
            for block in self.blocks(function):
                groups[-1] += [f"{block.label}:", *indented([t for t, _ in block_rows(block)], 4)]
            groups += [self._text(function, Solution(name, function)) for name in self.analyses]
        return paragraphs(groups)

    def _json(self, function: tac.Function, solution: Solution) -> Json:
        return {
            "name": solution.name,
            "definitions": {fact.name: fact.meaning for fact in solution.facts if fact.meaning},
            "blocks": [
                {"label": block.label}
                | {
                    field: solution.names(which, block)
                    for field, which in zip(
                        ("gen", "kill", "in", "out"), solution.sets, strict=True
                    )
                }
                for block in self.blocks(function)
            ],
        }

    def json(self) -> Json:
        return {
            "functions": [
                {"name": f.name, "analyses": [self._json(f, Solution(n, f)) for n in self.analyses]}
                for f in self.functions
            ]
        }
