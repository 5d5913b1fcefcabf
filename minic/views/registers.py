"""Each function's register allocation: live ranges, colouring, target code and frame."""

from __future__ import annotations

import math

from minic.ir import tac
from minic.ir.listing import listing
from minic.ir.registers.allocation import Allocation
from minic.ir.registers.colouring import Colouring
from minic.ir.registers.frame import Frame
from minic.ir.registers.target_code import target_code
from minic.views import colouring as shown
from minic.views.code import Row, beside_source, rows_of
from minic.views.columns import aligned, indented, paragraphs
from minic.views.drawing import Graph
from minic.views.flow import BlockView
from minic.views.selection import Json, Selection

FRAME_HEAD = ("place", "bytes", "name", "holds")


def numbered(function: tac.Function) -> tuple[dict[tac.Instruction, int], list[Row]]:
    """The instructions' numbers, from 1, and the listing with each beside its last line."""
    lines = listing(function)
    last = {line.instruction: line for line in lines if line.instruction}
    number = {instruction: n for n, instruction in enumerate(last, 1)}
    rows = []
    for line in lines:
        if each := line.instruction:
            margin = f"({number[each]})" if last[each] is line else ""
            rows.append(Row(f"{margin:>5} {line.text}", each.span))
        else:
            rows.append(Row(line.text))
    return number, rows


def target_rows(allocation: Allocation) -> list[Row]:
    lines = target_code(allocation.function)
    return [Row("    " * bool(line.origin) + line.text, line.span) for line in lines]


def frame_rows(frame: Frame) -> list[tuple[str, ...]]:
    return [(f"{slot.offset}(SP)", str(slot.size), slot.name, slot.role) for slot in frame.slots]


class Registers(BlockView):
    def __init__(self, selection: Selection, optimized: bool, k: int) -> None:
        super().__init__(selection, optimized)
        self.k = k

    def _texts(self, rows: list[Row]) -> list[str]:
        return [row.text for row in rows if self.selection.shows(row.span)]

    def _round(self, colouring: Colouring, title: str) -> dict[str, list[str]]:
        number, rows = numbered(colouring.graph.function)
        parts = {f"{title}code": self._texts(rows)}
        if ranges := shown.range_rows(colouring.graph, number):
            table = aligned([shown.RANGE_HEAD, *ranges], right=(2, 3))
            parts[f"{title}live ranges and interference"] = table
            parts[f"{title}colouring"] = aligned([shown.STEP_HEAD, *shown.step_rows(colouring)])
        return parts

    def _text(self, function: tac.Function) -> list[str]:
        allocation = Allocation(function, self.k)
        frame, rounds = Frame(allocation), allocation.rounds
        parts: dict[str, list[str]] = {}
        for n, colouring in enumerate(rounds, 1):
            parts |= self._round(colouring, f"round {n}: " * (len(rounds) > 1))
        parts["registers"] = aligned(shown.register_rows(allocation))
        parts["target code"] = beside_source(self.selection, target_rows(allocation), ";", 30)
        parts[f"frame of {frame.size} bytes"] = aligned([FRAME_HEAD, *frame_rows(frame)], (0, 1))
        titled = [[title, *indented(body)] for title, body in parts.items() if body]
        return paragraphs([[f"{function.heading}, with {self.k} registers"], *titled])

    def text(self) -> list[str]:
        return paragraphs([self._text(function) for function in self.functions])

    def _lines(self, rows: list[Row]) -> list[Json]:
        place, shows = self.selection.place, self.selection.shows
        return [{"text": text.strip(), **place(span)} for text, span in rows if shows(span)]

    def _round_json(self, colouring: Colouring) -> Json:
        graph = colouring.graph
        number, _ = numbered(graph.function)
        points = shown.live_points(graph, number)
        ranges = [
            {"name": v.name, "live_after": points[v], "cost": None if cost == math.inf else cost}
            for v, cost in graph.cost.items()
        ]
        return {
            "instructions": self._lines([Row(str(each), each.span) for each in number]),
            "live_ranges": ranges,
            "interference": [[a.name, b.name] for a, b in graph.edges()],
            "steps": steps_json(colouring),
        }

    def _json(self, function: tac.Function) -> Json:
        allocation = Allocation(function, self.k)
        frame = Frame(allocation)
        fields = ("offset", "size", "name", "role")
        return {
            "name": function.name,
            **allocation_json(allocation),
            "rounds": [self._round_json(colouring) for colouring in allocation.rounds],
            "instructions": self._lines(rows_of(allocation.function)),
            "target": self._lines(target_rows(allocation)),
            "frame": {
                "size": frame.size,
                "slots": [dict(zip(fields, slot, strict=False)) for slot in frame.slots],
            },
        }

    def json(self) -> Json:
        return {"k": self.k, "functions": [self._json(function) for function in self.functions]}

    def graph(self) -> Graph:
        allocations = [Allocation(function, self.k) for function in self.functions]
        graphs = [allocation.rounds[0].graph for allocation in allocations]
        picture = shown.new_picture("interference graph", graphs)
        for graph, allocation in zip(graphs, allocations, strict=True):
            name = graph.function.name
            into = picture.cluster(name) if graphs[1:] else picture
            shown.draw_interference(graph, allocation.register, picture, into, name)
        return picture


def allocation_json(allocation: Allocation) -> Json:
    """The first graph, and where its nodes end up."""
    graph = allocation.rounds[0].graph
    nodes = [*graph.neighbours, *allocation.pinned]
    return {
        "interference": [[a.name, b.name] for a, b in graph.edges()],
        "registers": {v.name: allocation.register.get(v) for v in nodes},
    }


def steps_json(colouring: Colouring) -> list[Json]:
    return [
        {
            "action": step.action,
            "node": step.node.name,
            "others": [v.name for v in step.others],
            "register": step.register or None,
            "reason": shown.reason(colouring, step),
        }
        for step in colouring.steps
    ]
